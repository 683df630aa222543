"""Making a newcomer's slip in a sound file."""

import re
from pathlib import Path

from PIL import Image

SOUND = Path(__file__).parent / "sound"


def slipped(folder, name, old="", new=""):
    text = (SOUND / f"{name}.toml").read_text()
    assert old in text
    (file := folder / "mine.toml").write_text(text.replace(old, new, 1))
    Image.new("RGB", (30, 10), "red").save(folder / "mesh.png")
    (folder / "broken.png").write_text("no picture")
    return file


def assert_named(said, label, line, remedy):
    assert re.search(rf"(?s){label}: [^\n]*mine.toml, line {line}: .*{re.escape(remedy)}", said)
    assert not re.search("mine.toml.*mine.toml", said)
