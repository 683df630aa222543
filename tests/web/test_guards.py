"""The page holds keys and grades."""

import re
import threading
from io import BytesIO
from urllib.parse import urlencode, urlsplit
from urllib.request import ProxyHandler, build_opener

import psutil
import pytest

from examgen.reading import limits
from examgen.web.views import issue
from tests.sitting import Sitting, questions
from tests.web.conftest import PORT, attribute, served, sheet

MARKUP = "<img src=x onerror=alert(1)>"


def every_request(client):
    for rule in client.app.url_map.iter_rules():
        for method in rule.methods & {"GET", "POST"}:
            yield rule.rule.replace("<path:filename>", "app.css"), {} if method == "POST" else None


@pytest.mark.parametrize(
    "change",
    [
        {"token": None},
        {"token": "secreT"},
        {"token": "sécret"},
        {"headers": {"Host": f"elsewhere.invalid:{PORT}"}},
        {"headers": {"Host": f"127.0.0.1:{PORT + 1}"}},
        {"headers": {"Origin": "http://elsewhere.invalid"}},
        {"headers": {"Origin": f"http://127.0.0.1:{PORT + 1}"}},
        {"headers": {"Origin": "null"}},
    ],
    ids=str,
)
def test_every_address_needs_the_token_its_own_host_and_its_own_origin(client, change):
    assert client.ask("/", headers={"Origin": f"http://127.0.0.1:{PORT}"}).status_code == 200
    answers = [client.ask(*each, **change) for each in [*every_request(client), ("/none", None)]]
    assert len(answers) > 30
    assert {answer.status_code for answer in answers} == {403}
    assert not any("secret" in answer.text for answer in answers)


def test_no_path_leaves_the_folder(client, exam, tmp_path):
    outside = Sitting(tmp_path / "outside", questions("gap"))
    outside.generate()
    (outside.folder / "key.pdf").write_text("private")
    (exam.folder / "link").symlink_to(outside.folder)
    (exam.folder / "questions").mkdir()
    (exam.folder / "questions/own.toml").symlink_to(outside.exam)
    (exam.out / "exports").mkdir()
    (exam.out / "exports/key.pdf").symlink_to(outside.folder / "key.pdf")
    (exam.out / "exports/own.pdf").write_text("offered")
    assert client.text("/download", file="exports/own.pdf") == "offered"
    for name in ("../outside/exam.toml", str(outside.exam), "link/exam.toml", "link/out"):
        assert client.ask("/compose", exam=name).status_code == 404
    for name in ("../../outside/key.pdf", str(outside.folder / "key.pdf"), "exports/key.pdf"):
        assert client.ask("/download", file=name).status_code == 404
    for name in ("../outside/exam.toml", "questions/own.toml"):
        assert client.ask("/questions/edit", file=name).status_code == 404
    assert client.ask("/static/../server.py").status_code == 404

    before = set(tmp_path.rglob("*"))
    for path, field in (("/issue/roster", "roster"), ("/collect", "answers")):
        client.text(path, {field: (BytesIO(b"student_id\n1\n"), "../../../../../escaped.csv")})
    client.text("/questions/add", {"title": "../../escaped", "question": ":gap"}, exam="")
    client.text("/questions/new", {"name": "../../escaped", "kind": "formula"})
    new = set(tmp_path.rglob("*")) - before
    assert len([path for path in new if "escaped" in path.name]) == 4
    assert all(path.is_relative_to(exam.folder) for path in new)

    text = {"text": 'title = "T"\ntext = "T"\nimage = "../../outside/key.pdf"', "version": ""}
    for path in ("/questions/try", "/questions/edit"):
        assert "is outside" in client.text(path, text, file="questions/escaped.toml")


