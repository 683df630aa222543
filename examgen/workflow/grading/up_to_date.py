"""Writing the results again where decisions have been made since the last run."""

from examgen.reporting.history import last_run
from examgen.workflow.folder import Folder
from examgen.workflow.grade import grade
from examgen.workflow.grading.open_exam import open_exam
from examgen.workflow.grading.standing import inputs_of, without_feedback
from examgen.workflow.outcome import Outcome, Progress


def is_up_to_date(folder: Folder) -> bool:
    run, now = last_run(folder.results), inputs_of(folder)
    return run is not None and all(
        run.inputs.get(n, "") == now.get(n, "") for n in run.inputs | now
    )


def bring_up_to_date(
    folder: Folder, progress: Progress, *, feedback: bool = False, always: bool = False
) -> Outcome:
    """With `feedback`, every student's is typeset too. A folder with nothing to mark is left."""
    run = last_run(folder.results)
    if not (run or always or open_exam(folder.root, progress=progress).answers):
        return Outcome()
    if run and not always and is_up_to_date(folder):
        feedback = feedback and bool(without_feedback(folder, folder.load()[0], run))
        if not feedback:
            return Outcome()
    return grade(folder.root, pdf=feedback, progress=progress)
