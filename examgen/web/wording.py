"""The library's messages name flags and commands. Here they name the page's own controls."""

import os
import re
from pathlib import Path

_ON_THE_PAGE = [
    (
        r"Undo that, choose another --out, or replace.*",
        "Undo that, or tick “Replace the papers”. To change only the marking, go to Results.",
    ),
    (
        r"Fill them in \S*overrides\.csv.*--allow-pending\.",
        "Settle them under Review, or tick “Count what is not marked yet as 0”.",
    ),
    (
        r"Removed \d+ outdated feedback PDFs?\. Grade without.*",
        "Feedback that is now out of date has been removed. Make it again under Results.",
    ),
    (r"Mark the files with: examgen grade.*", "Drop those files under Collect."),
    (r"Run `examgen generate` again,? (?:without --no-pdf)?", "Make the papers again under Issue "),
    (r"Run `examgen grade` on the answers", "Add the answers under Collect"),
    (r"No person has confirmed that\.", ""),
    (r"review\.csv says which\.", ""),
    (r"needs --worksheet FILE", "needs its worksheet"),
    (r"^(?:\S*[/\\])?marking_rules\.toml(?:, line \d+)?: ", ""),
    (r"See review\.csv", "See Review"),
    (r"Name it with --id-column", "Head that column student_id"),
    (r"with --id-column", "under “Student ids”"),
    (r"add --name-column with its heading, once a column", "tick it under “Names”"),
    (
        r"(?:add|give it with) --worksheet and its grading worksheet",
        "add its grading worksheet under Collect",
    ),
    (r"give (it|them) with --add", r"add \1 under Collect"),
    (r"To use the new ones, add --exam and the file", "To change them, go to Results"),
    (r" ?Say what it is in corrections\.csv, or give marks in overrides\.csv\.", ""),
    (r" ?See `examgen list`\.", ""),
    (r" \(--(?:id|name)-column\)", ""),
]


def on_the_page(text: str, root: Path) -> str:
    text = re.sub(rf"{re.escape(str(root))}\S*?[/\\]private[/\\]uploads[/\\]", "", text)
    text = text.replace(f"{root}{os.sep}", "")
    for pattern, words in _ON_THE_PAGE:
        text = re.sub(pattern, words, text, flags=re.DOTALL)
    return text.replace(" .", ".").strip()


def spelt(name: str) -> str:
    """A name from a file, such as "three_bar" or "moodle-xml", as a label."""
    words = re.sub(r"(?<=[a-z])[-_](?=\w)", " ", name)
    words = re.sub(r"\b(xml|qti)\b", lambda short: short[0].upper(), words)
    return words[:1].upper() + words[1:] if len(words) > 2 and words[1] != " " else name
