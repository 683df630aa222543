"""Headless Chromium, and one exam of every template. All students are invented."""

import shutil
import sys
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from examgen.authoring.bank import Bank
from tests.sitting import Sitting, questions, run

DESKTOP, PHONE = {"width": 1200, "height": 800}, {"width": 320, "height": 640}
ROSTER = ["026102,Ann Invented", "ab-7741,Bo Invented"]
_AXE = Path(sys.prefix) / "node_modules/axe-core/axe.min.js"


def exported(exam, to, *flags):
    file = exam.folder / f"{to}.html"
    exam.said = run("export", exam.out, "--to", to, "--out", file, "--jobs", 1, *flags).output
    return file


@pytest.fixture(scope="package")
def every(tmp_path_factory):
    names = [template.name for template in Bank(()).templates()]
    exam = Sitting(tmp_path_factory.mktemp("every"), questions(*names))
    exam.generate(ROSTER)
    exam.class_page = exported(exam, "class-page")
    exam.practice_page = exported(exam, "practice-page", "--variants", 1)
    return exam


@pytest.fixture(scope="package")
def chromium():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def visit(chromium):
    """Opens a file in a new tab, offline. The test fails if a page errs or asks for anything."""
    context, faults = chromium.new_context(offline=True), []
    context.on("weberror", lambda fault: faults.append(fault.error))
    context.on("console", lambda message: faults.append(message.text))

    def tab(file, size=DESKTOP, before=""):
        page = context.new_page()
        page.set_viewport_size(size)
        page.add_init_script(before or ";")
        page.goto(file.as_uri())
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
        return page

    yield tab
    context.close()
    assert faults == []


def violations(page):
    """What axe-core finds, by all its usual rules."""
    if not _AXE.is_file():
        pytest.skip(f"axe-core is not installed: npm install --prefix {sys.prefix} axe-core")
    page.evaluate(_AXE.read_text(encoding="utf-8"))
    found = page.evaluate("axe.run({ preload: false, resultTypes: ['violations'] })")["violations"]
    return {rule["id"]: [node["html"][:200] for node in rule["nodes"][:3]] for rule in found}


def overflow(page):
    return page.evaluate("document.documentElement.scrollWidth - innerWidth")
