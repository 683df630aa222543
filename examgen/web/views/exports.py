"""Every format of `export`, and the files that can be downloaded."""

import re
from pathlib import Path

from flask import Blueprint, abort, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from examgen.web.desk import desk, entry, marking
from examgen.web.uploads import kept_table
from examgen.workflow.bundles import BUNDLES, write_bundle
from examgen.workflow.export import FORMATS, Format, Request, export
from examgen.workflow.grading.standing import final_marks
from examgen.workflow.grading.up_to_date import bring_up_to_date
from examgen.workflow.outcome import Progress

views = Blueprint("exports", __name__)


def formats(after_marking: bool) -> dict[str, dict[str, Format]]:
    """By what they hold. Before marking, those that cannot be made yet are left out."""
    groups: dict[str, dict[str, Format]] = {}
    for name, each in FORMATS.items():
        if after_marking or not each.needs_marks:
            groups.setdefault(each.holds, {})[name] = each
    return dict(sorted(groups.items(), key=lambda group: group[0] != "marks"))


def offer(path: Path) -> str:
    return url_for("exports.download", file=path.relative_to(entry().folder.root).as_posix())


@views.get("/download")
def download() -> ResponseReturnValue:
    """A student's file is not among these, and only a PDF is shown in the browser."""
    folder, name = entry().folder, request.args.get("file", "")
    offered = [*folder.typeset_files(), folder.private / "sample.pdf", *folder.exports.glob("*")]
    offered.append(folder.results / "marks.csv")
    path = next((p for p in offered if p.relative_to(folder.root).as_posix() == name), None)
    if not (path and path.is_file() and desk().workspace.holds(path)):
        abort(404)
    response = send_file(path, as_attachment=path.suffix != ".pdf" or "save" in request.args)
    if path.suffix == ".pdf":  # the usual policy would stop the browser's viewer
        response.headers["Content-Security-Policy"] = "frame-ancestors 'none'"
    return response


@views.post("/exports/plain")
def plain() -> ResponseReturnValue:
    """The folder's own files, as they are or in a zip."""
    here, folder, what = desk(), entry().folder, request.form["what"]
    out = folder.exports / f"{what}.zip" if what in BUNDLES else folder.results / "marks.csv"
    address = offer(here.workspace.inside(out))

    def work(progress: Progress) -> None:
        if what != "papers":
            here.report(bring_up_to_date(folder, progress, feedback=what == "feedback"))
            final_marks(folder, allow_pending=True)  # says so if there are none
        if what in BUNDLES:
            write_bundle(folder, what, out)
        here.say(f"{out.name} is ready.", address)

    return here.start(
        f"Making {out.name}", work, url_for("issue.page" if what == "papers" else ".page")
    )


@views.get("/exports")
def page() -> ResponseReturnValue:
    return render_template(
        "exports.html", opened=marking().exam, formats=formats(after_marking=True)
    )


@views.post("/exports")
def write() -> ResponseReturnValue:
    here, own, form = desk(), entry(), request.form
    chosen = FORMATS.get(to := form["to"]) or abort(404)
    name = f"{own.file.stem if own.file else own.folder.root.name}-{to}{chosen.suffix}"
    out = here.workspace.inside(own.folder.exports / name)
    address = offer(out)
    wanted = Request(
        own.folder.root, to, out, allow_pending="allow_pending" in form,
        column=form.get("column", "").strip() or None, variants=form.get("variants", None, int),
        part=form.get("part", "").replace(",", " ").split(), worksheet=kept_table("worksheet"),
    )  # fmt: skip

    def work(progress: Progress) -> None:
        if "allow_pending" in chosen.options:
            feedback = "allow_stale" in chosen.options
            here.report(bring_up_to_date(own.folder, progress, feedback=feedback))
        written = export(wanted, progress)
        private = " It holds the keys: keep it private." * written.holds_keys
        steps = re.sub(r"\s+(?=\d\. )", "\n", " ".join(map(str.strip, written.steps)))
        here.say(f"{name} is ready.{private} {steps}".strip(), address)
        here.report(written)

    back = url_for("issue.page" if request.args.get("from") == "issue" else ".page")
    return here.start(f"Making {name}", work, back)
