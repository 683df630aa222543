"""Every filled cell is used, harmless or listed."""

import pytest

from tests.reading.invented import ILKA, read, said, values, workbook

LONG = "id,question,part,answer,unit"


@pytest.mark.parametrize(
    "heading",
    [
        *("1(b)", "1b", "1B", "1 b", "1.b", "1-b", "1 (b) Stress", "1b) Stress", "1. b)", "Q1b"),
        *("Q. 1 (b)", "Q1 (B)", "Q1, part b", "Question 1 Part (b)", "Problem 1b", "Aufgabe 1b"),
        *("Q1_sigma1", "Q1-sigma1", "Q1: σ₁", "1 sigma1", "1_sigma1", "Question 1 [sigma1]"),
        *(
            "sigma1",
            "σ1 (MPa)",
            "sigma_1 Stress",
            "sigma1 (Q1)",
            "Stress (Q1.sigma1)",
            "Stress, Q1b",
        ),
        *("Value of sigma1, as asked", "Q1 Value of sigma1, as asked", "88101: 1(b)"),
        *("Q1b.", "Answer 1b", "Answer to Q1(b)", "What is sigma1?", "Stress σ1 (MPa)"),
    ],
)
def test_the_usual_ways_to_label_a_part(tmp_path, heading):
    wide = read(tmp_path, f'id,"{heading}"\nab77,5')
    long = read(tmp_path, f'id,question,answer\nab77,"{heading}",5')
    for found in (wide, long):
        assert (values(found), found.review) == ({"ab77": {"sigma1": 5}}, [])


@pytest.mark.parametrize(
    "table",
    [
        f"{LONG}\nab77,1,u2,250,x10^-6 m",
        f"{LONG},,\nab77,1,u2,250,mm,×10⁻⁶,m",
        f"{LONG},Unit I used\nab77,1,u2,250,mm,µm",
        f"{LONG},exponent\nab77,1,u2,25,mm,-2",
        f"{LONG},,\nab77,1,u2,0.25,mm,0.25,mm",
        f"{LONG},marks,group\nab77,1,u2,0.25,mm,2,3",
        f"{LONG},Final answer (m)\nab77,1,u2,,mm,0.00025",
        "id,question,part,answer (cm)\nab77,1,u2,0.025",
        "id,question,part,answer\nab77,1,u2 (cm),0.025",
        "id,Q1.u2,\nab77,0.025,cm",
        "id,Q1.u2,Q1.R1\n,[cm],N\nab77,0.025,",
        "id,Q1.u2 in thousands of µm\nab77,0.25",
        "id,Q1.u2,× 10^\nab77,25,-2",
        "id,Q1.u2,Unit of u2\nab77,0.025,cm",
        "id,Q1.u2,Puntos: Q1.u2,Comentarios: Q1.u2\nab77,0.25,0,",
        'id,question,part,description,answer\nab77,1,u2,"Valeu of u2, as asked",0.25',
        "id,Q1.u2 calculation\nab77,0.25",
        "id,Q1.u2,Einheit\nab77,0.025,cm",
        "id,Unit,Q1.u2\nab77,cm,0.025",
        "id,Q1.u2,Q1 unit\nab77,0.025,cm",
        "id,Q1.u2,Q1.u2 (units)\nab77,0.025,cm",
        "id,Q1.u2,Q1.u2 sign\nab77,0.25,+",
        "id,Q1.u2 [10^-3 mm]\nab77,250",
        "id,Q1.u2 ×10⁻⁶ (m)\nab77,250",
        "id,Q1.u2 in 10^-6 m\nab77,250",
        "id,Q1.u2 (1e-6 m)\nab77,250",
        "id,Q1.u2 Displacement / cm\nab77,0.025",
        "id,Q1.u2 Find it if E = 2 x 10^5 N/mm2\nab77,0.25",
        "id,Q1.u2 A load of 50 (kN) acts. Find u2 in cm.\nab77,0.025",
        "id,Q1.u2,Punkte – Q1.u2,Feedback – Q1.u2\nab77,0.25,1,gut",
        "id,Q1.u2,Q1.u2 [Pisteet],Q1.u2 [Palaute]\nab77,0.25,1.00 / 1,hyvä",
        "id,Kysymys 1,Vastaus 1,Oikea vastaus 1\nab77,Q1.u2 in cm,0.025,9",
        workbook([["id", "Q1.u2"], ["ab77", "=SQRT(1/16)"]]),
        "<table><tr><td>id<td>Q1.u2<tr><td>ab77<td>25&nbsp;x10<sup>-2</sup></table>",
        '<?xml version="1.0"?><Workbook><Worksheet><Table><Row><Cell><Data>id</Data></Cell>'
        '<Cell ss:Index="3"><Data>Q1.u2</Data></Cell></Row><Row><Cell><Data>ab77</Data></Cell>'
        "<Cell/><Cell><Data>0.25</Data></Cell></Row></Table></Worksheet></Workbook>",
        f"{LONG}\nab77,1,u2,0.25,mm\n" + ",,,,\n" * 600_000,
    ],
)
def test_what_a_person_would_read_is_read(tmp_path, table):
    found = read(tmp_path, table)
    assert (values(found), found.review) == ({"ab77": {"u2": 0.25}}, [])


