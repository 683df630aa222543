"""The styles, fonts and scripts that go inside a page, so that it fetches nothing."""

import re
from base64 import b64encode
from functools import cache
from pathlib import Path

ASSETS = Path(__file__).parent / "assets"


def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


@cache
def sheet_style() -> str:
    """CSS for blocks, with its fonts in data: addresses. It styles only the inside of `.sheet`."""

    def embedded(found: re.Match[str]) -> str:
        font = b64encode((ASSETS / found[1]).read_bytes()).decode()
        return f"url(data:font/woff2;base64,{font})"

    return re.sub(r"url\((\w+\.woff2)\)", embedded, asset("sheet.css"))
