import subprocess
import sys
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from examgen.cli import app
from examgen.mailing import server
from tests.mailing.conftest import PASSWORD, ROSTER
from tests.sitting import pdf_text, rows, run

EVERYONE = ["ada", "ben", "cy", "di"]
ANSWERS = {student: {"Q1.u2": "0.2203"} for student in ("1001", "1002", "1003")}


def command(sitting, post, what="papers"):
    place = ["--smtp", f"127.0.0.1:{post.port}", "--from", "Dr Invented <dr@uni.example>"]
    return ["send", str(sitting.out), what, *place, "--user", "lecturer", "--rate", "1e6"]


def send(sitting, post, *flags, what="papers", status=0):
    return run(*command(sitting, post, what), "--yes", *flags, status=status).output


def test_each_student_gets_their_own_files_once(sitting, post):
    said = send(sitting, post.open())
    assert "4 messages like this" in said and "Dear Ada Brook," in said
    assert post.to == EVERYONE and all(post.encrypted)
    for number, ([address], message) in enumerate(post.got, start=1001):
        paper, sheet = (part.get_payload(decode=True) for part in message.iter_attachments())
        assert message["To"] == address
        assert paper == (sitting.out / f"handout/papers/{number}.pdf").read_bytes()
        assert sheet == (sitting.out / f"handout/sheets/{number}.csv").read_bytes()
    assert "Dear Bén Cole," in post.got[1][1].get_body().get_content()
    assert "Sent before, and unchanged: 4 students" in send(sitting, post)
    sitting.enrol(ROSTER.replace("cy@", "cyril@") + "1005,Ed Fox,ed@uni.example\n")
    send(sitting, post)
    send(sitting, post, "--student", "1002")
    assert post.to[4:] == ["cyril", "ed", "ben"]
    files = [path for path in sitting.folder.rglob("*") if path.is_file()]
    assert PASSWORD not in said and not any(PASSWORD.encode() in f.read_bytes() for f in files)


@pytest.mark.parametrize(("typed", "sent"), [("y\n", 4), ("\n", 0), ("no\n", 0), ("", 0)])
def test_it_asks_first(sitting, post, typed, sent):
    said = CliRunner().invoke(app, command(sitting, post.open()), input=typed).output
    assert "Send now?" in said and len(post.got) == sent


def test_a_dry_run_needs_no_server(sitting, post):
    assert "4 messages like this" in send(sitting, post, "--dry-run")
    assert not (sitting.out / "private/sent.jsonl").exists()


def test_the_lecturer_words_the_message(sitting, post):
    file = sitting.folder / "message.txt"
    file.write_bytes("Subject: Devoir {id}\r\n\r\nChère {name}, voilà {title}.".encode("cp1252"))
    send(sitting, post.open(), "--message", file)
    message = post.got[0][1]
    assert message["Subject"] == "Devoir 1001"
    assert message.get_body().get_content().strip() == "Chère Ada Brook, voilà Test."
    file.write_text("Hello,\n{nme}")
    said = send(sitting, post, "--message", file, status=2)
    assert "message.txt, line 2" in said and "Did you mean 'name'" in said


def test_refused_and_missing_addresses_are_listed_and_the_rest_are_sent(sitting, post):
    sitting.enrol(ROSTER + "1005,Ed Fox,\n")
    post.refuses = {"ben@uni.example": "550 No such user", "cy@uni.example": "452 Mailbox full"}
    said = send(sitting, post.open(), status=1)
    assert "ben@uni.example (1002): 550 No such user" in said and "452 Mailbox full" in said
    assert "no email address for 1005" in said
    post.refuses = {}
    send(sitting, post, status=1)
    assert post.to == ["ada", "di", "ben", "cy"]


def test_a_dropped_connection_is_made_again(sitting, post):
    drops = [True, False, True]
    post.on_message = lambda smtp: drops and drops.pop() and (smtp.transport.abort() or "421 Gone")
    send(sitting, post.open())
    assert post.to == EVERYONE and not drops


def test_a_server_that_has_had_enough_stops_the_run(sitting, post):
    post.on_message = lambda smtp: len(post.got) == 2 and "421 Too many messages"
    assert "Too many messages" in send(sitting, post.open(), status=1)
    post.on_message = lambda smtp: None
    send(sitting, post)
    assert post.to == EVERYONE


def test_after_a_kill_the_rest_are_sent(sitting, post):
    def kill_at_the_third(smtp):
        if len(post.got) == 2:
            process.kill()
            return "451 Not taken"
        return None

    post.on_message = kill_at_the_third
    words = [sys.executable, "-m", "examgen", *command(sitting, post.open()), "--yes"]
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    assert process.wait(120) != 0 and post.to == ["ada", "ben"]
    with (sitting.out / "private/sent.jsonl").open("a") as log:
        log.write('\n{"time": "20')
    post.on_message = lambda smtp: None
    assert "stopped while sending to 1003" in send(sitting, post)
    send(sitting, post)
    assert post.to == EVERYONE


