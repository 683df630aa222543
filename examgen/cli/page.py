"""`app`."""

import webbrowser
from pathlib import Path
from threading import Thread
from typing import Annotated

from typer import Argument, Option

from examgen.cli.terminal import run
from examgen.workflow.outcome import Outcome


def app(
    folder: Annotated[Path, Argument(metavar="[FOLDER]", help="Holds your exams.")] = Path(),
    port: Annotated[
        int,
        Option(min=0, max=65535, metavar="N", help="Default: any free one.", show_default=False),
    ] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Open a page in your browser for the whole job: compose, issue, review and export."""
    from examgen.web.server import serve

    def ready(address: str) -> None:
        print(f"Until you press Ctrl-C, your exams are at {address}", flush=True)
        if not no_browser:
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    def step(_: object) -> Outcome:
        serve(folder, port, ready)
        return Outcome()

    run(step, lambda _: [])
