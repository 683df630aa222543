"""The grid for keying a paper's answers in."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from examgen.errors import InputError
from examgen.web.desk import Marking, desk, marking
from examgen.workflow.grading.queue import correction
from examgen.workflow.outcome import counted
from examgen.workflow.scans.keying import grid_for, key_in

views = Blueprint("keying", __name__, url_prefix="/key-in")


@views.route("", methods=["GET", "POST"])
def page() -> ResponseReturnValue:
    now, grid, error, faulty = marking(), None, "", ""
    try:
        if code := request.args.get("code", "").strip():
            grid = grid_for(now.exam, code, request.args.get("student", ""))
        if grid and request.method == "POST":
            texts = {
                (field.question, field.key.part): text
                for field in grid.fields
                if (text := request.form[f"{field.question}.{field.key.part}"]) != field.answer
            }
            for part, text in texts.items():
                faulty = "{}.{}".format(*part)
                correction(now.exam, grid.paper.student.id, part, text)
            student = grid.paper.student
            what = f"{counted(len(texts), 'answer')} of {student.id} {student.name}".strip()
            if texts:
                exam, undo = key_in(now.exam, grid, texts)
                now = desk().marking = Marking(exam, now.undo)
                now.undo += [(what, undo, "")] * bool(undo)
            desk().say(f"Saved {what}.")
            return redirect(url_for(".page"), 303)
    except InputError as problem:
        error = str(problem)
    return render_template(
        "keying.html", opened=now.exam, grid=grid, error=error, faulty=faulty
    ), 422 if error else 200
