from datetime import UTC, datetime

import pytest

from examgen.errors import InputError
from examgen.reading.worksheet import read_worksheet
from examgen.records.record import Student
from tests.reading.invented import paper, read, said, save, sheet, values, zipped

ADA = paper(Student("1001", "Ada Brook", "abrook@uni.example"), "AAA-AAA")
TOM = paper(Student("1002", "Tom Gray", "tom1@uni.example"), "BBB-BBB")
OTHER_TOM = paper(Student("1003", "Tom Gray", "tom2@uni.example"), "CCC-CCC")
ZOE = paper(Student("1004", "Zoë O'Neil", "z_oneil@uni.example"), "DDD-DDD")
CLASS = [ADA, TOM, OTHER_TOM, ZOE]
NO_ID = "question,part,answer\n1,u2,5"
UPLOADS = {
    "moodle": ("Ada Brook_7_assignsubmission_file/{}", "Zoë O'Neil_9_assignsubmission_file_{}"),
    "canvas": ("brookada_71_990_{}", "oneilzoe_LATE_72_991_{}"),
    "brightspace": (
        "51-90 - Ada Brook - Mar 4, 2026 1115 AM/{}",
        "52-90 - z_oneil - Zoe ONeil - Mar 4, 2026 105 PM - {}",
    ),
    "blackboard": (
        "Quiz_1_abrook_attempt_2026-03-04-11-15-00_{}",
        "Quiz_1_z_oneil_attempt_2026-03-04-13-05-00_{}",
    ),
    "sakai": (
        "Quiz/Brook, Ada(abrook)/Submission attachment(s)/{}",
        "Quiz/O'Neil, Zoë(ab99)/Submission attachment(s)/{}",
    ),
}
WORKSHEETS = {
    "english": 'Identifier,Full name,Email address,Status,Grade,Last modified (submission),'
    'Last modified (grade),Feedback comments\n'
    'Participant 2,Tom Gray,tom2@uni.example,Submitted,,"Wednesday, 4 March 2026, 1:05 PM",-,\n'
    "Participant 5,Tom Gray,tom1@uni.example,No submission,,-,-,\n",
    "german": "ID,Vollständiger Name,Matrikelnummer,Status,Bewertung,Fälligkeitsdatum,"
    "Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung),Feedback als Kommentar\n"
    'Teilnehmer/in2,Tom Gray,1003,Abgegeben,,"Montag, 2. März 2026, 12:00",'
    '"Mittwoch, 4. März 2026, 13:05","Freitag, 6. März 2026, 08:00",\n'
    'Teilnehmer/in5,Tom Gray,1002,Keine Abgabe,,"Montag, 2. März 2026, 12:00",-,-,\n',
    "unknown headings": "Tunniste;Koko nimi;Osoite;Tila;Arvosana;Palautettu;Arvioitu;Palaute\n"
    "Osallistuja 2;Tom Gray;tom2@uni.example;Valmis;;keskiviikko, 4. maaliskuuta 2026, 13.05;-;\n"
    "Osallistuja 5;Tom Gray;tom1@uni.example;Ei palautusta;;-;-;\n",
}  # fmt: skip


def from_zip(tmp_path, files, **options):
    return read(tmp_path, zipped(files), papers=CLASS, **options)


@pytest.mark.parametrize("platform", UPLOADS)
def test_the_uploader_stands_in_for_an_id(tmp_path, platform):
    found = from_zip(tmp_path, {name.format("a.csv"): NO_ID for name in UPLOADS[platform]})
    assert values(found) == {"1001": {"u2": 5}, "1004": {"u2": 5}}


@pytest.mark.parametrize("platform", UPLOADS)
@pytest.mark.parametrize(
    ("own", "expected"),
    [
        (sheet(ADA, u2="1"), {"u2": 1}),
        (sheet(ADA), {}),
        (sheet(ADA, code="OLD-111", u2="1"), {"u2": 1}),
        ("id,Q1.u2\n1001,1", {"u2": 1}),
    ],
    ids=["sound", "blank", "old code", "one part"],
)
def test_another_s_upload_never_displaces_or_adds_to_one_s_own(tmp_path, platform, own, expected):
    hers, other = (name.format("1001.csv") for name in UPLOADS[platform])
    found = from_zip(tmp_path, {hers: own, other: sheet(ADA, u2="2", R1="2")})
    assert values(found) == {"1001": expected}
    assert "upload is that of 1004" in said(found)


