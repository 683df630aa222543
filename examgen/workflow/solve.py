"""Running the engine on a model file."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from examgen.errors import InputError
from examgen.fem.assembly import assemble
from examgen.fem.model import ModelError
from examgen.fem.working import Working
from examgen.files.validation import at, read_tables
from examgen.problems.show import Show
from examgen.problems.structure import Structure
from examgen.topics.model_kinds import row_named, structure_from
from examgen.workflow.outcome import Outcome, PathName, path_of

_LARGEST_MATRIX = 30  # rows of K that --json lists


Model = PathName | Mapping[str, Any]


@dataclass(kw_only=True)
class Solved(Outcome):
    structure: Structure
    values: dict[str, float]

    def with_matrix(self) -> dict[str, float]:
        return self.values | _matrix(self.structure)


def solve(model: Model, *, pdf: PathName | None = None, tex: str | None = None) -> dict[str, float]:
    """The results of a model file, or of a dict with its keys, as `solve --json` prints them."""
    return solve_model(model, path_of(pdf), tex).with_matrix()


def solve_model(model: Model, pdf: Path | None = None, tex: str | None = None) -> Solved:
    path = Path("model" if isinstance(model, Mapping) else model)
    tables = dict(model) if isinstance(model, Mapping) else read_tables(path)
    if {"model", "question"} & tables.keys():
        raise InputError(
            f"{path} is a question or exam file. `examgen preview` shows a draw and its solution."
        )
    try:
        structure = structure_from(tables, path)
        values = results(structure)
    except (ModelError, OverflowError) as error:
        raise InputError(f"{at(path, *row_named(str(error)))}: {error}") from None
    outcome = Solved(structure=structure, values=values)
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
    return {
        f"{name}_{i}_{j}": entry + 0.0
        for name, matrix in structure.matrices().items()
        for i, row in enumerate(matrix, 1)
        for j, entry in enumerate(row, 1)
    }
