"""The exams in the folder."""

from functools import partial

from flask import Blueprint, render_template, url_for
from flask.typing import ResponseReturnValue

from examgen.web.desk import desk
from examgen.workflow.demo import demo
from examgen.workflow.next_step import files_behind, next_step
from examgen.workflow.outcome import Progress

views = Blueprint("home", __name__)


@views.get("/")
def page() -> ResponseReturnValue:
    here, exams = desk(), []
    for entry in here.workspace.entries():
        opened = here.opened(entry)
        make = partial(next_step, entry, waiting := len(opened.queue[0]) if opened else None)
        exams.append((entry, here.remembered((entry, waiting), files_behind(entry), make)))
    return render_template("home.html", exams=exams)


@views.post("/demo")
def try_demo() -> ResponseReturnValue:
    here = desk()
    out = here.workspace.unused(here.workspace.root / "output", "demo")

    def work(progress: Progress) -> None:
        here.report(demo(out, progress))
        here.say("The demo is ready. Its students are invented, and their answers simulated.")

    then = url_for("results.page", exam=here.workspace.name(out))
    return here.start("Making the demo", work, then, url_for("home.page"))
