"""One student's script, in which any answer or mark can be changed."""

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from examgen.adjusting.decisions import TOTAL, Decision, Extension
from examgen.errors import InputError
from examgen.exam.late import parse_due
from examgen.records.results import MarkedPaper
from examgen.web.desk import desk, marking
from examgen.web.views.exports import offer
from examgen.workflow.editing.sample import titles_of
from examgen.workflow.grading import queue
from examgen.workflow.grading.decided import decision_id, decisions_of, described
from examgen.workflow.grading.up_to_date import is_up_to_date

views = Blueprint("student", __name__, url_prefix="/student")


def _marked() -> MarkedPaper:
    return marking().exam.papers.get(request.args.get("id", "")) or abort(404)


@views.get("")
def page() -> ResponseReturnValue:
    exam, marked = marking().exam, _marked()
    student, folder, ids = marked.paper.student.id, exam.folder, list(exam.papers)
    issued = next((p for p in exam.record.papers if p.code == marked.paper.code), None)
    files = {
        kind.title(): folder.pdf(kind, issued.stem) for kind in ("paper", "solution") if issued
    }
    if is_up_to_date(folder):
        files["Feedback"] = folder.pdf("feedback", marked.paper.stem)
    own = [d for d in decisions_of(exam) if d.student_id == student]
    return render_template(
        "student.html", opened=exam, marked=marked, titles=titles_of(exam.setup),
        parts={(part.question, part.key.part): part for part in marked.parts},
        files={label: offer(path) for label, path in files.items() if path.is_file()},
        decisions=[(described(each), decision_id(each)) for each in own],
        before=ids[ids.index(student) - 1], after=ids[(ids.index(student) + 1) % len(ids)],
    )  # fmt: skip


@views.post("")
def decide() -> ResponseReturnValue:
    now, form, student = marking(), request.form, _marked().paper.student.id
    part = form.get("question", TOTAL, int), form.get("part", "")
    decision: Decision
    if "due" in form:
        try:
            decision = Extension(student, parse_due(form["due"]))
        except ValueError as error:
            raise InputError(str(error)) from None
    elif "answer" in form:
        decision = queue.correction(now.exam, student, part, form["answer"])
    else:
        decision = queue.mark(student, part, form["marks"].strip(), form.get("comment", ""))
    now.undo.append((what := described(decision), now.decide(decision), ""))
    desk().say(f"Saved: {what}.")
    return redirect(url_for(".page", id=student), 303)
