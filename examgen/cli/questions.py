"""`list`, `copy`, `preview`, `check` and `solve`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from examgen.cli import question_wording as wording
from examgen.cli.options import Banks, Json, Options, Tex, Units
from examgen.cli.terminal import run, wrote


def list_templates(
    name: Annotated[str | None, Argument(metavar="[TEMPLATE]", help="Default: all.")] = None,
    json: Json = False,
    bank: Banks = None,
) -> None:
    """Show the templates, with their options, givens and parts."""
    from examgen.workflow.catalogue import catalogue

    run(
        lambda _: catalogue(bank or (), name),
        lambda found: wording.templates(found, json),
        input_at_fault=True,
    )


def copy(
    template: Annotated[str, Argument(help="A shipped template's name.")],
    bank: Annotated[Path, Option(metavar="DIR", help="Your own folder.")] = Path("questions"),
    name: Annotated[str | None, Option(help="Default: my_TEMPLATE.")] = None,
) -> None:
    """Copy a shipped template into your own bank, to change it there."""
    from examgen.workflow.copy_template import copy_template

    run(
        lambda _: copy_template(template, bank, name),
        lambda copied: [
            f"Wrote {copied.path}. To set it, put this in an exam file:",
            f'  bank = "{bank.as_posix()}"',
            "  [[question]]",
            f'  template = "{copied.name}"',
        ],
    )


def preview(
    template: Annotated[str, Argument(help="A template's name or file, or an exam file.")],
    seed: Annotated[str, Option(metavar="S")] = "1",
    out: Annotated[Path | None, Option(metavar="FILE", help="Default: in output/.")] = None,
    option: Options = None,
    units: Units = "SI",
    bank: Banks = None,
    tex: Tex = None,
) -> None:
    """Make one paper with its solution."""
    from examgen.workflow.load import load_exam_or_template
    from examgen.workflow.preview import preview

    pdf = out or Path("output") / f"{Path(template).stem}-preview.pdf"
    run(
        lambda _: preview(
            load_exam_or_template(template, option or (), units, bank or ()), seed, pdf, tex
        ),
        wrote,
    )


def check(
    subject: Annotated[str, Argument(metavar="EXAM_OR_TEMPLATE")],
    draws: Annotated[int, Option(min=1, metavar="N", help="Of each question.")] = 500,
    option: Options = None,
    units: Units = "SI",
    bank: Banks = None,
) -> None:
    """Report rejected draws, the spread of the keys, and errors."""
    from examgen.workflow.check import check
    from examgen.workflow.load import load_exam_or_template

    run(
        lambda progress: check(
            load_exam_or_template(subject, option or (), units, bank or ()), draws, progress
        ),
        wording.checks,
        input_at_fault=True,
    )


def solve(
    model: Annotated[Path, Argument(help="A JSON or TOML model file.")],
    json: Json = False,
    pdf: Annotated[Path | None, Option(metavar="FILE", help="Write the worked solution.")] = None,
    tex: Tex = None,
) -> None:
    """Solve a finite element model."""
    from examgen.workflow.solve import solve_model

    run(lambda _: solve_model(model, pdf, tex), lambda solved: wording.results(solved, json))