@pytest.mark.parametrize(
    "name",
    [
        "Zoe ONeil_9_assignsubmission_file/Ada Brook_7_assignsubmission_file_a.csv",
        "Eve Stranger_9_assignsubmission_file/1001.csv",
        "z/1004 answers.csv",
        "z/1004/answers.csv",
        "z/Zoe O'Neil quiz.csv",
    ],
)
def test_other_signs_that_a_sheet_came_from_elsewhere(tmp_path, name):
    found = from_zip(tmp_path, {"A.csv": sheet(ADA, u2="1"), name: sheet(ADA, u2="2")})
    assert values(found) == {"1001": {"u2": 1}}
    assert [item.kind for item in found.review] == ["author", "repeat"]


def test_a_student_cannot_upload_a_table_for_the_class(tmp_path):
    table = "id,Q1.u2\n1001,2\n1004,2"
    hers, other = (name.format("a.csv") for name in UPLOADS["moodle"])
    found = from_zip(tmp_path, {hers: sheet(ADA, u2="1"), other: table})
    assert values(found) == {"1001": {"u2": 1}, "1004": {"u2": 2}}


@pytest.mark.parametrize(
    "name", ["Participant_7", "Adelaide Brook_7", "Brook Ada_7", "Lab A-Ada Brook_7"]
)
def test_an_uploader_who_may_well_be_the_author_is_not_listed(tmp_path, name):
    found = from_zip(tmp_path, {f"{name}_assignsubmission_file/a.csv": sheet(ADA, u2="1")})
    assert (values(found), found.review) == ({"1001": {"u2": 1}}, [])


def test_platforms_own_files_give_times_and_are_not_listed(tmp_path):
    receipt = (
        "Name: Tom Gray (tom1)\nAssignment: Quiz\n\nSubmission Field:\n"
        "There is no student submission text data for this assignment.\n\nComments:\n{}\n"
    )
    files = {
        "s/Brook, Ada(abrook)/Submission attachment(s)/a.csv": sheet(ADA, u2="1"),
        "s/Brook, Ada(abrook)/timestamp.txt": "20260304130500123",
        "s/Brook, Ada(abrook)/comments.txt": "",
        "s/Brook, Ada(abrook)/Brook, Ada(abrook)_submissionText.html": "<p></p>",
        "s/grades.csv": "Quiz,Points\n\nDisplay ID,ID,Last Name,First Name,grade\n",
        "b/Quiz_tom1_poging_2026-03-04-09-00-00.txt": receipt.format("There are no comments."),
        "b/Quiz_tom1_poging_2026-03-04-09-00-00_a.csv": sheet(TOM, u2="1"),
        "d/52-90 - Zoë O'Neil - Mar 4, 2026 105 PM/a.csv": sheet(ZOE, u2="1"),
        "d/index.html": "<html><table><tr><td>O'Neil, Zoë</td></tr></table></html>",
    }
    found = from_zip(tmp_path, files)
    assert (found.review, found.unread) == ([], {})
    assert found.times == {
        "1001": datetime(2026, 3, 4, 13, 5, tzinfo=UTC),
        "1002": datetime(2026, 3, 4, 9),
        "1004": datetime(2026, 3, 4, 13, 5),
    }
    files["b/Quiz_tom1_poging_2026-03-04-09-00-00.txt"] = receipt.format("u2 should be 2")
    assert [item.student_id for item in from_zip(tmp_path, files).review] == ["1002"]


@pytest.mark.parametrize("name", ["1001.csv", "Ada Brook_7_assignsubmission_file/a.csv"])
def test_a_time_in_a_student_s_own_file_is_not_believed(tmp_path, name):
    assert from_zip(tmp_path, {name: "Timestamp,id,Q1.u2\n2026-03-01 09:00,1001,1"}).times == {}


