"""Decisions, rules and exports made on the page. The keys are those of FIXED_THERMAL."""

from io import BytesIO
from urllib.parse import unquote
from zipfile import ZipFile

from examgen.records.record_file import read_record
from examgen.workflow.export import FORMATS
from tests.sitting import FIXED_THERMAL, Sitting, questions, rows, run
from tests.web.conftest import Client, attribute, sheet


def part(client, student, name, question=1):
    parts = client.desk.marking.exam.papers[student].parts
    return next((p.status, p.marks) for p in parts if (p.question, p.key.part) == (question, name))


def first_code(exam):
    return read_record(exam.out / "private/record.json").papers[0].code


def test_a_correction_of_a_later_question_is_marked_as_by_a_full_run(tmp_path):
    exam = Sitting.generated(tmp_path / "exams", questions("gap") + FIXED_THERMAL * 2, 1)
    client = Client(exam.folder, "out")
    client.hand_in(a="student_id,Q2.u2,Q2.sigma1,Q3.u2\nS001,1 or 2??,23.1,1 or 2??")
    for _ in range(2):
        client.decide(action="answer", text="0.25")  # from which sigma1 follows
    total = client.desk.marking.exam.papers["S001"].total
    assert part(client, "S001", "sigma1", 2)[0] == "follow_through"
    run("grade", exam.out, "--no-pdf")
    assert exam.marks()["total"] == f"{float(total):g}"


def test_a_decision_is_undone_or_after_a_restart_withdrawn(client, exam):
    client.hand_in(a=sheet("1001", u2="0.22 or so??"))
    assert "cannot be read" in client.decide(action="answer", text="1 or 2??")
    client.decide(action="answer", text="0.2203")
    assert part(client, "1001", "u2")[0] == "correct"
    assert "What is this answer?" in client.text("/review/undo", {})
    assert exam.table("corrections.csv") == []
    client.decide(action="marks", marks="0,5")
    assert ">The marks for Q2.answer must be a number from 0 to 3" in client.decide(
        action="marks", marks="4"
    )
    again = Client(exam.folder, "out")
    decision = attribute(again.text("/review/decided"), 'name="decision"', "value")
    assert part(again, "1001", "u2") == ("override", 0.5)
    again.text("/review/decided", {"decision": decision})
    assert part(again, "1001", "u2") == ("unreadable", 0)


def test_an_ambiguous_answer_is_not_confirmed_as_it_stands(client):
    client.hand_in(a='student_id,Q1.sigma1\n1001,"12,707"')
    assert "with a decimal point" in client.decide(action="answer", text="12,707")
    assert "Mark question 2" in client.decide(action="answer", text="12.707")


def test_a_file_is_given_to_a_student_by_name_and_never_to_a_stranger(client, exam):
    client.hand_in(a=sheet("7777", u2="0.2203"))
    assert "not on the roster" in client.decide(action="owner", text="8888")
    client.decide(action="owner", text="Bo Invented")
    assert [row["student_id"] for row in exam.table("owners.csv")] == ["1002"]


def test_a_second_press_does_not_settle_the_next_task(client, exam):
    client.hand_in(a=sheet("1001", answer="Yes"), b=sheet("1002", answer="No"))
    address = attribute(client.text("/review"), 'class="card task"', "action")
    client.text(address, {"action": "marks", "marks": "3"})
    assert "settled already" in client.text(address, {"action": "marks", "marks": "3"})
    assert [row["student_id"] for row in exam.table("overrides.csv")] == ["1001"]


def test_the_command_line_may_work_in_between(client, exam):
    assert "1 of 3 handed in" in client.hand_in(a=sheet("1001", u2="0.2203"))
    exam.grade({"1002": {"Q1.u2": "0.2203"}}, "--add")
    assert "2 of 3 handed in" in client.text("/collect")
    exam.override("1001,2,answer,3,", "1002,2,answer,1,")
    assert "Nothing is waiting" in client.text("/review")
    assert "See the results" in client.text("/")


