"""The frame of a page for students: one file, which may fetch nothing."""

import json
import re
from collections.abc import Sequence
from hashlib import sha256

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from examgen.documents.outline import Front
from examgen.pages.resources import asset, sheet_style

_PICTURE = re.compile(r'<image([^>]*?) href="(data:[^"]+)"')


def page(body: str, front: Front, scripts: Sequence[str], data: object, **fields: object) -> bytes:
    """`body` names a template in assets/, and `data` is what its scripts read as `DATA`."""
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    inner = environment.from_string(asset(body)).render(front=front, **fields)
    html = environment.from_string(asset("page.html.jinja")).render(
        front=front,
        body=Markup(inner),
        style=Markup(sheet_style() + asset("page.css")),
        data=Markup(json.dumps(data, separators=(",", ":")).replace("<", r"\u003c")),
        script=Markup("\n".join(map(asset, ("numbers.js", "formulas.js", "boxes.js", *scripts)))),
    )
    return html.encode()


def without_pictures(html: str) -> tuple[str, dict[str, str]]:
    """Pictures are large and the same for everyone, so a page holds each once, by its name."""
    pictures = {}

    def named(found: re.Match[str]) -> str:
        name = sha256(found[2].encode()).hexdigest()[:16]
        pictures[name] = found[2]
        return f'<image{found[1]} data-picture="{name}"'

    return _PICTURE.sub(named, html), pictures
