"""The practice page, and its own variants."""

import json
import re
import zlib
from base64 import b64decode

from examgen.authoring.bank import Bank
from examgen.pages.blocks import prose_html
from examgen.reading.answers import read_answer
from examgen.records.record import Paper, Student
from examgen.variants.unissued import unissued
from examgen.workflow.folder import Folder
from examgen.workflow.grading.marker import Marker
from tests.pages.conftest import PHONE, exported, overflow, violations
from tests.sitting import FIXED_THERMAL, Sitting, questions, run


def exercises(file):
    data = re.search(r'type="application/json">(.*?)</script>', file.read_text(encoding="utf-8"))
    topics = json.loads(data[1])["topics"]
    return [[json.loads(zlib.decompress(b64decode(each))) for each in topic] for topic in topics]


def test_a_student_is_told_their_mistake_and_tries_another(tmp_path, visit):
    exam = Sitting(tmp_path, FIXED_THERMAL.replace("P2 = 300", "P2 = [80, 100, 120]"))
    exam.generate(1)
    page = visit(exported(exam, "practice-page"))
    assert "only 2 variants" in exam.said
    issued = float(exam.keys()["Q1.u2"])
    page.locator("#topics button").click()
    loads = set()
    for _ in range(2):
        page.get_by_text(f"Problem {len(loads) + 1} of 2").wait_for()
        loads.add(load := int(re.search(r"load of (\d+)", page.text_content("#paper"))[1]))
        # By hand: k1 + k2 = 1115 kN/mm, and the heat pushes node 2 by 57.96 - 112.32 kN.
        right, unheated = (load - 54.36) / 1115, load / 1115
        assert abs(right - issued) > 0.01
        entry, said = page.get_by_label("Displacement of node 2"), page.locator(".reading").first
        for value, verdict in (
            (-right, "Not correct.*the wrong sign"),
            (unheated, "Not correct.*(thermal|temperature)"),
            (right * 1.005, "Correct"),
        ):
            entry.fill(f"{value:.4g}")
            entry.press("Enter")
            assert re.search(verdict, said.inner_text())
        assert page.locator("#solution").is_hidden()
        page.get_by_text("Worked solution").click()
        assert f"{right:.5g}" in page.locator("#solution .boxed").first.text_content()
        page.get_by_role("button", name="Another problem").click()
    assert len(loads) == 2


def test_every_topic_fits_a_phone_and_passes_axe(every, visit):
    page = visit(every.practice_page, PHONE)
    for topic in page.locator("#topics button").all():
        topic.press("Enter")
        topic.and_(page.locator("[aria-pressed=true]")).wait_for()
        page.locator("#worked summary").press("Enter")
        assert page.locator("#solution p").first.is_visible()
        assert (overflow(page), page.locator("merror").count()) == (0, 0), topic.inner_text()
        assert "\\" not in page.locator("#exercise").text_content(), topic.inner_text()
    page.locator("#topics button").filter(has_text=Bank(()).find("thermal").title).click()
    page.get_by_label("Displacement of node 2").fill("1e9")
    page.locator("#worked summary").click()
    page.wait_for_selector("[data-state=wrong]")
    assert violations(page) == {}


def test_the_page_names_the_mistakes_that_the_marker_names(every, visit):
    """At each known mistake's value, near it and beyond it, for every template."""
    record, setup = Folder(every.out).load()
    page, marker, named = visit(every.practice_page), Marker(setup.exam, setup), 0
    issued = [variant for paper in record.papers for variant in paper.variants]
    drawn = [
        variant
        for plan in setup.plans
        for variant in unissued(
            setup, record.seed, plan, [v for v in issued if v.template == plan.template.name], 1
        )
    ]
    shown = [each for topic in exercises(every.practice_page) for each in topic]
    judge = """([typed, check, unit]) =>
        typed.map((text) => mistakesIn(readNumber(text, {}), check, unit))"""
    for variant, each in zip(drawn, shown, strict=True):
        paper = Paper(Student("x"), "", "", (variant,))
        for key in [key for key in variant.keys if key.kind == "number"][-2:]:
            check = each["checks"][key.part]
            values = [key.number, *(value for _, [value] in check["mistakes"])]
            typed = [
                f"{value * factor:.3e}" for value in values for factor in (1, 1.003, 1.008, 1.03)
            ]
            for text, titles in zip(
                typed, page.evaluate(judge, [typed, check, key.unit]), strict=True
            ):
                parts, _ = marker.mark(paper, {(variant.number, key.part): read_answer(text, key)})
                [part] = [part for part in parts if part.key == key]
                theirs = None if part.status == "correct" else sorted(part.mistakes)
                assert (titles and sorted(titles)) == theirs, (variant.template, key.part, text)
                named += bool(titles)
    assert named > 100


def test_no_question_that_a_student_was_asked_is_shown(tmp_path):
    exam = Sitting(tmp_path, questions("concepts", "concepts") + FIXED_THERMAL)
    exam.generate(12)
    [topic] = exercises(exported(exam, "practice-page", "--variants", 50))
    assert "Question 3 (thermal) is left out" in exam.said
    record, setup = Folder(exam.out).load()
    asked = {
        prose_html(item.text)
        for paper in record.papers
        for variant in paper.variants[:2]
        for item in setup.as_issued(variant).theory.items
    }
    assert len(asked) > 10 < len(topic)
    assert not [text for text in asked for each in topic if text in each["question"]]


def test_an_exam_with_no_variant_to_spare_is_refused(tmp_path):
    exam, out = Sitting(tmp_path, FIXED_THERMAL), tmp_path / "page.html"
    exam.generate(1)
    result = run("export", exam.out, "--to", "practice-page", "--out", out, status=2)
    assert "would show their keys" in " ".join(result.output.split())
    assert not out.exists()
