"""The manual's examples, saved as a reader would save them."""

import re

from tests.sitting import ROOT


def code_blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```(?:{language})\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def save_examples(page, folder):
    """Those whose first line names a file."""
    for block in code_blocks(page, "toml|python"):
        if named := re.match(r"# (\S+\.(?:toml|py))\n", block):
            path = folder / named[1]
            path.parent.mkdir(exist_ok=True)
            path.write_text(block, encoding="utf-8")


def commands(page):
    lines = "".join(code_blocks(page, "sh")).splitlines()
    return [line.partition("#")[0].split()[1:] for line in lines if line.startswith("examgen ")]
