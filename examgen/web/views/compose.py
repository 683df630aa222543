"""The exam file in forms, beside a sample."""

from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from examgen.errors import InputError
from examgen.exam.file import Exam
from examgen.variants.plan import ExamSetup
from examgen.web.desk import desk, entry
from examgen.web.views.exports import offer
from examgen.workflow.editing import forms
from examgen.workflow.editing.drafts import Draft, save_text, version_of
from examgen.workflow.editing.sample import draw_of, outline_rows, sample_paper
from examgen.workflow.folder import setup_of
from examgen.workflow.grading.kept import read_kept
from examgen.workflow.outcome import Progress
from examgen.workflow.preview import preview

views = Blueprint("compose", __name__, url_prefix="/compose")

_MOST_UNDONE = 200
_GROUPS = {"section": forms.section_form, "choice": forms.choice_form}


def _draft() -> Draft:
    if not (file := entry().file):
        raise InputError(
            "The exam file that these papers were made from is not in this folder, so it cannot "
            "be edited here. The papers can still be marked."
        )
    return Draft.read(file)


def _edited() -> Draft:
    """Saving it fails if the file is no longer as the page showed it."""
    return replace(_draft(), version=request.form.get("version", ""))


def save(before: Draft, after: Draft) -> None:
    if after.text != before.text or before.version != version_of(before.path):
        after.save()
        edits = desk().edits.setdefault(after.path, [])
        edits[:] = [*edits[-_MOST_UNDONE:], (before.text, after.text)]


def _number(exam: Exam) -> int:
    """Of the question that is chosen, or 0."""
    return max(0, min(request.args.get("q", 0, int), len(exam.questions)))


def _form(draft: Draft, setup: ExamSetup) -> forms.Form:
    exam = setup.exam
    if request.args.get("q") == "groups":
        counts = {"section": len(exam.sections), "choice": len(exam.choices)}
        return {f"{name} {n}": _GROUPS[name](n) for name in _GROUPS for n in range(counts[name])}
    if not (number := _number(exam)):
        return forms.exam_form(exam, draft.tables)
    template = draw = None
    # The sample says what is wrong, and the form must still be there to mend it.
    with suppress(InputError):
        if not exam.questions[number - 1].pool:
            template = (plan := setup.plan(number)).template
            draw = draw_of(plan)
    return forms.question_form(exam, number, template, draw)


def _page(draft: Draft) -> str:
    setup = setup_of(draft.exam, draft.path)
    form, edits = _form(draft, setup), desk().edits.get(draft.path)
    rows, total = outline_rows(setup)
    return render_template(
        "compose.html", draft=draft, exam=setup.exam, rows=rows, total=total, form=form,
        texts=draft.texts(chain(*form.values())), number=_number(setup.exam),
        regraded=(kept := read_kept(entry().folder)) and kept.rules,
        can_undo=edits and edits[-1][1] == draft.text,
        new_groups={name: group(-1) for name, group in _GROUPS.items()},
    )  # fmt: skip


@views.get("")
def page() -> ResponseReturnValue:
    return _page(_draft())


@views.post("")
def change() -> ResponseReturnValue:
    draft = _edited()
    settings = chain(*_form(draft, setup_of(draft.exam, draft.path)).values())
    save(draft, draft.filled(settings, typed()))
    return {"page": _page(_draft())}


def typed() -> dict[str, str]:
    """Boxes to tick share a name with an empty field, so that none ticked is still an answer."""
    return {
        name: ", ".join(filter(None, texts)).replace("\r\n", "\n")
        for name, texts in request.form.lists()
    }


@views.post("/arrange")
def arrange() -> ResponseReturnValue:
    draft = _edited()
    action, _, about = request.form["action"].partition(" ")
    chosen: int | str = _number(draft.exam)
    if action == "undo":
        edits = desk().edits.get(draft.path)
        if edits and edits[-1][1] == draft.text:
            save_text(draft.path, edits[-1][0], draft.version)
            edits.pop()
        chosen = request.args.get("q", 0)
    elif action in ("up", "down") and chosen:
        to = max(1, min(int(chosen) + (1 if action == "down" else -1), len(draft.exam.questions)))
        save(draft, draft.moved(int(chosen), to))
        chosen = to
    elif action == "remove" and chosen:
        save(draft, draft.without("question", int(chosen) - 1))
    elif action == "add" and about in _GROUPS:
        save(draft, draft.with_group(about, _GROUPS[about](-1), typed()))
        chosen = "groups"
    elif action in _GROUPS and about.isdecimal():
        save(draft, draft.without(action, int(about)))
        chosen = "groups"
    else:
        abort(400)
    return redirect(url_for(".page", q=chosen), 303)


@views.get("/sample")
def sample() -> ResponseReturnValue:
    draft = _draft()
    setup, seed = setup_of(draft.exam, draft.path), request.args.get("seed", "1")
    found = sample_paper(setup, seed, _number(setup.exam))
    return render_template("sample.html", sample=found)


@views.post("/pdf")
def pdf() -> ResponseReturnValue:
    draft, here = _draft(), desk()
    out: Path = here.workspace.inside(entry().folder.private / "sample.pdf")
    address, seed = offer(out), request.form.get("seed", "1")

    def work(progress: Progress) -> None:
        here.report(preview(setup_of(draft.exam, draft.path), seed, out))
        here.say("A sample paper with its solution is ready.", address)

    return here.start("Typesetting a sample", work, url_for(".page", q=request.args.get("q")))
