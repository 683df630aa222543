"""Where an exam's marks stand: not made yet, out of date, waiting for a person, or final."""

from dataclasses import dataclass

from examgen.errors import InputError
from examgen.reporting.history import Run, last_run
from examgen.workflow.folder import Folder
from examgen.workflow.outcome import counted


@dataclass(frozen=True)
class Standing:
    run: Run | None  # the last one that finished, if it marked anyone
    stale: list[str]  # the files that have changed since
    pending: int  # parts
    unreadable: int


def standing(folder: Folder) -> Standing:
    run = last_run(folder.results)
    if run is None or not run.submitted:
        return Standing(None, [], 0, 0)
    stale = [str(folder.overrides)] * (run.overrides != folder.overrides_digest())
    statuses = [row["status"] for row in run.parts.values()]
    return Standing(run, stale, statuses.count("pending"), statuses.count("unreadable"))


def final_marks(
    folder: Folder, allow_pending: bool = False, allow_stale: bool = False
) -> tuple[Run, list[str]]:
    """The marks, if they are fit to leave the folder, and warnings about them."""
    now = standing(folder)
    if now.run is None:
        raise InputError(f"{folder.root} has no marks yet. Run `examgen grade` on the answers.")
    if now.stale and not allow_stale:
        raise InputError(
            f"{now.stale[0]} has changed since the marks were made. Run `examgen grade` again."
        )
    if now.pending and not allow_pending:
        raise InputError(
            f"Marks are pending for {counted(now.pending, 'part')}. Fill them in "
            f"{folder.overrides} (see {folder.results / 'overrides_blank.csv'}) and grade again, "
            "or count them as 0 with --allow-pending."
        )
    unreadable = f"{counted(now.unreadable, 'unreadable answer')} counted as 0. See review.csv."
    return now.run, [unreadable] * bool(now.unreadable)
