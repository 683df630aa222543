"""From an empty folder to a gradebook file, by clicks and typing alone."""

import pytest
from playwright.sync_api import expect

from tests.pages.conftest import chromium  # noqa: F401
from tests.sitting import rows, run
from tests.web.conftest import served

ROSTER = "Student number,Name,Email\n" + "".join(
    f"100{n},Invented {name},{name}@example.edu\n" for n, name in enumerate("ABCD", start=1)
)


@pytest.fixture
def page(chromium, tmp_path):  # noqa: F811
    """The test fails if a script errs, or the page asks any other server for anything."""
    with served(tmp_path) as (_, address), chromium.new_context() as context:
        faults, own = [], (address.partition("?")[0], "data:")
        context.on("weberror", lambda fault: faults.append(fault.error))
        context.on("request", lambda r: r.url.startswith(own) or faults.append(r.url))
        context.set_default_timeout(120_000)
        expect.set_options(timeout=120_000)
        page = context.new_page()
        page.goto(address)
        yield page
    assert faults == []


def click(page, name):
    control = page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name))
    control.first.click()


def drop(page, words, **files):
    with page.expect_file_chooser() as chooser:
        page.get_by_label(words).click()
    chooser.value.set_files(
        [
            {"name": f"{n}.csv", "mimeType": "text/csv", "buffer": t.encode()}
            for n, t in files.items()
        ]
    )


def settle(page, heading, keys):
    expect(page.locator("h1")).to_have_text(heading)
    page.wait_for_load_state()
    expect(page.locator("[autofocus]")).to_be_focused()
    with page.expect_navigation():
        page.keyboard.type(f"{keys}\n")


def test_from_an_empty_folder_to_a_gradebook(page, tmp_path):
    expect(page.get_by_role("button", name="Try the demo")).to_be_visible()
    page.get_by_label("Title of a new exam").fill("Midterm")
    click(page, "New exam")
    click(page, "Add Stepped bar")
    page.get_by_label("Elements", exact=True).select_option("3")
    page.get_by_label("L3", exact=True).fill("300-400")
    expect(page.get_by_label("L3", exact=True)).to_have_attribute("aria-invalid", "true")
    page.get_by_label("L3", exact=True).fill("333")
    expect(page.locator(".paper")).to_contain_text("333")
    page.get_by_label("Marks", exact=True).fill("10")
    click(page, "Add a question")  # at once, before the change has been saved
    click(page, "Add Theory")
    page.get_by_label("Your own question").fill("Why is the matrix singular?")
    page.get_by_label("Its scheme").fill("1: Rigid motion\n3: Needs no force")
    click(page, "Next: issue")
    drop(page, "Drop your roster", roster=ROSTER)
    click(page, "Make the papers")
    click(page, "Next: collect")

    out = tmp_path / "output/midterm"
    keys = [row for row in rows(out / "private/key.csv") if row["question"] == "1"]

    def sheet(student, written_id, u2="{}"):
        own = {row["part"]: row["value"] for row in keys if row["student_id"] == student}
        own["u2"] = u2.format(own["u2"])
        lines = [f"{written_id},1,{part},{value}" for part, value in own.items()]
        return "\n".join(["student_id,question,part,answer", *lines, f"{written_id},2,answer,So."])

    drop(page, "Drop the answers", first=sheet("1001", "1001"))
    expect(page.get_by_text("1 of 4 handed in")).to_be_visible()
    drop(page, "Drop the answers", b=sheet("1002", "1002", "{} or so??"), c=sheet("1003", "7777"))
    expect(page.get_by_text("2 of 4 handed in")).to_be_visible()
    click(page, "Next: review")
    settle(page, "Whose work is this?", "1003")
    u2 = next(row["value"] for row in keys if (row["student_id"], row["part"]) == ("1002", "u2"))
    settle(page, "What is this answer?", u2)
    settle(page, "Mark question 2", "a")
    page.wait_for_load_state()
    with page.expect_navigation():
        page.keyboard.press("Control+z")
    for ticks in ("ab", "b", "0.5"):
        settle(page, "Mark question 2", ticks)
    click(page, "Next: see the results")
    click(page, "Export the marks")
    with page.expect_download() as download:
        click(page, "Download Moodle grades")

    expected = {"1001": "14", "1002": "13", "1003": "10.5"}
    assert {r["ID number"]: r["Midterm"] for r in rows(download.value.path())} == expected
    (out / "results/marks.csv").unlink()
    run("grade", out, "--no-pdf", "--jobs", 1)
    totals = {row["student_id"]: row["total"] for row in rows(out / "results/marks.csv")}
    assert totals == expected | {"1004": ""}
