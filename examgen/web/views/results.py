"""The class's marks, the report, and other rules to mark by."""

import re
from itertools import chain
from statistics import mean, median
from urllib.parse import unquote

from flask import Blueprint, Response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from examgen.reporting.students import student_row
from examgen.web.desk import desk, entry, marking
from examgen.web.views.compose import typed
from examgen.web.views.exports import offer
from examgen.workflow.editing.forms import regrade_form
from examgen.workflow.editing.sample import titles_of
from examgen.workflow.grading.new_rules import apply_rules, effect_of, rules_in_use
from examgen.workflow.grading.up_to_date import bring_up_to_date, is_up_to_date
from examgen.workflow.outcome import Progress

views = Blueprint("results", __name__, url_prefix="/results")


@views.get("")
def page() -> ResponseReturnValue:
    exam = marking().exam
    totals = [marked.total for marked in exam.papers.values() if marked.submitted]
    figures = {"Mean": mean, "Median": median, "Lowest": min, "Highest": max}
    return render_template(
        "results.html", opened=exam, totals=totals,
        figures={name: round(of(totals), 2) for name, of in figures.items() if totals},  # type: ignore[operator]
        rows=[student_row(marked) for marked in exam.papers.values()],
    )  # fmt: skip


@views.get("/report")
def report() -> ResponseReturnValue:
    here, folder = desk(), entry().folder
    file = here.workspace.inside(folder.results / "report.html")
    if not (is_up_to_date(folder) and file.is_file()) and "made" not in request.args:

        def work(progress: Progress) -> None:
            bring_up_to_date(folder, progress, always=True)

        return here.start("Writing the report", work, url_for(".report", made=1), url_for(".page"))
    # Its links to feedback need the token too. Its own policy allows only its own script.
    page = re.sub(
        r'(?<=[\[,])"feedback/([\w.%+-]+\.pdf)"(?=,\[)',
        lambda link: f'"{offer(folder.documents("feedback") / unquote(link[1]))}"',
        file.read_text(encoding="utf-8"),
    )
    return Response(page, headers={"Content-Security-Policy": "frame-ancestors 'none'"})


@views.post("/feedback")
def feedback() -> ResponseReturnValue:
    here, folder = desk(), entry().folder
    student = request.args.get("student")

    def work(progress: Progress) -> None:
        here.report(bring_up_to_date(folder, progress, feedback=True))
        where = here.workspace.name(folder.documents("feedback"))
        here.say(f"Every student's feedback is in {where}. Export has it as one zip.")

    then = url_for("student.page", id=student) if student else url_for(".page")
    return here.start("Making the feedback", work, then)


@views.get("/rules")
def rules() -> ResponseReturnValue:
    exam = marking().exam
    form = regrade_form(exam.exam)
    tried = desk().kept.pop("rules", {})
    assert isinstance(tried, dict)
    texts = rules_in_use(exam).texts(chain(*form.values())) | tried.get("typed", {})
    variants = (variant for paper in exam.record.papers for variant in paper.variants)
    return render_template(
        "rules.html",
        numerical={v.number for v in variants if v.keys[0].kind in ("number", "formula")},
        opened=exam, form=form, texts=texts, titles=titles_of(exam.setup),
        effect=tried.get("effect"),
    )  # fmt: skip


@views.post("/rules")
def change_rules() -> ResponseReturnValue:
    here, own, exam = desk(), entry(), marking().exam
    tried: dict[str, object] = {"typed": typed()}
    here.kept["rules"] = tried
    draft = rules_in_use(exam).filled(chain(*regrade_form(exam.exam).values()), typed())
    here.workspace.inside(draft.path)

    def show(progress: Progress) -> None:
        tried["effect"] = effect_of(exam, draft, progress)

    def apply(progress: Progress) -> None:
        here.report(apply_rules(exam, draft, progress))
        here.kept.clear()
        here.say("The class has been marked by the new rules.")
        here.open(own, progress)

    if "apply" in request.args:
        return here.start("Marking by the new rules", apply, url_for(".page"), url_for(".rules"))
    return here.start("Trying the new rules", show, url_for(".rules"))
