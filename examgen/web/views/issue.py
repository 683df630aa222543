"""From a roster to the papers."""

from pathlib import Path

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from examgen.errors import InputError
from examgen.records.record_file import summary_of
from examgen.web.desk import desk, entry
from examgen.web.uploads import kept_table, uploads_folder
from examgen.web.views.exports import formats, offer
from examgen.workflow.generate import generate
from examgen.workflow.issuing.roster_view import roster_view
from examgen.workflow.next_step import changes_since
from examgen.workflow.outcome import Progress, counted

views = Blueprint("issue", __name__, url_prefix="/issue")


def _roster() -> Path | None:
    name = request.values.get("roster")
    return next((path for path in uploads_folder("roster").glob("*") if path.name == name), None)


def _columns() -> tuple[str | None, list[str]]:
    return request.values.get("id_column") or None, request.values.getlist("name_column")


@views.get("")
def page() -> ResponseReturnValue:
    own, roster = entry(), _roster()
    folder = own.folder
    files = {
        "All the papers, to print": folder.print_file,
        "Sign-in list": folder.sign_in,
        "The key (private)": folder.key_file,
    }
    rosters = sorted(uploads_folder("roster").glob("[!.]*"), key=lambda path: path.stat().st_mtime)
    record = None
    if own.issued:
        record = desk().remembered(folder, [folder.record], lambda: summary_of(folder.record))
    return render_template(
        "issue.html", changes=record and own.file and changes_since(record, own.file),
        roster=roster, view=roster and roster_view(roster, *_columns()),
        record=record, last_roster=rosters[-1:],
        files={label: offer(path) for label, path in files.items() if path.is_file()},
        formats=formats(after_marking=False),
    )  # fmt: skip


@views.post("/roster")
def upload() -> ResponseReturnValue:
    roster = kept_table("roster")
    return redirect(url_for(".page", roster=roster and roster.name), 303)


@views.post("")
def make() -> ResponseReturnValue:
    here, own, roster = desk(), entry(), _roster()
    if not (file := own.file):
        raise InputError("The exam file is not in this folder. Put it back to make more papers.")
    (id_column, names), force = _columns(), "force" in request.form
    count = None if roster else request.form.get("count", 0, int)
    out = here.workspace.inside(own.folder.root)
    if roster:
        # Columns that were only understood, and not chosen, keep their stand-ins for empty cells.
        usual = roster_view(roster, None, ())
        id_column = None if id_column == usual.id_column else id_column

    def work(progress: Progress) -> None:
        made = generate(
            file, roster=roster, count=count, out=out, force=force, id_column=id_column,
            name_column=names, progress=progress,
        )  # fmt: skip
        kept = f", and kept {made.kept} as issued before" if made.kept else ""
        here.say(f"Made {counted(made.new, 'new paper')}{kept}.")
        made.warnings = [w for w in made.warnings if not roster or w not in usual.warnings]
        here.report(made)

    back = url_for(".page", roster=roster and roster.name, id_column=id_column, name_column=names)
    return here.start("Making the papers", work, url_for(".page"), back)
