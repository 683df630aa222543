import pytest

from examgen.records.record import Student
from tests.reading.invented import ILKA, MEI, TOMAS, paper, read, said, sheet, values, zipped


@pytest.mark.parametrize(
    ("owner", "written", "code", "message"),
    [
        (ILKA, "412345", "", "'412345' was taken for 00412345"),
        (ILKA, "412345.0", "", "was taken for"),
        (TOMAS, "AB77", "", "was taken for"),
        (TOMAS, "treyes@example.edu", "", "matched by the email"),
        (TOMAS, "", "p3d w9h", "matched by the paper code"),
        (MEI, "2.02612E+11", MEI.code, "digits are lost. It was matched by the paper code"),
        (ILKA, "00412345", TOMAS.code, "paper code is that of ab77"),
        (ILKA, "00412345", "ZZZ-999", "not from this exam"),
    ],
)
def test_an_inexact_match_is_reported(tmp_path, owner, written, code, message):
    found = read(tmp_path, sheet(owner, written, code, u2="1"))
    assert values(found) == {owner.student.id: {"u2": 1}}
    assert len(found.review) == 1
    assert message in said(found)


@pytest.mark.parametrize("written", ["2.02612E+11", "nobody", ""])
def test_no_guessing(tmp_path, written):
    found = read(tmp_path, sheet(MEI, written, "", u2="1"))
    assert found.answers == {}
    assert "9 rows, to row 10, were not marked" in said(found)


def test_ids_that_differ_only_in_zeros(tmp_path):
    twins = [paper(Student("007"), "AAA"), paper(Student("7"), "BBB")]
    assert list(read(tmp_path, sheet(twins[0], "7", u2="1"), papers=twins).answers) == ["007"]
    assert "could be 007 or 7" in said(read(tmp_path, sheet(twins[0], "07", ""), papers=twins))


def test_the_forms_counter_is_not_an_id(tmp_path):
    papers = [paper(Student("1"), "AAA"), paper(Student("2", email="b@example.edu"), "BBB")]
    table = "ID,Start time,Email,Q1.u2\n1,,b@example.edu,5\n2,,anonymous,6"
    assert values(read(tmp_path, table, papers=papers)) == {"2": {"u2": 5}}


@pytest.mark.parametrize(
    "name",
    [
        "Tomás Reyes_583920_assignsubmission_file/answers.csv",
        "Tomas Reyes_583920_assignsubmission_file_answers.csv",
        "reyestomas_7302_990211_answers.csv",
        "reyestomas_LATE_7302_990211_answers.csv",
        "ab77.csv",
    ],
)
def test_the_name_of_an_upload_stands_in_for_an_id(tmp_path, name):
    found = read(tmp_path, zipped({name: "question,part,answer\n1,u2,5"}))
    assert values(found) == {"ab77": {"u2": 5}}
    assert "matched by" in said(found)


def test_a_sheet_uploaded_by_another_does_not_displace_ones_own(tmp_path):
    files = {"a_7301_1_x.csv": sheet(ILKA, u2="1"), "b_7302_2_x.csv": sheet(ILKA, u2="2")}
    found = read(tmp_path, zipped(files))
    assert values(found) == {"00412345": {"u2": 1}}
    assert "upload is that of ab77" in said(found)


def test_the_last_given_wins_whole(tmp_path):
    found = read(tmp_path, sheet(ILKA, u2="1", R1="1"), sheet(ILKA, u2="2"))
    assert values(found) == {"00412345": {"u2": 2}}
    assert [item.file[-9:] for item in found.review] == ["file1.csv"]


@pytest.mark.parametrize(
    "later", [sheet(ILKA), sheet(ILKA, code="OLD-111", u2="2")], ids=["blank", "old"]
)
def test_a_blank_or_foreign_sheet_does_not_win(tmp_path, later):
    assert values(read(tmp_path, sheet(ILKA, u2="1"), later)) == {"00412345": {"u2": 1}}


