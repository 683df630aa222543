"""The arguments and flags that several commands take."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Folder = Annotated[Path, Argument(metavar="DIR", help="The exam's folder, made by generate.")]
Jobs = Annotated[int | None, Option(min=1, metavar="N", help="Cores to use. Default: all.")]
NoPdf = Annotated[bool, Option("--no-pdf", help="Write no PDFs, and so need no TeX.")]
Tex = Annotated[
    str | None, Option(metavar="ENGINE", help="Your own pdflatex, xelatex or lualatex.")
]
AllowPending = Annotated[bool, Option("--allow-pending", help="Count pending marks as 0.")]
AllowStale = Annotated[
    bool, Option("--allow-stale", help="Use the feedback though the folder has changed since.")
]
IdColumn = Annotated[str | None, Option(metavar="HEADING", help="The column of student ids.")]
Banks = Annotated[list[Path] | None, Option("--bank", metavar="DIR", help="Your own templates.")]
Options = Annotated[
    list[str] | None, Option("--option", metavar="NAME=VALUE", help="An option of the template.")
]
Units = Annotated[str, Option(metavar="SI|US", help="The units of a template.")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