def test_a_form_s_time_is_that_of_the_last_answer_that_counts(tmp_path):
    first = "Aikaleima,id,Q1.u2\n03/04/2026 09:00,1001,1\n03/04/2026 08:00,1001,2"
    second = "Timestamp,id,Q2.N1\n05/04/2026 10:00,1001,3"
    found = read(tmp_path, first, second, papers=CLASS, due=datetime(2026, 4, 3, 17))
    assert values(found) == {"1001": {"u2": 1, "N1": 3}}
    assert found.times == {"1001": datetime(2026, 4, 5, 10)}


@pytest.mark.parametrize("language", WORKSHEETS)
def test_the_worksheet_tells_namesakes_apart_and_gives_times(tmp_path, language):
    files = {"Tom Gray_2_assignsubmission_file/a.csv": NO_ID}
    assert "could be that of 1002 or 1003" in said(from_zip(tmp_path, files))
    found = from_zip(tmp_path, files, worksheet=save(tmp_path, WORKSHEETS[language], "w.csv"))
    assert values(found) == {"1003": {"u2": 5}}
    assert found.times == {"1003": datetime(2026, 3, 4, 13, 5)}


def test_where_the_worksheet_and_the_files_disagree(tmp_path):
    files = {"Ada Brook_2_assignsubmission_file/a.csv": sheet(ADA, u2="1")}
    found = from_zip(tmp_path, files, worksheet=save(tmp_path, WORKSHEETS["english"], "w.csv"))
    assert (values(found), found.times) == ({"1001": {"u2": 1}}, {})
    assert [(item.kind, item.student_id) for item in found.review] == [
        ("unread_file", "1003"),
        ("author", ""),
    ]
    assert "another assignment's" in said(found)
    assert list(found.unread) == ["1003"]


def test_namesakes_with_no_email_are_not_guessed(tmp_path):
    rows = "Participant 1,Tom Gray,,-\nParticipant 2,Tom Gray,,-\nParticipant 3,Ada Brook,,-"
    path = save(tmp_path, f"Identifier,Full name,Grade,Last modified\n{rows}")
    found = read_worksheet(path, [each.student for each in CLASS])
    assert [row.student for row in found.rows] == [None, None, ADA.student]
    assert len(found.warnings) == 2


@pytest.mark.parametrize("content", ["", "id,name,a,b\n1001,Ada,,", "id,name,a,b\nS001,Ada,,"])
def test_another_file_is_not_a_worksheet(tmp_path, content):
    with pytest.raises(InputError, match="not a Moodle grading worksheet"):
        read_worksheet(save(tmp_path, content), [ADA.student])


def test_nobody_whose_file_was_not_read_is_absent(tmp_path):
    files = {
        "Tom Gray_2_assignsubmission_file/scan.docx": "x",
        "1004 quiz.csv": "my answers\n1\n2",
    }
    assert set(from_zip(tmp_path, files).unread) == {"1002", "1003", "1004"}


@pytest.mark.parametrize(
    "other", ["zzunknown_73_992_a.csv", "Zed Brook_9_assignsubmission_file/a.csv"]
)
def test_an_unknown_uploader_yields_to_the_student_s_own_upload(tmp_path, other):
    files = {
        "Ada Brook_7_assignsubmission_file/a.csv": sheet(ADA, u2="1"),
        other: sheet(ADA, u2="2"),
    }
    assert values(from_zip(tmp_path, files)) == {"1001": {"u2": 1}}


def test_a_namesake_s_upload(tmp_path):
    own, other = (f"Tom Gray_{n}_assignsubmission_file/" for n in (2, 5))
    files = {f"{own}a.csv": sheet(OTHER_TOM, u2="1"), f"{other}a.csv": sheet(OTHER_TOM, u2="2")}
    assert "One may be a namesake's" in said(from_zip(tmp_path, files))
    found = from_zip(tmp_path, files, worksheet=save(tmp_path, WORKSHEETS["english"], "w.csv"))
    assert values(found) == {"1003": {"u2": 1}}
