"""Values that were changed in the instructor's own templates after papers had been issued."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from examgen.authoring.instance import Numerical
from examgen.authoring.template import shipped_bank
from examgen.errors import InputError
from examgen.files.storage import remove, write_file
from examgen.variants.plan import ExamSetup, Plan
from examgen.workflow.folder import Folder

_DRAWS = 20


def changed_values(folder: Folder, issued: ExamSetup, now: ExamSetup) -> list[str]:
    """Issued papers replay their stored givens, so no check of their keys would show this."""
    found = _list(folder).read_text("utf-8").splitlines() if _list(folder).is_file() else []
    for plan in now.plans:
        if plan.template.file.parent != shipped_bank():
            with suppress(InputError):
                old = issued.plan(plan.number, plan.source)
                if names := dict.fromkeys(_drawn_otherwise(old, plan)):
                    file = plan.template.file.name
                    found.append(f"question {plan.number}: {file} changed {', '.join(names)}")
    return list(dict.fromkeys(found))


def remember(folder: Folder, changes: list[str]) -> list[str]:
    """The copy of the template is about to be replaced, and would show no change. Warnings."""
    if changes:
        write_file(_list(folder), "\n".join(changes).encode())
    else:
        remove([_list(folder)])
    return [
        f"In {change} after papers were issued. Those papers keep the values that they print, "
        "and only later students get the new ones. To give everyone the new values, replace all "
        "the papers with `examgen generate --force`."
        for change in changes
    ]


def _list(folder: Folder) -> Path:
    return folder.private / "changed_values.txt"


def _drawn_otherwise(old: Plan, new: Plan) -> Iterator[str]:
    for n in range(_DRAWS):
        before, after = (plan.given(f"sample {n}") for plan in (old, new))
        with suppress(InputError):  # a draw may be unsound, yet its values have been drawn
            if not isinstance(old.build(before), Numerical):
                return
        with suppress(InputError):
            new.build(after)
        for name in before.offered.keys() & after.offered.keys():
            if before.offered[name] != after.offered[name]:
                yield name