def test_one_file_a_question_is_not_a_repeat(tmp_path):
    found = read(tmp_path, "id,Q1.u2\nab77,1", "id,Q2.N1\nab77,2")
    assert (values(found), found.review) == ({"ab77": {"u2": 1, "N1": 2}}, [])


@pytest.mark.parametrize(
    ("first", "second", "winner"),
    [
        ("10/2/2026 10:00:00", "10/2/2026 9:00:00", 1),
        ("2026-11-02 09:00", "2026-10-03 09:00", 1),
        ("2 October 2026 1:00 PM", "2 October 2026 9:00 AM", 1),
        ("01.11.2026 09:00", "02.10.2026 09:00", 1),
        ("01/11/2026 09:00", "31/10/2026 09:00", 1),
        ("2026/10/04 10:00:00 AM GMT+1", "2026/10/04 11:00:00 AM GMT+5:30", 1),
        ("01/11/2026 09:00", "02/10/2026 09:00", 2),  # either could be the later
        ("2026-10-02 09:00", "2026-10-02 09:00", 2),
        ("2026-10-02 09:00", "", 2),
    ],
)
def test_the_latest_timestamp_wins(tmp_path, first, second, winner):
    found = read(tmp_path, f"Timestamp,id,Q1.u2\n{first},ab77,1\n{second},ab77,2")
    assert values(found) == {"ab77": {"u2": winner}}
    assert [item.row for item in found.review] == [4 - winner]


def test_a_repeated_row_is_reported(tmp_path):
    found = read(tmp_path, "id,question,part,answer\nab77,1,u2,1\nab77,1,u2,2")
    assert values(found) == {"ab77": {"u2": 2}}
    assert "'2' in row 3 was marked, not '1'" in said(found)


def test_a_blank_sheet_counts_as_handed_in(tmp_path):
    found = read(tmp_path, sheet(ILKA))
    assert values(found) == {"00412345": {}}
    assert "holds no answers" in said(found)


NUMBERED = [
    paper(Student(str(n), name, f"{name[:3].lower()}@uni.example"), f"AAA-{n}02")
    for n, name in enumerate(["Ada Brook", "Ben Cole", "Cyd Dunn", "Dee Eyre", "Eli Fox"], start=1)
]


@pytest.mark.parametrize(
    "table",
    [
        "Tunnus,Alku,Loppu,Posti,Q1.u2\n1,4.3.2026 10:00,4.3.2026 10:05,cyd@uni.example,5",
        "ID,Alku,Loppu,Opiskelijanumero,Q1.u2\n1,4.3.2026 10:00,4.3.2026 10:05,3,5",
        "Id,Heure de début,Heure de fin,Nom,Quel est votre numéro d'étudiant ?,Q1.u2\n1,,,,3,5",
        "ID,Email,Q1.u2\n1,cyd@uni.example,5",
        "ID,Name,Q1.u2\n1,Cyd Dunn,5",
        "ID,Start time,Your student ID,Q1.u2\n1,,3,5",
    ],
)
def test_a_counter_is_not_an_id_in_any_language(tmp_path, table):
    found = read(tmp_path, table, papers=NUMBERED)
    assert values(found) == {"3": {"u2": 5}}
    assert "unused" not in [item.kind for item in found.review]


@pytest.mark.parametrize(
    ("row", "owner", "message"),
    [
        ("2,Ada Brook,", "2", "The name is that of 1."),
        ("2,Zed Young,", "2", "The name is 'Zed Young', but theirs is Ben Cole."),
        ("2,,ben@home.example", "2", "but theirs is ben@uni.example"),
        ("2,Ben Cole,ada@uni.example", "2", "email or login is that of 1"),
        ("2,Ada Brook,ada@uni.example", "1", "The id is '2', but"),
        (',"COLE, Ben",', "2", "matched by the name"),
        ("2,Benjamin C.,", "2", ""),
    ],
)
def test_names_and_emails_are_evidence(tmp_path, row, owner, message):
    found = read(tmp_path, f"Student ID,Name,Email,Q1.u2\n{row},5", papers=NUMBERED)
    assert values(found) == {owner: {"u2": 5}}
    assert message in said(found)
    assert len(found.review) == bool(message)


