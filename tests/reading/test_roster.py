import pytest

from examgen.errors import InputError
from examgen.reading.roster import read_roster
from tests.reading.invented import save, workbook

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Midterm (4411),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,50.00,(read only)
"Varga, Ilka",7301,00412345,ivarga,ENGR 210-01,41.50,83.00
"Student, Test",7399,,0f3a9c1e5b7d2f4a6c8e0b1d3f5a7c9e2b4d6f80,ENGR 210-01,,
"""
MOODLE = """\ufeff\
"First name","Last name","ID number","Email address",Groups
Ilka,Varga,00412345,ivarga@example.edu,"Lab A"
"""
MOODLE_GRADES = """\
"First name":Surname:"ID number":Institution:"Email address":"Quiz: Midterm (Real)"
Ilka:Varga:00412345::ivarga@example.edu:-
"""
BLACKBOARD = (
    '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Midterm [Total Pts: 50 Score] |918273"\n'
    '"Varga"\t"Ilka"\t"ivarga"\t"00412345"\t"Needs Grading"\n'
    '"Doe_PreviewUser"\t"Jo"\t"jdoe_previewuser"\t""\t""\n'
).encode("utf-16")
BRIGHTSPACE = """\
OrgDefinedId,Username,Last Name,First Name,Email,Quiz Points Grade <Numeric>,End-of-Line Indicator
#00412345,#ivarga,Varga,Ilka,ivarga@example.edu,,#
"""
CLASSROOM = """\
Last Name,First Name,Email Address,Midterm
Date,,,2 Oct 2026
Points,,,50
Varga,Ilka,ivarga@example.edu,41.5
"""
LAYOUTS = {
    "canvas": (CANVAS, "00412345", "Varga, Ilka"),
    "canvas, semicolons": (CANVAS.replace(",", ";").replace("; ", ", "), "00412345", "Varga, Ilka"),
    "canvas, no SIS id": (CANVAS.replace("00412345", ""), "ivarga", "Varga, Ilka"),
    "moodle": (MOODLE, "00412345", "Ilka Varga"),
    "moodle, no id": (MOODLE.replace("00412345", ""), "ivarga@example.edu", "Ilka Varga"),
    "moodle grades": (MOODLE_GRADES, "00412345", "Ilka Varga"),
    "blackboard": (BLACKBOARD, "00412345", "Ilka Varga"),
    "brightspace": (BRIGHTSPACE, "00412345", "Ilka Varga"),
    "classroom": (CLASSROOM, "ivarga@example.edu", "Ilka Varga"),
    "german": (
        "Name;Vorname;Matrikel-Nr.\rMüller;Jörg;007\r".encode("cp1252"),
        "007",
        "Jörg Müller",
    ),
    "title and total": (
        "ME 301, autumn\n\n,Roll No. , NAME\n,7.0, Ada  Obi\n,Total: 1,\n",
        "7",
        "Ada Obi",
    ),
    "name and surname": ("id,Name,Surname\n7,Ada,Obi\n", "7", "Ada Obi"),
    "name with surname": ("id,Name,Surname\n7,Ada Obi,Obi\n", "7", "Ada Obi"),
    "french": ("N° étudiant;NOM;Prénom\n7;Obi;Ada\n", "7", "Ada Obi"),
    "polish": ("Lp.;Nazwisko;Imię;Nr albumu\n1;Obi;Ada;7\n", "7", "Ada Obi"),
    "russian": ("Имя,Фамилия,Индивидуальный номер\nАда,Оби,7\n", "7", "Ада Оби"),
    "chinese": ("序号,学号,姓名\n1,7,王小明\n", "7", "王小明"),
    "worded": ("Student's Surname,Legal First Name,Student Reg. No.\nObi,Ada,7\n", "7", "Ada Obi"),
    "two ids": ("Campus ID,Student ID,Name\n9,7,Ada\n", "7", "Ada"),
    "camel": ("StudentID,StudentFirstName,StudentLastName\n7,Ada,Obi\n", "7", "Ada Obi"),
    "web page": (
        "<html><h1>ME 301</h1><table><tr><td>Printed today</table><table><tr><th colspan=2>ID"
        "<th>Name<tr><td rowspan=1>007<td><td>Zo&euml;<br>Obi</table>",
        "007",
        "Zoë Obi",
    ),
    "ids alone": ("student_id\nNA\n", "NA", ""),
    "stray byte": ("id,name\n7,Éva Tóth-Kővári Zo".encode() + b"\xeb", "7", "Éva Tóth-Kővári Zoë"),
    "pasted": ("```\nid,name\n7,Ada\x00Obi\n```\n", "7", "Ada Obi"),
    "sign-up form": ("ID,Start time,Name,ID2\n1,,Ada,007\n", "007", "Ada"),
    "guarded": ("id,name\n'-7,'=Ada\n", "-7", "=Ada"),
    "workbook": (
        workbook([["Notes"]], [["ID", "Name"], [202612345678, "Mei"]]),
        "202612345678",
        "Mei",
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(tmp_path, layout):
    content, *expected = LAYOUTS[layout]
    students = read_roster(save(tmp_path, content, "roster.xls")).students
    assert [[student.id, student.name] for student in students] == [expected]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["José Núñez", "Zoë O’Brien", "Søren Åberg"]),
        ("cp1251", ["Иванова Мария", "Петров Сергей", "Смирнова Ольга"]),
        ("gbk", ["王小明", "李建国", "张丽华", "陈文静"]),
        ("cp1252", ["Þóra Guðmundsdóttir", "Sigríður Ýr"]),
        ("cp1252", ["Søren Holm", "Ana García"]),
        ("cp1254", ["Aydın Yılmaz"]),
        ("cp1250", ["Jiří Dvořák", "Eva Černá"]),
        ("cp1250", ["Ana Kovačić"]),
        ("cp1250", ["Michał Wiśniewski", "Małgorzata Dąbrowska", "Łukasz Żak"]),
    ],
)
def test_a_guessed_code_page_is_reported(tmp_path, encoding, names):
    text = "id,name\n" + "".join(f"{n},{name}\n" for n, name in enumerate(names))
    roster = read_roster(save(tmp_path, text.encode(encoding)))
    assert [student.name for student in roster.students] == names
    assert encoding in roster.warnings[0]


def test_the_id_column_can_be_named(tmp_path):
    path = save(tmp_path, "Class list\nSeat,Name\nB4,Ada\n")
    assert read_roster(path, "seat").students[0].id == "B4"
    with pytest.raises(InputError, match="Did you mean 'Seat'"):
        read_roster(path, "seats")


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("id,name\n1,Ada\n1,Ada\n", "listed twice"),
        ("id,name\nab,Ada\nAB,Bo\n", "easily confused"),
        (MOODLE + "Jo,Doe,,jo@example.edu,\n", "row 3 has nothing under 'ID number'"),
        ("id,Who\n1,Ada\n", "no names were found"),
        ("Ref,Name,Email\nA10001,Ada,a@uni.example\n", "If 'Ref' holds student numbers"),
        ("id,name,Status\n1,Ada,Enrolled\n2,Bo,W\n", "students: 2 in row 3 (Status: W)."),
        ("id,name,Notes\n1,Ada,Dropped - 3 Oct\n", "withdrawn"),
        ("id,name,Suspended\n1,Ada,\n2,Bo,Yes\n", "students: 2 in row 3"),
        ("id,name,Availability\n1,Ada,Yes\n2,Bo,No\n", "students: 2 in row 3"),
        ('id,name\n1,"Ada\nObi"\n', "line break"),
        (CANVAS, "'Student, Test' was left out"),
    ],
)
def test_warning(tmp_path, content, warning):
    assert warning in read_roster(save(tmp_path, content)).warnings[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("id,name\n", "no students"),
        ("Seat,Name\nB4,Ada\n", "'Seat', 'Name'.*--id-column"),
        ("Roll No,Reg No\n1,2\n", "'Roll No' or 'Reg No'.*--id-column"),
        ("id,name\n1,Ada\n1,Bo\n", "rows 2 and 3.*same id"),
        ("id,name\n1,Ada\n,Bo\n", "row 3: Bo has nothing"),
        ("id,name\n2.02612E+11,Mei\n", "row 2.*digits are lost"),
        ("name,id\nVarga, Ilka,1\n", "row 2 has more cells"),
        ("%PDF-1.7", "not a CSV"),
    ],
)
def test_refusal(tmp_path, content, message):
    with pytest.raises(InputError, match=f"roster.csv.*{message}"):
        read_roster(save(tmp_path, content, "roster.csv"))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"nowhere\.csv cannot be opened"):
        read_roster(tmp_path / "nowhere.csv")


def test_columns_of_names_and_others_can_be_named(tmp_path):
    path = save(tmp_path, "id,Clan,Called,Room\n7,Obi,Ada,B\n")
    (student,) = read_roster(path, None, ["called", "Clan"], keep=["room"]).students
    assert (student.name, student.identity) == ("Ada Obi", {"column:room": "B"})
    with pytest.raises(InputError, match=r"--name-column.*Did you mean 'Clan'"):
        read_roster(path, None, ["Clans"])
