"""The files in cases/, graded against the one-question quiz there."""

import shutil
from pathlib import Path

import pytest

import examgen
from examgen.reading.roster import read_roster
from examgen.reading.worksheet import read_worksheet
from examgen.workflow.export import Request, export

CASES = Path(__file__).parent / "cases"
ALL = "k1 k2 u2 u3 sigma1 sigma2 R1"
ALL_BUT_U3 = ALL.replace("u3 ", "")

# The parts that are correct, for each student who has a total, and the review list.
ANSWERS = {
    "answer-in-another-column": (
        {"1001": ALL, "1002": ALL_BUT_U3, "1003": ALL_BUT_U3},
        [
            ("unused", "1001", "'0.85' in E5"),
            ("unused", "1002", "'u2 = 0.25 mm' in G4"),
            ("unreadable", "1002", "in G5"),
            ("unreadable", "1003", "'0.85' in H5"),
        ],
    ),
    "earlier-submission-wins": (
        {"1001": ALL, "1002": "u2", "1003": ALL},
        [
            ("empty", "1002", "never finished"),
            ("repeat", "1001", "105 PM/1001.csv, row 2, was marked"),
            ("repeat", "1002", "latest timestamp"),
            ("repeat", "1003", "hidden"),
        ],
    ),
    "formatted-empty-rows": ({"1001": ALL, "1002": ALL}, []),
    "formula-placeholder-zero": ({"1001": ALL, "1002": ALL}, []),
    "friends-sheet-file-name": (
        {"1001": ALL, "1002": ALL},
        [("author", "1001", "name is that of 1003"), ("author", "1002", "upload is that of 1003")],
    ),
    "google-quiz-localised": ({"1001": "u2"}, []),
    "id-dragged-down": ({"1001": ALL}, [("author", "1001", "several ids")]),
    "moodle-shuffled-questions": ({"1001": "k1 u2 R1", "1002": "k1 u2 R1"}, []),
    "msforms-localised-counter": ({"1": "", "3": "u2 R1"}, []),
    "persian-decimal-slash": ({"1001": "u2 sigma1"}, []),
    "strict-xlsx": ({"1001": ALL}, []),
    "typed-forms-unreadable": (
        {"1001": ALL, "1002": "k1 u2 u3 sigma1", "1003": "u2"},
        [("author", "1003", "was taken for 1003")],
    ),
    "unit-beside-answer": ({"1001": ALL, "1002": ALL, "1003": "k1 u2 u3 R1"}, []),
    "wide-unlabelled-columns": ({"1001": ALL}, []),
    "working-in-spare-columns": (
        {"1001": ALL, "1002": ALL, "1003": ALL},
        [("unused", "1001", "'EA/L' in I2, 'F/k' in I4")],
    ),
    "../moodle/namesake_upload.zip": (
        {"1001": "u2 sigma1"},
        [("author", "1001", "1002 or 1003"), ("repeat", "1001", "came from someone else")],
    ),
    "../moodle/responses_with_absentees.csv": (
        {"1001": "u2 sigma1"},
        [("empty", "1003", "never finished")],
    ),
}
ROSTER_OF = {
    "msforms-localised-counter": "rosters/numbered.csv",
    "../moodle/namesake_upload.zip": "rosters/namesakes.csv",
}
ROSTERS = {
    "campus.csv": [("03600001", "Ada Brook")],
    "gbk.csv": [("0", "王小明"), ("1", "李建国"), ("2", "张丽华"), ("3", "陈文静")],
    "moodle_pt.csv": [("7001", "Ana Brás")],
    "mx.csv": [("7001", "Ana Bravo Cruz")],
    "namesakes.csv": [("1001", "Ada Brook"), ("1002", "Tom Gray"), ("1003", "Tom Gray")],
    "numbered.csv": [("1", "Ada Brook"), ("2", "Ben Cole"), ("3", "Cy Dunn")],
    "registrar.csv": [("A100001", "ADA BROOK")],
    "turkish.csv": [("7001", "Işıl Doğan"), ("7002", "Barış Şen"), ("7003", "Gökçe Yıldız")],
    "web_page.xls": [("7001", "Brook,Ada")],
    "zero_padded.xlsx": [
        ("00007001", "Ada Brook"),
        ("00007002", "Ben Cole"),
        ("00007003", "Cy Dunn"),
    ],
}