def test_uploads_keep_to_the_readers_limits(client, exam, monkeypatch):
    roster = BytesIO(b"x" * (limits.MAX_FILE_BYTES + 1))
    assert "limit of 50 MB" in client.text("/issue/roster", {"roster": (roster, "r.csv")})
    assert client.app.config["MAX_CONTENT_LENGTH"] <= limits.MAX_ZIP_BYTES + limits.MEGABYTE
    client.app.config["MAX_CONTENT_LENGTH"] = 1000
    assert "Add it in batches" in client.hand_in(big="x" * 2000)
    assert not (exam.out / "private/submissions").exists()
    client.app.config["MAX_CONTENT_LENGTH"] = None
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 100)
    client.hand_in(big=sheet("1001", u2="1" * 200))
    assert "larger than the limit" in client.text("/review")


def test_an_uploaded_file_is_never_run(client, exam):
    code = f"open({str(ran := exam.folder / 'ran')!r}, 'w')".encode()
    client.text("/questions/new", {"name": "own", "kind": "formula"})
    for path, field in [
        ("/issue/roster", "roster"),
        ("/questions/picture", "picture"),
        *(("/collect", field) for field in ("answers", "class", "worksheet", "marks")),
    ]:
        client.text(path, {field: (BytesIO(code), "thermal.py")}, file="questions/own.toml")
    assert len(list(exam.folder.rglob("thermal.py"))) >= 5
    for path, data in every_request(client):
        client.text(path) if data is None else None
    assert not ran.exists()
    (exam.folder / "questions/code.py").write_text("")
    assert (
        client.ask("/questions/edit", {"text": code}, file="questions/code.py").status_code == 404
    )


def test_students_text_stays_text(client):
    pages = [
        client.hand_in(
            **{MARKUP: sheet(MARKUP, u2=MARKUP), "own": sheet("1001", u2=MARKUP, answer=MARKUP)}
        ),
        client.text("/student", id="1001"),
        client.text("/key-in", code="1001"),
        client.text("/review"),
        client.decide(action="aside"),
        client.decide(action="answer", text="-"),
        client.text("/review/decided"),
        client.text("/results/report"),
        client.text("/issue/roster", {"roster": (BytesIO(f"id,name\n1,{MARKUP}".encode()), "r")}),
    ]
    assert all("img src=x" in page and "<img src=x" not in page for page in pages)
    assert "script-src 'self';" in client.ask("/").headers["Content-Security-Policy"]


def test_a_job_can_be_cancelled_and_nothing_else_starts_meanwhile(client, exam, monkeypatch):
    held, generate = threading.Event(), issue.generate
    monkeypatch.setattr(issue, "generate", lambda *a, **k: held.wait(30) and generate(*a, **k))
    before = (exam.out / "private/record.json").read_bytes()
    watching = client.ask("/issue", {"count": 50}).location
    assert "Making the papers" in client.ask(watching).text
    assert client.ask("/results").location == watching
    assert client.ask("/issue", {"count": 5}).status_code == 409
    client.ask("/job/cancel", {})
    held.set()
    assert "Cancelled" in client.text("/issue")
    assert (exam.out / "private/record.json").read_bytes() == before


def test_it_listens_on_loopback_alone_and_a_kill_loses_no_decision(client, exam):
    client.hand_in(own=sheet("1001", u2="0.2203", answer="Because."))
    with served(exam.folder) as (process, address):
        sockets = psutil.Process(process.pid).net_connections()
        assert [s.laddr for s in sockets] == [("127.0.0.1", urlsplit(address).port)]
        fetch, origin = build_opener(ProxyHandler({})).open, address.partition("/?")[0]
        page = ""
        while "card task" not in page:
            page = fetch(f"{origin}/review?exam=out&{urlsplit(address).query}").read().decode()
            assert re.search("card task|Opening the exam", page)
        action = attribute(page, 'class="card task"', "action")
        fetch(origin + action, urlencode({"action": "marks", "marks": "2.5"}).encode()).close()
    assert [row["marks"] for row in exam.table("overrides.csv")] == ["2.5"]