def test_a_class_matched_by_name_has_one_entry(tmp_path):
    rows = "".join(f"{each.student.name},5\n" for each in NUMBERED)
    found = read(tmp_path, f"Name,Q1.u2\n{rows}", papers=NUMBERED)
    assert (len(found.answers), len(found.review)) == (5, 1)


@pytest.mark.parametrize(
    "claims",
    [
        ["2,", "3,", "4,", "5,"],
        ["2,AAA-202", "3,AAA-203", "4,AAA-204", "5,AAA-205"],
        ["2,AAA-202", "2,AAA-203", "2,AAA-204", "2,AAA-205"],
        ["2,AAA-202", "2,AAA-202", "1,AAA-202", "2,AAA-202"],
    ],
    ids=["id", "id and code", "code", "one slip"],
)
def test_autofill_gives_no_rows_to_classmates(tmp_path, claims):
    parts = ["1,u2", "1,sigma1", "1,R1", "2,N1"]
    rows = "".join(f"{claim},{part},5\n" for claim, part in zip(claims, parts, strict=True))
    found = read(
        tmp_path, zipped({"2.csv": f"id,paper,question,part,answer\n{rows}"}), papers=NUMBERED
    )
    assert values(found) == {"2": dict.fromkeys(["u2", "sigma1", "R1", "N1"], 5)}
    assert len(found.review) == 1


def test_classmates_with_a_row_each_are_not_autofill(tmp_path):
    rows = "".join(f"{n},1,u2,{n}\n" for n in range(1, 6))
    assert len(read(tmp_path, f"id,question,part,answer\n{rows}", papers=NUMBERED).answers) == 5


@pytest.mark.parametrize("above", ["Student ID: ab77", "Name:,Tomas Reyes,Student number,ab77"])
def test_an_id_above_the_header(tmp_path, above):
    found = read(tmp_path, f"{above}\nquestion,part,answer\n1,u2,5")
    assert (values(found), found.review) == ({"ab77": {"u2": 5}}, [])


def test_the_lecturer_says_whose_it_is(tmp_path):
    table = "id,Q1.u2\nwho,1\nab77,2\n00412345,3"
    (item,) = read(tmp_path, table).review
    assert item.kind == "unmatched"
    found = read(
        tmp_path, table, owners={(item.file, item.row): MEI.student.id, (item.file, 3): ""}
    )
    assert values(found) == {MEI.student.id: {"u2": 1}, "00412345": {"u2": 3}}
    assert found.review == []


def test_students_share_papers(tmp_path):
    papers = [paper(Student("S001"), "AAA-111"), paper(Student("S002"), "BBB-222")]
    students = [each.student for each in NUMBERED]
    table = "student_id,paper,Q1.u2\n1,S002,1\n2,bbb 222,2\n3,,3"
    own = zipped({"Dee Eyre_4_assignsubmission_file/a.csv": sheet(papers[0], u2="4")})
    found = read(tmp_path, table, own, papers=papers, students=students)
    assert values(found) == {"1": {"u2": 1}, "2": {"u2": 2}, "4": {"u2": 4}}
    assert [each.code for each in found.papers] == ["BBB-222", "BBB-222", "", "AAA-111", ""]
    assert list(found.unread) == ["3"]
    assert "No paper is named" in said(found)


def test_no_attempt_gives_no_total_in_a_language_that_we_do_not_know(tmp_path):
    table = (
        "Posti,Laitos,Aloitettu,Suoritettu,Kysymys 1,Vastaus 1\n"
        "ada@uni.example,ME,4.3.2026 10:00,4.3.2026 10:30,Q1.u2,5\n"
        "ben@uni.example,ME,-,-,-,-\n"
        "cyd@uni.example,ME,4.3.2026 10:00,-,Q1.u2,-\n"
    )
    assert values(read(tmp_path, table, papers=NUMBERED)) == {"1": {"u2": 5}}
