"""The page in headless Chromium. All students are invented."""

import re

import pytest

from tests.reporting.page import in_browser, source
from tests.sitting import FIXED_THERMAL, Sitting, questions

NAME = "<img src=x onerror=document.title=1>Ann &amp; <b>Bo</b>"
ANSWER = "</script><script>document.title=1</script><!--<u>"
ESSAY = '"><u>{{ 7 * 7 }}</u> ' + "long" * 60
STRANGER = "<u>X</u>"


@pytest.fixture(scope="module")
def marked_up(tmp_path_factory):
    """A class that writes HTML wherever it can, in a long exam."""
    body = FIXED_THERMAL + questions("written", *["shape_function"] * 14)
    exam = Sitting(tmp_path_factory.mktemp("html"), body, 'title = "<u>T</u>"\nseed = "s"\n')
    exam.generate([f"S001,{NAME}", f"S002,{'Long' * 20}"])
    exam.override("S001,1,sigma1,1,<u>Seen</u>")
    exam.grade({"S001": {"Q1.u2": ANSWER, "Q2.answer": ESSAY}, STRANGER: {"Q1.u2": "1"}})
    return exam


def test_sorting(demo):
    script = """
        const sort = (name) => {
          all("#class thead button").find((button) => button.textContent === name).click();
          return ids();
        };
        return [sort("Total"), sort("Total"), sort("Q2"), sort("Name")];"""
    down, up, by_question, by_name = in_browser(demo, script)
    marks = {row["student_id"]: row for row in demo.table("results/marks.csv")}
    for order, column, reverse in ((down, "total", 1), (up, "total", 0), (by_question, "Q2", 1)):
        *present, absent = (marks[student][column] for student in order)
        assert present == sorted(present, key=float, reverse=bool(reverse))
        assert (absent, sorted(order)) == ("", sorted(marks))
    first = [marks[student]["name"].split()[0] for student in by_name[:4]]
    assert first == ["Amara", "Aroha", "Bilal", "Bjørn"]


def test_searching(demo):
    script = """return ["BJORN", "invented chloe", "02611", "nobody", ""].map((text) => {
        type("#search", text);
        return [ids(), one("#found").textContent];
    });"""
    bjorn, chloe, ten, nobody, everyone = in_browser(demo, script)
    assert (bjorn[0], chloe[0]) == (["026102"], ["026103"])
    assert ten == [[f"02611{n}" for n in range(10)], "10 of 30 shown"]
    assert (nobody[0], len(everyone[0])) == ([], 30)


def test_opening_a_student(demo):
    script = """
        one("#class thead .number button").click();
        all("#class tbody a").find((link) => link.textContent === "026104").click();
        const shown = {
          open: one("dialog").open, who: texts("#who, #about"), notes: texts("#answers .note"),
          typed: texts("#answers .typed"), marks: texts("#answers tbody .number"),
          order: ids(),
        };
        one("#next").click();
        shown.next = one("#about bdi").textContent;
        one("#close").click();
        return { ...shown, closed: !one("dialog").open };"""
    shown = in_browser(demo, script)
    parts, marks = demo.parts("026104").values(), demo.marks("026104")
    assert shown["open"]
    assert shown["closed"]
    assert shown["who"][0] == marks["name"]
    assert f"{marks['total']} marks" in shown["who"][1]
    assert shown["typed"] == [row["answer"] for row in parts]
    assert shown["notes"] == [row["note"] for row in parts if row["note"]]
    of_parts = [text for text in shown["marks"] if "/" in text]
    assert of_parts == [f"{row['marks']} / {row['max_marks']}" for row in parts]
    of_questions = [text for text in shown["marks"] if "/" not in text]
    assert of_questions == [marks[f"Q{n}"] for n in range(1, 7)]
    assert shown["next"] == shown["order"][shown["order"].index("026104") + 1]


def test_typing_marks_completes_the_line_for_overrides(demo):
    script = """return ["1.5", "99"].map((marks) => {
        type(".override input", marks);
        return one(".override pre").textContent;
    });"""
    assert in_browser(demo, script) == ["026104,1,u2,1.5,", "026104,1,u2,,"]


def test_the_page_needs_nothing_else(demo):
    script = """return {
        fetched: view.performance.getEntriesByType("resource").map((entry) => entry.name),
        outside: all("[src], link, [href]:not([href^='#'])").map((element) => element.outerHTML),
        lost: all("a[href^='#']").map((link) => link.hash).filter((hash) => !one(hash)),
        plot: one("figure svg").getBoundingClientRect().height,
    };"""
    found = in_browser(demo, script)
    assert found.pop("plot") > 100
    assert found == {"fetched": [], "outside": [], "lost": []}
    assert not re.search(r"@import|url\((?!#)", source(demo))


@pytest.mark.parametrize("name", ["demo", "marked_up"])
def test_a_phone_does_not_scroll_sideways(name, request):
    script = """
        const beyond = (element) => element.scrollWidth - element.clientWidth;
        for (const details of all("details")) details.open = true;
        const closed = [beyond(page.documentElement), beyond(one("#students .scroll"))];
        one("#class tbody a").click();
        return [view.innerWidth, ...closed, beyond(one("dialog"))];"""
    assert in_browser(request.getfixturevalue(name), script, width=360) == [360, 0, 0, 0]


def test_what_students_wrote_stays_text_in_the_file(marked_up):
    text = source(marked_up)
    assert "&lt;img src=x" in text
    assert not re.search("<img|<u>|<!--<", text)
    assert text.count("</script") == 2


def test_what_students_wrote_stays_text_in_the_browser(marked_up):
    script = """
        one("#class tbody a").click();
        return {
          title: page.title, made: all("img, u, bdi *").length, name: one("#who").textContent,
          typed: texts(".typed").filter(Boolean), notes: texts(".note"), tasks: texts(".task bdi"),
        };"""
    shown = in_browser(marked_up, script)
    assert (shown["title"], shown["made"], shown["name"]) == ("<u>T</u>: results", 0, NAME)
    assert shown["typed"] == [ANSWER, ESSAY]
    assert "<u>Seen</u>" in shown["notes"]
    assert {NAME, STRANGER} <= set(shown["tasks"])
