"""`demo` and `init`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from examgen.cli import generate, grade
from examgen.cli.options import Tex
from examgen.cli.terminal import run


def demo(
    out: Annotated[
        Path | None, Option(metavar="DIR", help="Default: output/demo, or output/hall_demo.")
    ] = None,
    tex: Tex = None,
    hall: Annotated[bool, Option("--hall", help="With handwritten answers, scanned.")] = False,
) -> None:
    """Generate and grade an exam for an invented class."""
    from examgen.workflow.demo import demo

    folder = out or Path("output/hall_demo" if hall else "output/demo")
    run(
        lambda progress: demo(folder, progress, tex, hall),
        lambda done: [
            "The students are invented, and their answers are simulated.",
            *generate.summary(done.made),
            *grade.summary(done.graded),
            "Open these first:",
            *(f"  {path}" for path in done.to_open),
            *[f'That student misread a number, and is told: "{done.misreading}"']
            * bool(done.misreading),
            *[
                "Only some of the class were scanned. To confirm the boxes that are pending, run "
                "`examgen app` and open this exam's Review."
            ]
            * hall,
        ],
    )


def init(folder: Annotated[Path, Argument(metavar="[DIR]")] = Path()) -> None:
    """Write an exam file and a roster to start from."""
    from examgen.workflow.start import init

    run(
        lambda _: init(folder),
        lambda new: [
            f"Wrote {new.exam} and {new.roster}, whose students are invented. Edit them, and "
            "then run",
            f'  examgen generate "{new.exam}" --roster "{new.roster}"',
        ],
    )
