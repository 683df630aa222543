"""Real kills and failed writes, in real runs of the commands."""

import os
import shutil
import signal
import subprocess
import sys
import time
from itertools import count
from pathlib import Path

import pytest

from tests.sitting import Sitting, pdf_text, questions, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses signals, rlimits and /proc")

# A kill is tried at every write, and the gentler faults at every third.
FAULTS = [("SIGKILL", 1), ("SIGINT", 3), ("full_disk", 3)]
MESSAGES = {"SIGKILL": "", "SIGINT": "Interrupted. Run the same", "full_disk": "the disk is full"}


def visible(folder):
    """What a user would take for finished files, apart from those with a time in them.

    A PDF stands for its text, since its fonts depend on what else was set in the same run.
    """
    return {
        name: pdf_text(path) if path.suffix == ".pdf" else path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and not path.name.startswith(".")
        if not {"backups", "history"} & set(path.parts)
        if (name := path.relative_to(folder).as_posix()) != "results/report.html"
    }


def after_each_fault(folder, arguments, fault, every):
    """The folder's files before, after a fault and after a clean run. Then it is run again."""
    start = shutil.copytree(folder, folder.with_name("start"))
    before = visible(folder)
    run(*arguments)
    finished = visible(folder)
    for nth in count(1, every):
        shutil.rmtree(folder)
        shutil.copytree(start, folder)
        script = Path(__file__).with_name("faulty_run.py")
        command = [sys.executable, script, fault, nth, folder, *arguments]
        result = subprocess.run(list(map(str, command)), capture_output=True, text=True)
        if result.returncode == 0:
            assert nth > 6, "the fault never struck"
            return
        assert MESSAGES[fault] in result.stderr
        assert "Traceback" not in result.stderr
        left = visible(folder)
        for name, content in left.items():
            assert content in (before.get(name), finished.get(name)), f"{name} at write {nth}"
        yield before, left, finished
        run(*arguments)
        assert not list(folder.rglob("*unfinished"))
        again = visible(folder)
        assert again.keys() == finished.keys()
        # Against a run that did finish its marks, a second one rightly finds no change.
        assert {name for name in again if again[name] != finished[name]} <= {"results/changes.csv"}


@pytest.mark.parametrize(("fault", "every"), FAULTS)
def test_replacing_papers_never_mixes_old_and_new(tmp_path, fault, every):
    exam = Sitting(tmp_path, questions("shape_function"))
    exam.generate(2, pdf=True)
    old_record = (exam.out / "private/record.json").read_bytes()
    arguments = ["generate", exam.exam, "--count", 2, "--out", exam.out, "--jobs", 1]
    arguments += ["--seed", "another", "--force"]
    for before, left, finished in after_each_fault(exam.out, arguments, fault, every):
        recorded = before if left["private/record.json"] == old_record else finished
        assert [name for name in left if left[name] != recorded[name]] == []
        assert old_record in [path.read_bytes() for path in exam.out.rglob("record.json")]


@pytest.mark.parametrize(("fault", "every"), FAULTS)
def test_regrading_keeps_the_earlier_results(tmp_path, fault, every):
    exam = Sitting(tmp_path, questions("shape_function"))
    exam.generate(2)
    exam.grade({"S001": exam.keys(), "S002": {"Q1.xi": "7"}}, pdf=True)
    exam.override("S002,1,xi,0.5,Right on paper")
    arguments = ["grade", exam.out, tmp_path / "answers.csv", "--jobs", 1]
    for before, left, _ in after_each_fault(exam.out, arguments, fault, every):
        kept = exam.out / "results/history/0001/marks.csv"
        assert kept.read_bytes() == before["results/marks.csv"]
        assert left["overrides.csv"] == before["overrides.csv"]


def tex_processes(scratch):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if "tex" in (process / "comm").read_text():
                found += [process] if (process / "cwd").readlink().is_relative_to(scratch) else []
        except OSError:
            continue
    return found


def test_a_second_run_is_refused_and_ctrl_c_leaves_no_tex(tmp_path):
    endless = "options = { text = '$\\def\\again{\\again}\\again$' }"
    exam = Sitting(tmp_path, questions("written") + endless)
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    arguments = ["generate", exam.exam, "--count", "60", "--out", exam.out, "--jobs", "2"]
    with subprocess.Popen(
        [sys.executable, "-m", "examgen", *arguments],
        env=os.environ | {"TMPDIR": str(scratch)},
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as first:
        while not ((exam.out / "private/record.json").exists() and tex_processes(scratch)):
            assert first.poll() is None, first.stderr.read()
            time.sleep(0.02)
        refusal = exam.generate(3, status=1).stderr
        os.killpg(first.pid, signal.SIGINT)
        _, errors = first.communicate(timeout=60)
    assert "Another examgen command is working" in refusal
    assert "Interrupted" in errors
    assert "Traceback" not in errors
    assert tex_processes(scratch) == []
    assert not (exam.out / "handout/print.pdf").exists()
