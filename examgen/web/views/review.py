"""The queue, one task at a time."""

from collections import Counter

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from examgen.adjusting.decisions import Decision
from examgen.errors import InputError
from examgen.web.desk import Marking, Message, desk, marking
from examgen.workflow.grading import queue
from examgen.workflow.grading.blanks import scheme_of
from examgen.workflow.grading.decided import decision_id, decisions_of, described, withdrawn
from examgen.workflow.grading.queue import Task

views = Blueprint("review", __name__, url_prefix="/review")


def _place(now: Marking) -> int | None:
    wanted = request.args.get("task")
    return next((n for n, task in enumerate(now.queue[0]) if task.id == wanted), None)


@views.get("")
def page() -> ResponseReturnValue:
    now = marking()
    return _page(now, _place(now) or 0)


def _page(now: Marking, place: int, error: str = "") -> str:
    (tasks, notes), exam = now.queue, now.exam
    firsts = {task.group: task for task in reversed(tasks)}
    groups = [(name, n, firsts[name]) for name, n in Counter(t.group for t in tasks).items()]
    return render_template(
        "review.html", opened=exam, tasks=tasks, notes=notes, groups=groups, place=place,
        error=error, undo=now.undo[-1:], **(_about(now, tasks[place]) if tasks else {}),
    )  # fmt: skip


def _about(now: Marking, task: Task) -> dict[str, object]:
    exam, about = now.exam, dict[str, object](task=task)
    if task.kind == "whose":
        about |= {"likely": queue.likely_owners(exam, task), "rows": queue.excerpt(exam, task)}
    elif task.kind == "aside" and task.scan and task.scan.kind == "repeat":
        same = (t for t in now.queue[0] if t.scan and t.scan.kind == "repeat")
        about["twins"] = [t for t in same if t.student_id == task.student_id and t is not task]
    elif task.key:
        about["answer"] = exam.answers.get(task.student_id, {}).get((task.question, task.key.part))
    if task.kind == "written":
        variant = exam.papers[task.student_id].paper.variants[task.question - 1]
        about |= {
            "scheme": scheme_of(exam.setup, variant),
            "item": queue.written_item(exam, variant),
        }
    return about


@views.post("")
def decide() -> ResponseReturnValue:
    now = marking()
    if (place := _place(now)) is None:
        desk().messages.append(Message("warning", "That one had been settled already."))
        return redirect(url_for(".page"), 303)
    tasks = now.queue[0]
    try:
        decision = _decision(now, task := tasks[place])
        now.undo.append((described(decision), now.decide(decision), task.id))
    except InputError as error:
        return _page(now, place, str(error)), 422
    waiting = {each.id for each in now.queue[0]}
    if task.id in waiting:
        desk().messages.append(Message("warning", "That was saved, but has not settled it."))
    following = (each.id for each in tasks[place:] if each.id in waiting)
    return redirect(url_for(".page", task=next(following, None)), 303)


def _decision(now: Marking, task: Task) -> Decision:
    form, exam = request.form, now.exam
    action, text = form.get("action", ""), form.get("text", "").strip()
    if not task.key:
        if action != "aside" and not (text := form.get("student") or text):
            raise InputError("Give the student's id, or set it aside.")
        return queue.owner(exam, task, "" if action == "aside" else text)
    part = task.question, task.key.part
    if action == "marks":
        points = ", ".join(form.getlist("point"))
        credit = f"Credit for point{'s' * (',' in points)} {points} of the scheme." * bool(points)
        comment = f"{credit} {form.get('comment', '')}"
        return queue.mark(task.student_id, part, form.get("marks", "").strip(), comment)
    if not text:
        raise InputError("Type the answer, or - if none was given.")
    return queue.correction(exam, task.student_id, part, text)


@views.post("/undo")
def undo() -> ResponseReturnValue:
    now, task = marking(), None
    if now.undo:
        what, decisions, task = now.undo[-1]
        now.decide(*decisions)
        now.undo.pop()
        desk().say(f"Undone: {what}.")
    return redirect(url_for(".page", task=task), 303)


@views.get("/picture")
def picture() -> ResponseReturnValue:
    now = marking()
    place = _place(now)
    if place is None or not (scan := now.queue[0][place].scan) or not scan.page_picture:
        abort(404)
    whole = desk().workspace.inside(scan.page_picture)
    return Response(
        whole.read_bytes() if "whole" in request.args else scan.picture(), mimetype="image/jpeg"
    )


@views.get("/decided")
def decided() -> ResponseReturnValue:
    decisions = [(described(d), decision_id(d)) for d in decisions_of(marking().exam)]
    return render_template("decided.html", decisions=decisions)


@views.post("/decided")
def withdraw() -> ResponseReturnValue:
    now = marking()
    for decision in list(decisions_of(now.exam)):
        if decision_id(decision) == request.form["decision"]:
            what = described(decision)
            now.undo.append((f"withdrawing {what}", now.decide(withdrawn(decision)), ""))
            desk().say(f"Withdrawn: {what}.")
    student = request.args.get("student")
    return redirect(url_for("student.page", id=student) if student else url_for(".decided"), 303)