@pytest.mark.parametrize(
    "table",
    [
        f"{LONG},comment\nab77,1,u2,0.25,mm,in metres",
        f"{LONG},comment\nab77,1,u2,0.25,mm,should be negative",
        f"{LONG},Notes\nab77,1,u2,0.25,mm,metres not mm",
        f"{LONG},Notes\nab77,1,u2,0.25,mm,I used SI",
        f"{LONG},extra\nab77,1,u2,0.25,mm,m",
        f"{LONG},Attempt 2\nab77,1,u2,0.25,mm,0.3",
        f"{LONG},,\nab77,1,u2,0.25,mm,m,3",
        f"{LONG},my unit\nab77,1,u2,0.25,cm,m",
        f"{LONG},my unit\nab77,1,u2,0.25,mm,kN",
        f"{LONG},comment\nab77,1,u2,,mm,0.25",
        'id,question,part,description,answer\nab77,1,u2,"Value of u2, as asked (m)",0.25',
        "id,question,part,answer,comment\nab77,1,u2,0,25",
        "id,Q1.u2,Q1.R1,Units\nab77,0.25,,m",
        "id,Q1.u2,Q1.R1,Anything else?\nab77,0.25,,All lengths are in m.",
        "id,Q1.u2,Q1.u2 comment\nab77,0.25,in cm",
        "id,Q1.u2 (x10^-3 mm)\nab77,0.25 mm",
        workbook([["id", "Q1.u2"], ["ab77", "=D2/E2"]]),
    ],
)
def test_what_could_change_an_answer_holds_it_up(tmp_path, table):
    assert values(read(tmp_path, table)) == {"ab77": {"u2": "unreadable"}}


@pytest.mark.parametrize(
    ("table", "place"),
    [
        (f"{LONG},,,\nab77,1,u2,0.25,mm,,200,m", [(2, "G"), (2, "H")]),
        (f"{LONG},comment\nab77,1,u2,0.25,mm,positive as expected", [(2, "F")]),
        (f"{LONG},working\nab77,1,u2,0.25,mm,100 kN / 400", [(2, "F")]),
        (f"{LONG}\nab77,1,u2,0.25,mm\n,,,17,", [(3, "D")]),
        (f"{LONG}\nab77,1,u2,0.25,mm\nall in m", [(3, "A")]),
        (f"{LONG},all in m\nab77,1,u2,0.25,mm,", [(1, "F")]),
        (f"Quiz 3,lengths in m\n{LONG}\nab77,1,u2,0.25,mm", [(1, "B")]),
        (f"R1 = 4\n{LONG}\nab77,1,u2,0.25,mm", [(1, "A")]),
        (f"Student ID,00412345\n{LONG}\nab77,1,u2,0.25,mm", [(1, "B")]),
        ("id,Stress,Q1.u2\nab77,4,0.25", [(2, "B")]),
        ("id,Q1.u2,Q1.u2 working\nab77,0.25,F/k", [(2, "C")]),
        ("id,Q1.u2,Partner's student number\nab77,0.25,00412345", [(2, "C")]),
        ("id,Question 1,Response 1,Question 2,Response 2\nab77,Q1.u2,0.25,Stress?,4", [(2, "E")]),
    ],
)
def test_what_is_left_over_is_listed_with_its_place(tmp_path, table, place):
    found = read(tmp_path, table)
    assert values(found) == {"ab77": {"u2": 0.25}}
    assert [(item.row, item.column) for item in found.review] == place
    assert {(item.kind, item.student_id) for item in found.review} == {("unused", "ab77")}


def test_one_entry_covers_a_column(tmp_path):
    found = read(tmp_path, f"id,Q1.u2,Seat\nab77,1,B4\n{ILKA.student.id},2,B5")
    assert said(found).startswith("Column C ('Seat') holds 'B4' in C2, 'B5' in C3.")
    assert len(found.review) == 1


def test_a_sheet_of_working_is_listed_but_the_file_was_read(tmp_path):
    found = read(tmp_path, workbook([["id", "Q1.u2"], ["ab77", 1]], [["E", 200], ["A", 8]]))
    assert ([item.kind for item in found.review], found.unread) == (["unused"], {})


def test_a_number_format_s_unit_counts(tmp_path):
    import openpyxl

    book = openpyxl.Workbook()
    for row in (["id", "Q1.u2"], ["ab77", 0.025]):
        book.active.append(row)
    book.active["B2"].number_format = '0.000" cm"'
    book.save(path := tmp_path / "a.xlsx")
    assert values(read(tmp_path, path.read_bytes())) == {"ab77": {"u2": 0.25}}
