"""The command line. Each command imports its work only when it runs, so that help is quick."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from examgen.terminal import run

app = typer.Typer(
    help="Individual exams in finite element analysis. Start with `examgen demo`.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)

Folder = Annotated[Path, Argument(metavar="DIR", help="The exam's folder, made by generate.")]
Jobs = Annotated[int | None, Option(min=1, metavar="N", help="Cores to use. Default: all.")]
NoPdf = Annotated[bool, Option("--no-pdf", help="Write no PDFs, and so need no TeX.")]
Tex = Annotated[
    str | None, Option(metavar="ENGINE", help="Your own pdflatex, xelatex or lualatex.")
]
IdColumn = Annotated[str | None, Option(metavar="HEADING", help="The column of student ids.")]
Banks = Annotated[list[Path] | None, Option("--bank", metavar="DIR", help="Your own templates.")]
Options = Annotated[
    list[str] | None, Option("--option", metavar="NAME=VALUE", help="An option of the template.")
]
Units = Annotated[str, Option(metavar="SI|US", help="The units of a template.")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"examgen {version('fea-examgen')}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def demo(
    out: Annotated[Path, Option(metavar="DIR")] = Path("output/demo"), tex: Tex = None
) -> None:
    """Generate and grade an exam for an invented class."""
    from examgen.commands.demo import demo

    run(lambda progress: demo(out, progress, tex))


@app.command()
def init(folder: Annotated[Path, Argument(metavar="[DIR]")] = Path()) -> None:
    """Write an exam file and a roster to start from."""
    from examgen.commands.start import init

    run(lambda _: init(folder))


@app.command("list")
def list_templates(
    name: Annotated[str | None, Argument(metavar="[TEMPLATE]", help="Default: all.")] = None,
    json: Json = False,
    bank: Banks = None,
) -> None:
    """Show the templates, with their options, givens and parts."""
    from examgen.commands.catalogue import catalogue

    run(lambda _: catalogue(bank or (), json, name))


@app.command()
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
    from examgen.commands.preview import preview
    from examgen.commands.subject import subject_of

    pdf = out or Path("output") / f"{Path(template).stem}-preview.pdf"
    run(lambda _: preview(subject_of(template, option or (), units, bank or ()), seed, pdf, tex))


@app.command()
def check(
    subject: Annotated[str, Argument(metavar="EXAM_OR_TEMPLATE")],
    draws: Annotated[int, Option(min=1, metavar="N", help="Of each question.")] = 500,
    option: Options = None,
    units: Units = "SI",
    bank: Banks = None,
) -> None:
    """Report rejected draws, the spread of the keys, and errors."""
    from examgen.commands.check import check
    from examgen.commands.subject import subject_of

    run(
        lambda progress: check(
            subject_of(subject, option or (), units, bank or ()), draws, progress
        )
    )


@app.command()
def generate(
    exam: Annotated[Path, Argument(help="The exam file.")],
    roster: Annotated[Path | None, Option(metavar="FILE", help="The class list.")] = None,
    count: Annotated[int | None, Option(min=1, metavar="N", help="Papers without names.")] = None,
    out: Annotated[Path | None, Option(metavar="DIR", help="Default: output/<exam>.")] = None,
    seed: Annotated[str | None, Option(metavar="S", help="In place of the exam file's.")] = None,
    jobs: Jobs = None,
    no_pdf: NoPdf = False,
    keep_tex: Annotated[bool, Option("--keep-tex", help="Leave a .tex beside each PDF.")] = False,
    tex: Tex = None,
    force: Annotated[bool, Option("--force", help="Replace papers already issued.")] = False,
    id_column: IdColumn = None,
) -> None:
    """Make every student's paper, answer sheet, key and solution."""
    from examgen.commands.generate import Request, generate

    out = out or Path("output") / exam.stem
    request = Request(
        exam, out, roster, count, id_column, seed, jobs, not no_pdf, keep_tex, tex, force
    )
    run(lambda progress: generate(request, progress))


@app.command()
def grade(
    folder: Folder,
    submissions: Annotated[
        list[Path], Argument(metavar="SUBMISSION...", help="Files, folders or zips.")
    ],
    exam: Annotated[
        Path | None, Option("--exam", metavar="EXAM", help="Mark by this file's rules.")
    ] = None,
    rekey: Annotated[bool, Option("--rekey", help="Recompute the keys from the givens.")] = False,
    no_pdf: NoPdf = False,
    jobs: Jobs = None,
    tex: Tex = None,
    id_column: IdColumn = None,
) -> None:
    """Mark the students' answers, and write the report and their feedback."""
    from examgen.commands.grade import Request, grade

    request = Request(folder, submissions, exam, rekey, id_column, jobs, not no_pdf, tex)
    run(lambda progress: grade(request, progress))


@app.command()
def export(
    folder: Folder,
    to: Annotated[
        str,
        Option(
            metavar="FORMAT",
            help="moodle-grades, canvas-grades, blackboard-grades, brightspace-grades, "
            "moodle-xml or canvas-qti.",
        ),
    ],
    out: Annotated[Path, Option(metavar="FILE")],
    allow_pending: Annotated[bool, Option("--allow-pending", help="Count them as 0.")] = False,
    column: Annotated[str | None, Option(metavar="HEADING", help="Default: the title.")] = None,
    variants: Annotated[
        int | None, Option(min=1, metavar="N", help="Of each quiz question. Default: 100.")
    ] = None,
    part: Annotated[
        list[str] | None, Option(metavar="Q1.u2", help="The part that Canvas asks of a problem.")
    ] = None,
    exam: Annotated[
        Path | None, Option("--exam", metavar="EXAM", help="Set a quiz by this file's rules.")
    ] = None,
    jobs: Jobs = None,
    tex: Tex = None,
) -> None:
    """Write marks for a gradebook, or the questions as an online quiz."""
    from examgen.commands.export import export
    from examgen.commands.quiz import Request

    request = Request(folder, to, out, exam, variants, part or (), jobs, tex)
    run(lambda progress: export(request, allow_pending, column, progress))


@app.command()
def solve(
    model: Annotated[Path, Argument(help="A JSON or TOML model file.")],
    json: Json = False,
    pdf: Annotated[Path | None, Option(metavar="FILE", help="Write the worked solution.")] = None,
    tex: Tex = None,
) -> None:
    """Solve a finite element model."""
    from examgen.commands.solve import solve

    run(lambda _: solve(model, json, pdf, tex))


def main() -> None:
    # A name that the terminal's code page lacks must not stop a run.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    app()