def test_it_keeps_to_the_rate(sitting, post, monkeypatch):
    now, times = [100.0], []
    clock = SimpleNamespace(monotonic=lambda: sum(now), sleep=now.append)
    monkeypatch.setattr(server, "time", clock)
    post.on_message = lambda smtp: times.append(sum(now))
    send(sitting, post.open(), "--rate", "20")
    assert times == [100, 103, 106, 109]


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("ben@", "ADA@", "1001 and 1002 have the same address"),
        ("ben@uni.example", '"ben@uni.example, cy@home.example"', "not one plain address"),
        ("ben@uni.example", "=?utf-8?q?ada?=@uni.example", "not one plain address"),
        ("Cy Dunn", '"Cy Dunn\nBcc: ada@uni.example"', "line break"),
    ],
)
def test_a_doubt_about_who_gets_what_stops_everything(sitting, post, old, new, reason):
    sitting.enrol(ROSTER.replace(old, new))
    assert reason in send(sitting, post.open(), status=2)
    assert reason in merge(sitting, status=2).output
    assert not post.got
    sitting.enrol(ROSTER)
    send(sitting, post)
    assert post.to == EVERYONE


def test_a_file_under_another_students_name_stops_it(sitting, post):
    papers = sitting.out / "handout/papers"
    (papers / "1002.pdf").write_bytes((papers / "1003.pdf").read_bytes())
    assert "not the paper that was made for 1002" in send(sitting, post.open(), status=2)
    assert not post.got


def test_a_server_with_no_login_does_not_blame_the_password(sitting, post):
    assert "Leave out --user" in send(sitting, post.open("no login"), status=2)
    assert not post.got


def test_a_wrong_password_is_not_shown(sitting, post, monkeypatch):
    monkeypatch.setenv("EXAMGEN_SMTP_PASSWORD", "pässword")
    said = send(sitting, post.open(), status=2)
    assert "did not accept the login of lecturer" in said and "ssword." in said
    assert "pässword" not in said
    post.password = "pässword"
    send(sitting, post)
    assert post.to == EVERYONE


def test_a_server_elsewhere_needs_tls(sitting, post, monkeypatch):
    assert server.is_loopback("::1") and not server.is_loopback("localhost.uni.example")
    send(sitting, post.open("none"), "--student", "1001")
    monkeypatch.setattr(server, "is_loopback", lambda host: False)
    assert "offers no TLS" in send(sitting, post, status=2)
    assert post.to == ["ada"]


@pytest.mark.parametrize("tls", ["starttls", "always"])
def test_a_server_elsewhere_needs_a_trusted_certificate(sitting, post, monkeypatch, tls):
    monkeypatch.setattr(server, "is_loopback", lambda host: False)
    monkeypatch.setattr(server, "_TLS_FROM_THE_START", post.port if tls == "always" else 465)
    assert "cannot be trusted" in send(sitting, post.open(tls), status=1)
    post.authority.cert_pem.write_to_path(sitting.folder / "ca.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(sitting.folder / "ca.pem"))
    send(sitting, post)
    assert post.to == EVERYONE and all(post.encrypted)


def test_feedback_goes_again_only_to_those_whose_marks_changed(sitting, post):
    assert "no marks yet" in send(sitting, post.open(), what="feedback", status=2)
    sitting.grade(ANSWERS)
    assert "without --no-pdf" in send(sitting, post, what="feedback", status=2)
    sitting.grade(ANSWERS, pdf=True)
    assert "no marks: 1004" in send(sitting, post, what="feedback")
    sitting.override("1002,1,sigma1,0.5,Seen in the working: ± ÆØ")
    assert "has changed" in send(sitting, post, what="feedback", status=2)
    assert "Nothing was sent" in send(sitting, post, "--allow-stale", what="feedback")
    sitting.grade(ANSWERS, pdf=True)
    send(sitting, post, what="feedback")
    assert post.to == ["ada", "ben", "cy", "ben"]
    [attached] = post.got[-1][1].iter_attachments()
    (sitting.folder / "got.pdf").write_bytes(attached.get_content())
    assert "Seen in the working" in pdf_text(sitting.folder / "got.pdf")


def test_feedback_waits_for_pending_marks(sitting, post):
    sitting.write('[[question]]\ntemplate = "written"\nmarks = 2\n')
    sitting.enrol(ROSTER, "--force")
    sitting.grade({"1001": {"Q1.answer": "Because."}}, pdf=True)
    assert "pending" in send(sitting, post.open(), what="feedback", status=2)
    assert "'feedback' is left empty" in merge(sitting).output
    send(sitting, post, "--allow-pending", what="feedback")
    assert post.to == ["ada"]


def merge(sitting, status=0):
    out = sitting.folder / "list.csv"
    return run("export", sitting.out, "--to", "mail-merge", "--out", out, status=status)


def test_the_list_for_a_mail_program(sitting):
    sitting.grade(ANSWERS, pdf=True)
    merge(sitting)
    listed = rows(sitting.folder / "list.csv")
    assert [row["email"] for row in listed] == [f"{name}@uni.example" for name in EVERYONE]
    for row in listed[:3]:
        assert row["student_id"] in pdf_text(row["paper"]) and row["code"] in pdf_text(row["paper"])
        assert row["student_id"] in pdf_text(row["feedback"])
        assert rows(row["sheet"])[0]["student_id"] == row["student_id"]
    assert listed[3]["feedback"] == ""
