import pytest

from examgen.workflow.folder import Folder
from examgen.workflow.simulate import simulated_class
from examgen.workflow.start import starter_file
from tests.sitting import Sitting, run


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The demo's invented class, graded without PDFs. Tests only read it."""
    exam = Sitting(tmp_path_factory.mktemp("demo"), starter_file("demo.toml").decode(), head="")
    roster, answers = exam.folder / "roster.csv", exam.folder / "answers"
    roster.write_bytes(starter_file("invented_class.csv"))
    run("generate", exam.exam, "--roster", roster, "--out", exam.out, "--no-pdf", "--jobs", 1)
    record, setup = Folder(exam.out).load()
    answers.mkdir()
    for name, content in simulated_class(setup, record.papers).items():
        (answers / name).write_bytes(content)
    run("grade", exam.out, answers, "--no-pdf", "--jobs", 1)
    return exam