def generate(roster, out, **options):
    return examgen.generate(
        CASES / "quiz.toml", roster=roster, out=out, pdf=False, jobs=1, **options
    )


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    made = {name: tmp_path_factory.mktemp("quiz") for name in ("roster.csv", *ROSTER_OF.values())}
    for name, folder in made.items():
        generate(CASES / name, folder)
    return made


def test_every_case_has_its_result():
    assert {path.name for path in (CASES / "answers").iterdir()} <= set(ANSWERS)
    assert {path.name for path in (CASES / "rosters").iterdir()} == set(ROSTERS)


@pytest.mark.parametrize("case", ANSWERS)
def test_answers(folders, tmp_path, case):
    correct, review = ANSWERS[case]
    folder = shutil.copytree(folders[ROSTER_OF.get(case, "roster.csv")], tmp_path / "quiz")
    graded = examgen.grade(folder, CASES / "answers" / case, pdf=False, jobs=1)
    parts = graded.parts[graded.parts.status == "correct"]
    assert {
        student: " ".join(parts.part[parts.student_id == student])
        for student in graded.marks.dropna(subset="total").student_id
    } == correct
    listed = sorted(graded.items, key=lambda item: (item.kind, item.student_id))
    assert [(item.kind, item.student_id) for item in listed] == [e[:2] for e in sorted(review)]
    for item, (*_, words) in zip(listed, sorted(review), strict=True):
        assert words in f"{item.problem} {item.action}"
        assert item.file and item.row


@pytest.mark.parametrize("name", ROSTERS)
def test_rosters(name):
    students = read_roster(CASES / "rosters" / name).students
    assert [(student.id, student.name) for student in students] == ROSTERS[name]


def test_generate_says_which_columns_it_used_and_what_is_hidden(tmp_path):
    made = generate(CASES / "rosters/registrar.csv", tmp_path / "a", name_column="Student Last")
    assert made.roster_columns == (
        "Roster: ids from 'Perm #', names from 'Student Last', emails from 'Email'."
    )
    assert made.papers[0].student.name == "BROOK"
    made = generate(CASES / "rosters/zero_padded.xlsx", tmp_path / "b")
    assert "hidden: 00007003 in row 4" in made.warnings[0]


@pytest.mark.parametrize(
    ("roster", "before"),
    [
        ("zero_padded.xlsx", "id,name\n7001,Ada Brook\n7002,Ben Cole\n7003,Cy Dunn\n"),
        ("registrar.csv", "email\nada@uni.example\n"),
    ],
)
def test_a_roster_that_is_now_read_better_gives_no_second_papers(tmp_path, roster, before):
    (tmp_path / "before.csv").write_text(before)
    first = generate(tmp_path / "before.csv", tmp_path / "quiz")
    again = generate(CASES / "rosters" / roster, tmp_path / "quiz")
    assert (again.new, [p.code for p in again.papers]) == (0, [p.code for p in first.papers])


def test_the_worksheet():
    students = read_roster(CASES / "roster.csv").students
    sheet = read_worksheet(CASES / "moodle/worksheet.csv", students)
    found = [(row.number, row.student.id, row.time) for row in sheet.rows]
    assert (found, sheet.warnings) == (
        [(7, "1001", None), (2, "1002", None), (4, "1003", None)],
        [],
    )


def test_export_does_not_call_absent_someone_whose_file_was_not_read(folders, tmp_path):
    folder = shutil.copytree(folders["roster.csv"], tmp_path / "quiz")
    (tmp_path / "1002.csv").write_text("junk")
    files = [CASES / "answers/strict-xlsx", tmp_path / "1002.csv"]
    examgen.grade(folder, files, pdf=False, jobs=1)
    said = "\n".join(export(Request(folder, "moodle-grades", tmp_path / "book.csv")).warnings)
    assert "handed nothing in: 1003." in said
    assert "1002, whose file could not be read" in said
