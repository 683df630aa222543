"""Redraw the manual's pictures from what the commands make. Web pages need Chromium."""

import shutil
import subprocess
import sys
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright
from pypdfium2 import PdfDocument, PdfPage

from examgen.authoring.bank import Bank
from examgen.files.storage import write_file
from examgen.workflow.start import starter_file

IMAGES = Path(__file__).resolve().parent / "images"
SCALE = 1.5  # pixels a point
SEED = "gallery"


def examgen(*arguments: object) -> None:
    subprocess.run([sys.executable, "-m", "examgen", *map(str, arguments)], check=True)


def save(image: Image.Image, name: str, colours: int = 64) -> None:
    path = IMAGES / f"{name}.png"
    path.parent.mkdir(exist_ok=True)
    image.convert("RGB").quantize(colours).save(path, optimize=True)


def depth_of(page: PdfPage, words: str) -> float | None:
    """From the top of the page to the top of these words, in pixels."""
    text = page.get_textpage()
    found = text.search(words, match_case=True).get_next()
    return found and SCALE * (page.get_height() - text.get_charbox(found[0])[3])


def draw_template(name: str, scratch: Path) -> None:
    examgen("preview", name, "--seed", SEED, "--out", pdf := scratch / f"{name}.pdf")
    with PdfDocument(pdf) as document:
        page = next(page for page in document if depth_of(page, "Question 1"))
        image = page.render(scale=SCALE).to_pil()
        top, bottom = depth_of(page, "Question 1"), depth_of(page, "END OF PAPER")
        save(image.crop((65, top - 15, image.width - 65, bottom - 8)), f"templates/{name}")


def draw_paper(demo: Path) -> None:
    stem = sorted(demo.glob("handout/papers/*.pdf"))[1].name
    pages = []
    for folder in ("handout/papers", "private/solutions"):
        with PdfDocument(demo / folder / stem) as document:
            pages.append(ImageOps.expand(document[0].render(scale=SCALE).to_pil(), 8, "#d0d4da"))
    both = Image.new("RGB", (2 * pages[0].width, pages[0].height))
    for n, page in enumerate(pages):
        both.paste(page, (n * page.width, 0))
    save(both, "paper")


def draw_answer_page(demo: Path) -> None:
    page = Image.open(next(demo.glob("private/scans/*/1-0.jpg"))).resize((840, 1188))
    save(page.crop((20, 20, page.width - 20, 670)), "answer_page")


def draw_report(demo: Path, browser: str) -> None:
    shot, report = demo / "report.png", demo / "results/report.html"
    flags = ["--headless", "--no-sandbox", "--hide-scrollbars", "--window-size=1100,1300"]
    command = [browser, *flags, f"--screenshot={shot}", report.as_uri()]
    subprocess.run(command, check=True, capture_output=True)
    save(Image.open(shot), "report")


def draw_pages(demo: Path, browser: str) -> None:
    both = Image.new("RGB", (1240, 760), "#d0d4da")
    for kind in ("class", "practice"):
        examgen("export", demo, "--to", f"{kind}-page", "--out", demo / f"{kind}.html")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser).new_page()
        page.set_viewport_size({"width": 840, "height": 760})
        page.goto((demo / "class.html").as_uri())
        page.fill("#id", "026102")
        page.press("#id", "Enter")
        for n, typed in enumerate(("3,25", "4,125", "0.3 kN")):
            page.locator(".box input").nth(n).fill(typed)
        page.evaluate("one('.question').scrollIntoView()")
        both.paste(Image.open(BytesIO(page.screenshot())), (0, 0))
        page.set_viewport_size({"width": 390, "height": 760})
        page.add_init_script("Math.random = () => 0")
        page.goto((demo / "practice.html").as_uri())
        page.locator("#topics button").nth(2).click()
        u2 = page.evaluate("unpacked(fromBase64(DATA.topics[2][0]))")["checks"]["u2"]
        page.locator(".box input").first.fill(f"{u2['mistakes'][0][1][0]:.4g}")
        page.wait_for_selector("[data-state=wrong]")
        both.paste(Image.open(BytesIO(page.screenshot())), (850, 0))
    save(both, "pages")


def draw_app(folder: Path, browser: str) -> None:
    write_file(folder / "midterm.toml", starter_file("demo.toml"))
    command = [sys.executable, "-m", "examgen", "app", str(folder), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(executable_path=browser).new_page()
                page.set_viewport_size({"width": 1400, "height": 800})
                address = server.stdout.readline().split()[-1].replace("/?", "/compose?")
                page.goto(f"{address}&exam=midterm.toml&q=5")
                page.wait_for_selector(".paper")
                page.evaluate("document.fonts.ready")
                save(Image.open(BytesIO(page.screenshot())), "app", 256)
        finally:
            server.terminate()


def main() -> None:
    with TemporaryDirectory() as name:
        scratch = Path(name)
        for template in Bank().templates():
            draw_template(template.name, scratch)
        examgen("demo", "--out", demo := scratch / "demo")
        draw_paper(demo)
        examgen("demo", "--hall", "--out", hall := scratch / "hall")
        draw_answer_page(hall)
        if browser := shutil.which("chromium"):
            draw_report(demo, browser)
            draw_pages(demo, browser)
            draw_app(scratch / "app", browser)


if __name__ == "__main__":
    main()
