"""What a run of `grade` is to use: what it is given, and what the folder remembers."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from examgen.errors import InputError
from examgen.reading.files import Source
from examgen.records.record_file import Record
from examgen.records.results import ReviewItem
from examgen.reporting.history import last_run
from examgen.variants.plan import ExamSetup
from examgen.workflow.folder import Folder
from examgen.workflow.grading.earlier_answers import earlier_answers
from examgen.workflow.grading.kept import Kept, KeptFile, KeptRules, read_kept
from examgen.workflow.grading.kept_files import joined, keep, not_kept
from examgen.workflow.grading.notices import notice
from examgen.workflow.grading.regrade import read_rules
from examgen.workflow.outcome import listed


@dataclass(frozen=True)
class Request:
    submissions: Sequence[Source] | None  # None for only the kept ones
    add: bool = False
    exam: Path | None = None
    id_column: str | None = None
    roster: Path | None = None
    worksheet: Path | None = None

    @property
    def goes_on(self) -> bool:
        """Whether the kept submissions and the rules last used still hold."""
        return self.add or self.submissions is None


def recall(
    folder: Folder, record: Record, setup: ExamSetup, request: Request
) -> tuple[Kept, list[ReviewItem]]:
    """New files are copied in, but the result is not saved."""
    notices: list[ReviewItem] = []
    rules = _rules(request.exam, setup) if request.exam else None
    before = read_kept(folder) or _from_results(folder, record, setup, request, notices)
    given = request.submissions or ()
    files = keep(folder, given, before.submissions)
    folders = [str(s.resolve()) for s in given if isinstance(s, Path) and s.is_dir()]
    # Who is in the class, and what has been marked by hand, do not depend on the submissions.
    start = before if request.goes_on else Kept(roster=before.roster, hand_marks=before.hand_marks)
    kept = Kept(
        submissions=joined(start.submissions, files),
        folders=tuple(dict.fromkeys([*start.folders, *folders])),
        rules=rules or start.rules,
        id_column=request.id_column or start.id_column,
        roster=_one(folder, request.roster, "--roster") or start.roster,
        worksheet=_one(folder, request.worksheet, "--worksheet") or start.worksheet,
        hand_marks=start.hand_marks,
    )
    if request.goes_on:
        notices += map(notice, not_kept(folder, kept))
        earlier = {file.origin: file.name for file in start.submissions if file.origin}
        new = set(kept.submissions) - set(start.submissions)
        if twice := sorted(earlier[file.origin] for file in new if file.origin in earlier):
            notices.append(
                notice(
                    f"Given before, with other content: {listed(twice)}.",
                    "Both are kept, and count as attempts. If the earlier one was wrong, give all "
                    "the submissions without --add, or give it to nobody in owners.csv.",
                )
            )
    last = last_run(folder.results)
    if last and last.rules and not kept.rules:
        notices.append(
            notice(
                f"The last run used --exam {last.rules}, and this one does not.",
                "Marked by the rules that the papers were issued with.",
            )
        )
    if before.worksheet and not kept.worksheet:
        problem = f"The last run used --worksheet {before.worksheet.name}, and this one does not."
        notices.append(notice(problem, "Marked without its names and times."))
    return kept, notices


def _rules(file: Path, setup: ExamSetup) -> KeptRules:
    return KeptRules(name=str(file), origin=str(file.resolve()), tables=read_rules(file, setup)[1])


def _one(folder: Folder, path: Path | None, flag: str) -> KeptFile | None:
    if path is None:
        return None
    files = keep(folder, [path], ()) if path.is_file() else []
    if not files or files[0].problem:
        why = files[0].problem if files else "there is no such file"
        raise InputError(f"{flag} {path}: {why}. Check its name.")
    return files[0]


def _from_results(
    folder: Folder, record: Record, setup: ExamSetup, request: Request, notices: list[ReviewItem]
) -> Kept:
    """For a folder that was last graded by a release that kept nothing."""
    run = last_run(folder.results)
    if not (request.goes_on and run and run.submitted):
        return Kept()
    rules = None
    if run.rules and not request.exam:
        if not Path(run.rules).is_file():
            raise InputError(
                f"The last run used --exam {run.rules}, which cannot be found from here. Give it "
                "with --exam once more, and it will be remembered."
            )
        rules = _rules(Path(run.rules), setup)
    notices.append(
        notice(
            "The last run kept no copy of its submissions, so their answers were taken from its "
            "results.",
            "What that run could not use is in its review.csv, under results/history. To read "
            "the files themselves again, give them all without --add.",
        )
    )
    files = keep(folder, [earlier_answers(run, record.papers)], ())
    return Kept(submissions=tuple(files), rules=rules)
