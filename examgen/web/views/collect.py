"""Taking in what the students handed in."""

import shutil
from pathlib import Path
from tempfile import mkdtemp

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from examgen.reading import limits
from examgen.reading.files import Copy
from examgen.web.desk import desk, entry, marking
from examgen.web.uploads import kept_table, name_of, uploaded
from examgen.workflow.grade import grade
from examgen.workflow.grading.queue import set_aside
from examgen.workflow.outcome import Progress, counted

views = Blueprint("collect", __name__, url_prefix="/collect")


@views.get("")
def page() -> ResponseReturnValue:
    now = marking()
    papers = now.exam.record.papers
    unnamed = not any(paper.student.name or paper.student.email for paper in papers)
    handed_in = sum(marked.submitted for marked in now.exam.papers.values())
    return render_template("collect.html", opened=now.exam, unnamed=unnamed, handed_in=handed_in)


@views.post("/aside")
def aside() -> ResponseReturnValue:
    now, name = marking(), request.form["file"]
    now.undo.append((f"{name} is set aside", now.decide(*set_aside(now.exam, name)), ""))
    desk().say(f"{name} is set aside. This can be undone under Review.")
    return redirect(url_for(".page"), 303)


@views.post("")
def add() -> ResponseReturnValue:
    here, own = desk(), entry()
    files = uploaded("answers", limits.MAX_ZIP_BYTES)
    roster, worksheet, marks = map(kept_table, ("class", "worksheet", "marks"))
    if not (files or roster or worksheet or marks):
        return redirect(url_for(".page"), 303)
    scratch = Path(mkdtemp(prefix="examgen-"))
    copies = [Copy(scratch / str(n), name_of(file)) for n, file in enumerate(files)]
    for file, copy in zip(files, copies, strict=True):
        file.save(copy.path)

    def work(progress: Progress) -> None:
        try:
            graded = grade(
                own.folder.root, copies or None, add=True, roster=roster, worksheet=worksheet,
                marks=marks, pdf=False, progress=progress,
            )  # fmt: skip
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
        here.say(f"Added {counted(len(copies) or 1, 'file')}.")
        here.report(graded)
        here.open(own, progress)

    return here.start("Reading and marking", work, url_for(".page"))
