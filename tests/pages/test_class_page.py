"""The class page, used as a student would use it."""

import re
from random import Random

import pytest
from PIL import Image

from tests.pages.conftest import DESKTOP, PHONE, ROSTER, exported, overflow, violations
from tests.sitting import FIXED_THERMAL, Sitting, questions, run

ESSAY = 'Two "lines",\nwith a comma; and <b>marks</b>'


def opened(page, student="026102"):
    page.keyboard.type(student)
    page.keyboard.press("Enter")
    page.wait_for_selector("#paper .box")
    return page


def box(page, part, question=1):
    return page.locator(f'.box[data-question="{question}"][data-part="{part}"]')


def saved(page, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save my answers").press("Enter")
    file = folder / download.value.suggested_filename
    download.value.save_as(file)
    return file


def graded(exam, file, student="026102"):
    run("grade", exam.out, file, "--no-pdf", "--jobs", 1)
    return exam.parts(student)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    exam = Sitting(tmp_path_factory.mktemp("small"), FIXED_THERMAL + questions("written"))
    exam.generate([*ROSTER, "7,Cy Invented", "007,Di Invented"])
    exam.page = exported(exam, "class-page")
    return exam


@pytest.mark.parametrize(("size", "student"), [(DESKTOP, "026102"), (PHONE, "ab-7741")])
def test_a_paper_of_every_template_earns_full_marks_by_keyboard(every, visit, size, student):
    page = opened(visit(every.class_page, size), student)
    keys = [row for row in every.table("private/key.csv") if row["student_id"] == student]
    assert page.locator(".box").count() == len(keys)
    assert page.locator("merror").count() == 0
    assert "\\" not in page.locator("#paper").text_content()
    for key in keys:
        own, value = box(page, key["part"], key["question"]), key["value"]
        if not value:
            own.locator("textarea").fill(ESSAY)
        elif re.fullmatch(r"[a-z](,[a-z])*", value):
            for letter in value.split(","):
                own.locator(f"[value={letter}]").press("Space")
        else:
            own.locator("input").focus()
            page.keyboard.insert_text(value if re.search("[A-Z]", value) else f"{float(value):.4g}")
    file = saved(page, every.folder)
    assert page.locator("#blanks").inner_text() == "You answered every part."
    assert page.locator("#doubts").is_hidden()
    assert overflow(page) == 0
    parts = graded(every, file, student).values()
    written = [(p["status"], p["answer"].split()) for p in parts if p["marks"] != p["max_marks"]]
    assert (len(parts), written) == (len(keys), [("pending", ESSAY.split())])
    assert {row["student_id"] for row in every.table("results/review.csv") if row["file"]} <= {
        student
    }


def test_axe_finds_no_fault_in_a_paper_of_every_template(every, visit):
    page = visit(every.class_page, PHONE)
    assert violations(page) == {}
    opened(page).locator(".number input").first.fill("twelve")
    page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
    page.wait_for_selector("[data-state=unread]")
    assert violations(page) == {}
    saved(page, every.folder)
    assert violations(page) == {}


def test_the_file_gives_nothing_away(every, visit):
    text = re.sub(r"[A-Za-z0-9+/=]{200,}", "", every.class_page.read_text(encoding="utf-8"))
    rows = every.table("private/key.csv")
    assert not [
        word
        for word in (
            "026102",
            "7741",
            "Invented",
            every.table("handout/sheets/026102.csv")[0]["paper"],
        )
        if word in text
    ]
    page = opened(visit(every.class_page))
    inside = page.evaluate("JSON.stringify(paper).replace(/<svg.*?<.svg>/g, '')")
    assert "Invented" not in inside
    # A key of many figures is no given.
    long = [row["value"].lstrip("-0.")[:6] for row in rows if len(row["value"].strip("-0.")) > 9]
    assert len(long) > 50
    assert not [digits for digits in long if digits in inside]


def test_an_id_opens_its_own_paper_and_no_other(small, visit):
    for typed, own in {" 26102": "026102", "AB-7741": "ab-7741", "7": "7", "007": "007"}.items():
        assert opened(visit(small.page), typed).locator("#who").inner_text() == own
    page = visit(small.page)
    for typed in ("026103", "07"):
        page.get_by_label("Your student ID").fill(typed)
        page.keyboard.press("Enter")
        page.get_by_role("alert").get_by_text(f"no paper for “{typed}”").wait_for()
    assert page.locator(".box").count() == 0


def test_tab_reaches_every_box_and_then_the_button(small, visit):
    page, reached = opened(visit(small.page)), []
    for _ in range(20):
        page.keyboard.press("Tab")
        reached.append(
            page.evaluate(
                "document.activeElement.closest('.box')?.dataset.part ?? document.activeElement.id"
            )
        )
    parts = [row["part"] for row in small.table("handout/sheets/026102.csv")]
    assert [name for name in reached if name in [*parts, "save"]][: len(parts) + 1] == [
        *parts,
        "save",
    ]


def test_a_box_says_how_it_is_read(small, visit):
    page = opened(visit(small.page))
    entry, said = page.get_by_label("Displacement of node 2"), box(page, "u2").locator(".reading")
    entry.fill("2,2e-4 m")
    assert said.text_content() == "Read as 0.22mm"
    nodes = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    heard = next(node for node in nodes if node["role"]["value"] == "textbox")
    assert re.fullmatch(r".*Displacement of node\s2, u 2 .* mm", heard["name"]["value"])
    assert heard["description"]["value"] == "Read as 0.22 mm"
    entry.fill("1,234")
    said.get_by_text("Is it 1.234 or 1234?").wait_for()
    assert entry.get_attribute("aria-invalid") == "true"
    saved(page, small.folder)
    page.get_by_role("link", name="Question 1: Displacement of node 2").click()
    assert entry.evaluate("(entry) => entry === document.activeElement")


def test_decimal_commas_elsewhere_do_not_change_what_a_point_was_read_as(small, visit):
    page = opened(visit(small.page))
    box(page, "u2").locator("input").fill("0,2203")
    box(page, "sigma1").locator("input").fill("12.707")
    parts = graded(small, saved(page, small.folder))
    assert [parts[name]["status"] for name in ("Q1.u2", "Q1.sigma1")] == ["correct", "correct"]


def test_work_survives_the_tab_and_moves_by_its_file(small, visit):
    first, second = opened(visit(small.page)), opened(visit(small.page))
    box(first, "u2").locator("input").fill("0.22")
    second.wait_for_function("() => boxes[0].typed === '0.22'")
    second.get_by_label("Written answer").fill(ESSAY)
    file = saved(second, small.folder)
    first.close()
    second.close()
    typed = "boxes.map((box) => box.typed).filter(Boolean)"
    page, other = opened(visit(small.page)), opened(visit(small.page), "7")
    assert (page.evaluate(typed), other.evaluate(typed)) == (["0.22", ESSAY], [])
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Erase").click()
    assert page.evaluate(typed) == []
    for tab, said in ((page, "Loaded 2 answers"), (other, "not saved from this paper")):
        tab.locator("#file").set_input_files(file)
        tab.get_by_text(said).wait_for()
    assert (page.evaluate(typed), other.evaluate(typed)) == (["0.22", ESSAY], [])


def test_a_browser_that_stores_nothing_still_saves(small, visit):
    refuse = "Object.defineProperty(window, 'localStorage', { get() { throw new Error(); } })"
    page = opened(visit(small.page, before=refuse))
    assert page.get_by_text("will not keep your work").is_visible()
    box(page, "u2").locator("input").fill("0.2203")
    assert graded(small, saved(page, small.folder))["Q1.u2"]["status"] == "correct"


def test_a_numbered_paper_is_saved_under_the_students_own_id(tmp_path, visit):
    exam = Sitting(tmp_path, FIXED_THERMAL, 'title = "</script><i>T"\nseed = "s"\n')
    exam.generate(2)
    page = opened(visit(exported(exam, "class-page")), "s002")
    assert page.locator("h1").inner_text() == "</script><i>T"
    page.click("#save")
    assert page.evaluate("document.activeElement.id") == "own"
    page.get_by_label("Your student ID").fill("A17")
    box(page, "u2").locator("input").fill("0.2203")
    (roster := tmp_path / "class.csv").write_text("student_id,name\nA17,Ann Invented\n", "utf-8")
    run("grade", exam.out, saved(page, tmp_path), "--roster", roster, "--no-pdf", "--jobs", 1)
    assert exam.parts("A17")["Q1.u2"]["status"] == "correct"


def test_a_picture_is_stored_once_for_the_class(tmp_path, visit):
    (tmp_path / "bank").mkdir()
    Image.frombytes("L", (200, 200), Random(1).randbytes(40_000)).save(tmp_path / "bank/noise.png")
    question = """title = "T"\ntext = "Double {D}."\nimage = "noise.png"
        givens.D = { from = 3, to = 90, step = 1 }
        step = [{ name = "x", description = "Twice", formula = "2*D" }]"""
    (tmp_path / "bank/double.toml").write_text(question, "utf-8")
    exam = Sitting(tmp_path, 'bank = "bank"\n' + questions("double"))
    exam.generate(10)
    file = exported(exam, "class-page")
    assert file.stat().st_size < 350_000  # the frame takes 230 kB, and ten copies would 500
    drawn = "(image) => image.decode().then(() => image.getBBox().width)"
    assert opened(visit(file), "S003").locator("svg image").evaluate(drawn) > 0


def test_a_paper_says_when_it_is_due(tmp_path, visit):
    due = 'due = 2026-10-09T17:00:00+01:00\n[marking]\nlate = "10% per day"\n'
    exam = Sitting(tmp_path, due + FIXED_THERMAL)
    exam.generate(1)
    said = opened(visit(exported(exam, "class-page")), "S001").locator(".instructions").inner_text()
    assert "17:00 (UTC+01:00) on Friday 9 October 2026. Late work loses 10% per day." in said
    assert "answer sheet" not in said


def test_a_name_that_no_browser_opens_is_refused(small):
    out = small.folder / "page.pdf"
    assert (
        "page.html" in run("export", small.out, "--to", "class-page", "--out", out, status=2).output
    )
    assert not out.exists()
