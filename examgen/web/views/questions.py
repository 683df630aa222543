"""The gallery of questions, and the editor of one's own."""

from pathlib import Path

from flask import Blueprint, abort, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from examgen.errors import InputError
from examgen.files.storage import write_file
from examgen.files.validation import read_text
from examgen.problems.content import Figure
from examgen.web.desk import desk
from examgen.web.uploads import name_of, uploaded
from examgen.web.views.compose import save
from examgen.workflow.editing import own_questions as own
from examgen.workflow.editing.drafts import Draft, save_text, version_of
from examgen.workflow.editing.sample import sample_of
from examgen.workflow.start import starter_file

views = Blueprint("questions", __name__, url_prefix="/questions")

_STARTERS = {"formula": "With numbers", "choice": "Multiple choice", "written": "Written"}
_PICTURES = (".png", ".jpg", ".jpeg", ".pdf")


def _listed() -> dict[str, own.Listed]:
    """By a key that a form can send back."""
    here = desk()
    found = (each for file in own.question_files(here.workspace) for each in here.listed(file))
    return {
        f"{'' if each.shipped else here.workspace.name(each.file)}:{each.name}": each
        for each in found
    }


def _chosen() -> own.Listed:
    return _listed().get(request.values.get("question", "")) or abort(404)


def _own_file() -> Path:
    """Only a file that the gallery lists can be edited, and only if it is TOML."""
    workspace, name = desk().workspace, request.args.get("file")
    files = (file for file in own.question_files(workspace) if own.Listed(file).editable)
    return next((file for file in files if workspace.name(file) == name), None) or abort(404)


@views.get("")
def page() -> ResponseReturnValue:
    listed = _listed()
    ordered = sorted(listed.items(), key=lambda pair: (pair[1].shipped, pair[1].topic))
    figures = {
        key: [block for block in each.posed.statement if isinstance(block, Figure)][:1]
        for key, each in listed.items()
        if each.posed
    }
    return render_template(
        "gallery.html", listed=ordered, figures=figures, starters=_STARTERS,
        title=request.args.get("title", "").strip(),
    )  # fmt: skip


@views.get("/show")
def show() -> ResponseReturnValue:
    return render_template("question.html", question=_chosen())


@views.get("/sample")
def sample() -> ResponseReturnValue:
    plan = own.plan_of(_chosen().template or abort(404))
    return render_template("sample.html", sample=sample_of(plan, request.args.get("seed", "1")))


@views.post("/add")
def add() -> ResponseReturnValue:
    """An exam's file is first written with its first question, and so is valid from the start."""
    workspace, question = desk().workspace, _chosen()
    if g.entry and g.entry.file:
        draft = Draft.read(g.entry.file)
    else:
        title = request.form["title"]
        draft = Draft.new(workspace.unused(workspace.root, title, ".toml"), title)
    after = draft.with_question(question.name, own.bank_from(draft.path, question))
    own.check_found(after, question)
    if draft.version:
        save(draft, after)
    else:
        after.save()
    name = g.entry.name if g.entry else workspace.name(draft.path)
    return redirect(url_for("compose.page", exam=name, q=len(after.exam.questions)), 303)


@views.post("/new")
def new() -> ResponseReturnValue:
    workspace, kind = desk().workspace, request.form["kind"]
    if kind not in _STARTERS:
        abort(400)
    file, text = own.started(
        workspace, request.form["name"], starter_file(f"questions/{kind}.toml")
    )
    save_text(file, text, "")
    return redirect(
        url_for(".edit", file=workspace.name(file), title=request.args.get("title")), 303
    )


@views.get("/edit")
def edit() -> ResponseReturnValue:
    file = _own_file()
    return render_template("editor.html", file=file, text=read_text(file), version=version_of(file))


def _text() -> str:
    return request.form["text"].replace("\r\n", "\n")


@views.post("/edit")
def save_edit() -> ResponseReturnValue:
    file = _own_file()
    own.check_text(desk().workspace, file, _text())
    save_text(file, _text(), request.form["version"])
    return {"version": version_of(file)}


@views.post("/try")
def try_edit() -> ResponseReturnValue:
    found = own.tried(desk().workspace, _own_file(), _text(), request.args.get("seed", "1"))
    return render_template("sample.html", sample=found)


@views.post("/picture")
def picture() -> ResponseReturnValue:
    for file in uploaded("picture"):
        name = Path(name_of(file))
        if name.suffix.lower() not in _PICTURES:
            raise InputError(f"{name} is no PNG, JPEG or PDF. Save the picture as one.")
        path = desk().workspace.unused(_own_file().parent, name.stem, name.suffix.lower())
        write_file(path, file.stream)
        return {"line": f'image = {{ file = "{path.name}", description = "" }}\n'}
    raise InputError("Choose a picture.")
