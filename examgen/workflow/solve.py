"""Running the engine on a model file."""

import json
from pathlib import Path

from examgen.errors import InputError
from examgen.fem.assembly import assemble
from examgen.fem.model import ModelError
from examgen.fem.working import Working
from examgen.files.validation import read_tables
from examgen.problems.show import Show
from examgen.problems.structure import Structure
from examgen.topics.model_kinds import structure_from
from examgen.workflow.outcome import Outcome

_LARGEST_MATRIX = 30  # rows of K that --json lists


def solve(
    path: Path, as_json: bool = False, pdf: Path | None = None, tex: str | None = None
) -> Outcome:
    tables = read_tables(path)
    if {"model", "question"} & tables.keys():
        raise InputError(
            f"{path} is a question or exam file. `examgen preview` shows a draw and its solution."
        )
    try:
        structure = structure_from(tables, path)
        values = results(structure)
    except (ModelError, OverflowError) as error:
        raise InputError(f"{path}: {error}") from None
    outcome = Outcome(
        [f"{n:<10} {v:>15.8g}  {structure.description(n)}" for n, v in values.items()]
    )
    if as_json:
        outcome.lines = [json.dumps(values | _matrix(structure), indent=2)]
    if pdf:
        from examgen.documents import Style, worked
        from examgen.workflow.preview import write_pdf

        show = Show()
        blocks = [*structure.statement(show), *structure.solution(Working(), show)]
        outcome.warnings = write_pdf(pdf, Style("a4", None), worked(path.stem, blocks), tex)
    return outcome


def results(structure: Structure) -> dict[str, float]:
    """Everything that is found after assembly."""
    assembled, work = Working(), Working()
    assemble(structure.model, assembled)
    structure.work(work)
    names = [n for n in work.values if n not in assembled.values]
    return work.tidy((name for name in names if not name.endswith("_free")), work.scales())


def _matrix(structure: Structure) -> dict[str, float]:
    if structure.model.size > _LARGEST_MATRIX:
        return {}
    K = assemble(structure.model, Working()).K
    return {f"K_{i}_{j}": k + 0.0 for i, row in enumerate(K, 1) for j, k in enumerate(row, 1)}
