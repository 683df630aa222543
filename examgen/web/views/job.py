"""The progress of the job that is running."""

from flask import Blueprint, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from examgen.web.desk import desk

views = Blueprint("job", __name__)


@views.get("/job")
def watch() -> ResponseReturnValue:
    if (job := desk().job) and job.running:
        return render_template("job.html", job=job)
    return redirect(job.next if job else url_for("home.page"), 303)


@views.get("/job/state")
def state() -> ResponseReturnValue:
    if not (job := desk().job):
        return {"running": False}
    return {"running": job.running, "stage": job.stage, "done": job.done, "steps": job.steps}


@views.post("/job/cancel")
def cancel() -> ResponseReturnValue:
    if (job := desk().job) and job.running:
        job.cancelled = True
    return redirect(url_for("job.watch"), 303)
