"""Reading a report, as text and in a browser."""

import html
import json
import re
import shutil
import subprocess

import pytest

_BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
_FLAGS = (
    "--headless",
    "--no-sandbox",  # or it will not start as root, or in most containers
    "--disable-gpu",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--allow-file-access-from-files",
    "--dump-dom",
)
# The report is driven from outside a frame, so it runs unchanged and at any width.
_FRAME = """<!doctype html><meta charset="utf-8"><pre id="result"></pre><script>
function drive(frame) {
  const page = frame.contentDocument, view = frame.contentWindow;
  const one = (selector) => page.querySelector(selector);
  const all = (selector) => [...page.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((element) => element.textContent);
  const ids = () => texts("#class tbody tr:not([hidden]) td:first-child");
  const type = (selector, text) => {
    one(selector).value = text;
    one(selector).dispatchEvent(new Event("input"));
  };
  let result;
  try { result = { value: (() => { SCRIPT })() }; }
  catch (error) { result = { error: `${error}` }; }
  document.getElementById("result").textContent = JSON.stringify(result);
}
</script><iframe src="REPORT" width="WIDTH" height="800" onload="drive(this)"></iframe>"""


def in_browser(exam, script, width=1100):
    """What the body of a JavaScript function returns."""
    if not _BROWSER:
        pytest.skip("Chromium is not installed")
    frame, report = exam.folder / "frame.html", (exam.out / "results/report.html").as_uri()
    text = _FRAME.replace("WIDTH", str(width)).replace("REPORT", report).replace("SCRIPT", script)
    frame.write_text(text, encoding="utf-8")
    command = [_BROWSER, *_FLAGS, f"--user-data-dir={exam.folder / 'profile'}", frame.as_uri()]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=False)
    found = re.search(r'<pre id="result">(.+?)</pre>', done.stdout, re.DOTALL)
    assert found, done.stderr
    result = json.loads(html.unescape(found[1]))
    assert "error" not in result, result["error"]
    return result["value"]


def source(exam):
    return (exam.out / "results/report.html").read_text(encoding="utf-8")


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


def section(exam, name):
    return words(re.search(rf'<section id="{name}">(.*?)</section>', source(exam), re.DOTALL)[1])


def figures(exam, item):
    """For each row of that name: marks, facility, discrimination and the four shares."""
    rows = re.findall(rf'data-item="{re.escape(item)}">(.*?)</tr>', source(exam), re.DOTALL)
    return [[words(cell) for cell in re.findall(r'<td class="number.*?</td>', row)] for row in rows]