def test_new_rules_are_shown_before_they_are_applied(client, exam):
    client.hand_in(a=sheet("1001", u2="0.227"), b=sheet("1002", u2="0.2203"))  # 3 % off, and right
    wider = {"marking.tolerance": "5%"}
    assert "1 of 2 totals would change" in client.text("/results/rules", wider)
    assert part(client, "1001", "u2")[0] == "wrong"
    client.text("/results/rules", wider, apply=1)
    client.text("/results/rules", {"question.1.drop": "yes"}, apply=1)
    run("grade", exam.out, "--no-pdf")
    assert exam.marks("1001")["total"] == exam.marks("1002")["total"] != "0"
    assert exam.marks("1001")["max"] == "7"


def test_every_export_is_offered_and_has_the_latest_decision(client, exam):
    client.hand_in(a=sheet("1001", answer="Yes"))
    assert all(f'value="{name}"' in client.text("/exports") for name in FORMATS)
    assert all(each.about for each in FORMATS.values())
    assert "Settle them under Review" in client.text("/exports", {"to": "moodle-grades"})
    client.decide(action="marks", marks="2")
    page = client.text("/exports", {"to": "moodle-grades"})
    download = client.ask(
        unquote(attribute(page, 'role="status">exam-moodle-grades.csv is ready. <a', "href"))
    )
    assert "attachment" in download.headers["Content-Disposition"]
    [book] = exam.out.glob("exports/*")
    assert download.data == book.read_bytes()
    assert list(rows(book)[0].values())[-1] == "2"


def test_the_folders_own_files_are_downloaded(client, exam):
    assert "no marks yet" in client.text("/exports/plain", {"what": "marks"})
    client.hand_in(a=sheet("1001", answer="Yes"))
    client.decide(action="marks", marks="2")
    client.text("/exports/plain", {"what": "marks"})
    assert "1001,Ann Invented,yes,0,2,2,10" in client.text("/download", file="results/marks.csv")
    client.text("/exports/plain", {"what": "papers"})
    names = ZipFile(BytesIO(client.ask("/download", file="exports/papers.zip").data)).namelist()
    assert names == [f"sheets/100{n}.csv" for n in (1, 2, 3)]


def test_a_wrong_zip_is_set_aside_whole(client):
    with ZipFile(content := BytesIO(), "w") as archive:
        for student in ("1002", "8001", "8002"):
            archive.writestr(f"{student}.csv", sheet(student, u2="1"))
    client.hand_in(a=sheet("1001", u2="1"))
    page = client.text("/collect", {"answers": (BytesIO(content.getvalue()), "old.zip")})
    assert "review 4 items" in page
    page = client.text("/collect/aside", {"file": "old.zip"})
    assert all(words in page for words in ("1 of 3 handed in", "review 1 item"))
    assert "2 of 3 handed in" in client.text("/review/undo", {}) + client.text("/collect")


def test_roster_columns_can_be_changed(client):
    roster = b"Code,Known as,Other\n7001,Ann,x1\n7002,Bo,x2\n"
    page = client.text("/issue/roster", {"roster": (BytesIO(roster), "r.csv")})
    assert "Student ids" in page
    assert "Make the papers" not in page
    page = client.text("/issue", roster="r.csv", id_column="Other", name_column="Known as")
    assert "<td>x2</td><td>Bo</td>" in page


def test_answers_are_keyed_in_by_paper_code(client, exam, monkeypatch):
    monkeypatch.setattr("examgen.web.desk._SHORT_JOB", 0)  # as for a class that is slow to open
    code = first_code(exam)
    typed = {f"1.{part[3:]}": "" for part in exam.keys("1001") if part.startswith("Q1")}
    assert "cannot be read" in client.text("/key-in", typed | {"1.u2": "1 or 2??"}, code=code)
    assert "Saved 1 answer of 1001" in client.text("/key-in", typed | {"1.u2": ".2203"}, code=code)
    assert part(client, "1001", "u2")[0] == "correct"


def test_numbered_papers_get_their_class_later(tmp_path):
    exam = Sitting.generated(tmp_path / "exams", FIXED_THERMAL, 2)
    client, code = Client(exam.folder, "out"), first_code(exam)
    page = client.text("/collect", {"class": (BytesIO(b"student_id,name\n7001,Ann\n"), "c.csv")})
    assert "0 of 1 handed in" in page
    typed = {name[1:]: value for name, value in exam.keys().items()}
    client.text("/key-in", typed, code=code, student="7001")
    assert "<b>7 out of 7</b>" in client.text("/student", id="7001")
