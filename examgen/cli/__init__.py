"""The command line. Each command imports its work only when it runs, so that help is quick."""

import io
import sys
from typing import Annotated

import typer
from typer import Option

from examgen.cli import export, generate, grade, page, questions, send, start
from examgen.processes.tuning import tune_command

app = typer.Typer(
    help="Individual exams in finite element analysis. Start with `examgen app` or `examgen demo`.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)

app.command()(page.app)
app.command()(start.demo)
app.command()(start.init)
app.command("list")(questions.list_templates)
app.command()(questions.copy)
app.command()(questions.preview)
app.command()(questions.check)
app.command()(generate.generate)
app.command()(grade.grade)
app.command()(export.export)
app.command()(send.send)
app.command()(questions.solve)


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


def main() -> None:
    # A name that the terminal's code page lacks must not stop a run.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    tune_command()
    app()
