import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from examgen.errors import ExamgenError, InputError
from examgen.processes.programs import running
from examgen.processes.workers import Workers

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


def identify(number):
    time.sleep(0.2 if number == 0 else 0)  # so that the first finishes last
    return number, os.getpid()


def refuse(number):
    if number == 2:
        raise InputError("exam.toml: no such template")
    return number


def die(_):
    os._exit(9)


def supervise(folder):
    """Stands for a batch: runs a long program, and writes its result afterwards."""
    command = [sys.executable, "-c", "import time; time.sleep(60)"]
    with running(command, Path(folder), dict(os.environ)) as program, program.stdout:
        os.write(1, f"{os.getpid()} {program.pid}\n".encode())
        program.stdout.read()
    Path(folder, "written").touch()


def alive(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
    return state.strip()[:1] not in (b"", b"Z")


def test_results_keep_their_order_and_one_pool_serves_many_calls():
    with Workers(2) as workers:
        first = list(workers.map(identify, range(30)))
        next(workers.map(identify, range(5)))  # abandoned with work under way
        second = list(workers.map(identify, iter(range(1, 9))))
    assert [number for number, _ in first + second] == [*range(30), *range(1, 9)]
    processes = {pid for _, pid in first + second}
    assert len(processes) == 2
    assert os.getpid() not in processes


@pytest.mark.parametrize(("jobs", "tasks"), [(1, [1, 2]), (4, [1]), (None, [])])
def test_one_job_or_task_needs_no_process(jobs, tasks):
    with Workers(jobs) as workers:
        assert list(workers.map(identify, tasks)) == [(task, os.getpid()) for task in tasks]


def test_an_error_arrives_as_itself_after_the_results_before_it():
    results = []
    with pytest.raises(InputError, match="no such template"), Workers(2) as workers:
        results.extend(workers.map(refuse, range(9)))
    assert results == [0, 1]


def test_a_worker_that_dies_is_an_error():
    with pytest.raises(ExamgenError, match="status 9"), Workers(2) as workers:
        list(workers.map(die, range(4)))


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from examgen.processes.workers import Workers\n"
        "with Workers(2) as workers:\n"
        "    print(list(workers.map(abs, [-1, -2, -3])))\n"
    )
    ran = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert (ran.stdout, ran.stderr) == ("[1, 2, 3]\n", "")


@posix
@pytest.mark.parametrize(
    ("jobs", "name", "target"),
    [
        (2, "SIGINT", "group"),
        (2, "SIGINT", "parent"),
        (2, "SIGTERM", "parent"),
        (2, "SIGTERM", "group"),
        (2, "SIGKILL", "parent"),
        (1, "SIGINT", "parent"),
        (1, "SIGTERM", "parent"),
    ],
)
def test_nothing_outlives_a_stopped_run(tmp_path, jobs, name, target):
    program = f"""
import signal, sys
from examgen.processes.workers import Workers
from tests.processes.test_workers import supervise
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    with Workers({jobs}) as workers:
        list(workers.map(supervise, [sys.argv[1]] * 4))
except KeyboardInterrupt:
    sys.exit(130)
"""
    with subprocess.Popen(
        [sys.executable, "-c", program, tmp_path],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"TMPDIR": str(tmp_path)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as parent:
        pids = [int(pid) for _ in range(jobs) for pid in parent.stdout.readline().split()]
        assert len(pids) == 2 * jobs
        assert all(map(alive, pids))
        (os.killpg if target == "group" else os.kill)(parent.pid, getattr(signal, name))
        # The pipes close only when the workers, which share them, have gone too.
        _, errors = parent.communicate(timeout=30)
    assert parent.returncode != 0
    assert errors == b""
    assert not any(map(alive, pids))
    assert list(tmp_path.iterdir()) == []


def echo_or_die(task):
    if task[0] == 3:
        threading.Timer(0.001, os._exit, [9]).start()
    time.sleep(0.002)
    return task


def test_a_death_among_large_tasks_and_results_does_not_hang():
    tasks = [(number, bytes(2_000_000)) for number in range(40)]
    with pytest.raises(ExamgenError, match="stopped unexpectedly"), Workers(2) as workers:
        list(workers.map(echo_or_die, tasks))
