"""The lecturer's page, without a browser and as a real server. All students are invented."""

import html
import re
import subprocess
import sys
from contextlib import contextmanager
from io import BytesIO

import pytest

from examgen.web.server import create_app
from tests.sitting import FIXED_THERMAL, Sitting

TOKEN, PORT = "secret", 8000
ROSTER = ["1001,Ann Invented", "1002,Bo Invented", "1003,Cy Invented"]
WRITTEN = """
[[question]]
template = "written"
marks = 3
options = { text = "Why?", scheme = [{ marks = 1, for = "One" }, { marks = 2, for = "Two" }] }
"""


class Client:
    def __init__(self, folder, exam=""):
        self.app = create_app(folder, TOKEN, PORT)
        self.desk, self.exam = self.app.extensions["desk"], exam
        self.http = self.app.test_client()

    def ask(self, path, data=None, headers=None, **query):
        """One request, to which nothing is added but the token, the exam and the host."""
        query = {"token": TOKEN, "exam": self.exam} | query
        return self.http.open(
            path, base_url=f"http://127.0.0.1:{PORT}", method="GET" if data is None else "POST",
            query_string=None if "?" in path else query, data=data, headers=headers,
        )  # fmt: skip

    def text(self, path, data=None, **query):
        """The page that a browser would end on, after any job."""
        response = self.ask(path, data, **query)
        while response.status_code == 303:
            if self.desk.job:
                self.desk.job.wait()
            response = self.ask(response.location)
        return response.text

    def hand_in(self, **files):
        answers = [(BytesIO(text.encode()), f"{name}.csv") for name, text in files.items()]
        return self.text("/collect", {"answers": answers})

    def decide(self, **form):
        """On the first task of the queue."""
        return self.text(attribute(self.text("/review"), 'class="card task"', "action"), form)


def attribute(page, after, name):
    return html.unescape(re.search(rf'{re.escape(after)}[^>]*? {name}="([^"]*)"', page)[1])


def sheet(student, **answers):
    rows = (f"{student},{1 + (part == 'answer')},{part},{text}" for part, text in answers.items())
    return "\n".join(["student_id,question,part,answer", *rows])


@pytest.fixture
def exam(tmp_path):
    return Sitting.generated(tmp_path / "exams", FIXED_THERMAL + WRITTEN, ROSTER)


@pytest.fixture
def client(exam):
    return Client(exam.folder, "out")


@contextmanager
def served(folder):
    """Yields the process, and the address that it printed."""
    command = [sys.executable, "-m", "examgen", "app", str(folder), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process, re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.kill()
