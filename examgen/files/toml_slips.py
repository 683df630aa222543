"""Why a TOML file does not parse, in the words of the slip that was made."""

import re

from examgen.errors import comma_remedy
from examgen.files.toml_lines import tokens

_LONGEST_SHOWN = 100
# In a list, 1,500 is two sound numbers, and only one such as 2,000 stops the file.
_COMMA_IN_A_NUMBER = re.compile(r"=\s*[-+]?\d[\d.]*,\d[\d,.]*|\d+,0\d+")
# Each is looked for outside quotes and comments. The first that fits is named.
_SLIPS = {
    r"[“”„‟‘’‚«»″′＂]": 'Replace the curly quotation marks with straight ones (").',
    r"[‐‑‒–—―−﹣－]": "Replace the dash '{0}' with the keyboard's plain minus sign (-).",
    r"[，＝（）［］｛｝．：]": "Replace the wide '{0}' with the keyboard's plain one.",
    r"[=\[,] (?!true|false)(?i:true|false)\b(?! =)": "Write true and false in small letters.",
    r"= (?i:yes|no|on|off)(?: [,}]|$)": "Write true or false.",
    r"= (?:None|null|nil)\b": "Leave out a key that has no value.",
    r"^(?:```|~~~)": "Remove this line, and the one like it at the end.",
    r"^(?://|%|;)": "A comment starts with #.",
    r'(?:^|[{,] )(?:[\w-]+|"") ?:': "Put = between a key and its value, in place of the colon.",
    r"= =": "Write a single =.",
    r"[=\[,] [-+]?(?:\.\d|\d+\.(?!\d))": "Put a digit on each side of the point: 0.5, 2.0.",
    r"\d ?[x×*] ?10 ?(?:\^|\*\*)": "Write a power of ten as in 2.3e-5.",
    r"= \(": "A list takes square brackets: [1, 2].",
    r", }": "Remove the comma before the closing brace.",
    r"^[^\[{]*=[^\[{]*[,;]$": "Remove the comma or semicolon at the end of the line.",
    r"=$": "The value is missing. It starts on the line of its key.",
    r"^\d*[^\W\d][\w.-]* [\w-]+ =": "A key has no spaces: write follow_through.",
    r"= \d+[./]\d+[./]\d+|= \d{4}-\d\d-\d\d[ T]\d\d?:\d\d(?![:\d])": (
        "Put it in quotes, or write a date and time in full: 2026-10-09T17:00:00+01:00."
    ),
    r"[=\[,] [-+]?0\d+ ?(?:[,\]}]|$)": "Remove the leading zero, or put the value in quotes.",
    r"[=\[,] [-+]?\d[\d.]*(?:[eE][-+]?\d+)? ?(?![eE][-+]?\d)(?:%|°|[^\W\d_])": (
        'Put a number with a unit or a % sign in quotes: "200 GPa", "1%".'
    ),
}


def explained(source: str, error: str) -> str:
    """The number of the line, what it holds, and the remedy."""
    lines = source.rstrip("\n").split("\n")
    found = re.search(r"line (\d+)", error)
    number = min(int(found[1]), len(lines)) if found else _left_open(source) or len(lines)
    shown = lines[number - 1].strip()
    shown = shown[:_LONGEST_SHOWN] + "..." * (len(shown) > _LONGEST_SHOWN)
    return f"line {number}: {shown}\n  {_remedy(source, number, error)}"


def _remedy(source: str, number: int, error: str) -> str:
    line = source.split("\n")[number - 1]
    words = [token.text for token in tokens(line)]
    bare = " ".join('""' if word[0] in "\"'" else word for word in words)
    outside = re.sub(r""""(?:\\.|[^\\"])*"|'[^']*'|#.*""", "", line)
    if re.search("[\u00a0\u2000-\u200b\u202f\u3000\ufeff]", outside):
        return "The line holds a special space, such as a no-break one. Type its spaces again."
    if "overwrite" in error or "twice" in error or "Duplicate" in error:
        return (
            "A key or heading stands twice. Remove one, or start the next item with its own "
            "heading, such as [[question]] or [[step]]."
        )
    if re.search(r"\w#\w* *=", line):
        return 'A key that holds a # goes in quotes: "u#".'
    if "\\" in line and re.search("escape|hex", error, re.IGNORECASE):
        return "Put text that holds a backslash in single quotes."
    if re.search("[\"']", outside) and not re.search("[“”„‘’«»]", line):
        return (
            "A quotation mark is not closed. Text of several lines, or that holds quotation "
            "marks, goes between three: '''...'''."
        )
    if re.search("[\"']", outside):
        bare = line
    if bare.count("{") > bare.count("}") and not re.search("[“”‘’]", bare):
        key = words[0] if words[1:2] == ["="] else "givens"
        return (
            "A table in braces must open and close on one line. Join its lines, or give each "
            f"entry a line of its own that starts with the table's name: {key}.name = value."
        )
    if (found := _COMMA_IN_A_NUMBER.search(outside)) and (remedy := comma_remedy(found[0])):
        return remedy
    for slip, remedy in _SLIPS.items():
        if found := re.search(slip, bare):
            return remedy.format(found[0])
    if "end of document" in error or "Unclosed" in error:
        opened = _left_open("\n".join(source.split("\n")[: number - 1])) or number
        return f"What opens on line {opened} lacks a comma between items, or is not closed."
    if bare.startswith("[") and "=" not in bare:
        return "A heading stands alone on its line, as [marking] or [[question]]."
    return 'Each line is key = value, with text in quotes: tolerance = "1%".'


def _left_open(source: str) -> int | None:
    """The line of the last list, table or long text that does not end."""
    for quotes in ('"""', "'''"):
        if source.count(quotes) % 2:
            return source.count("\n", 0, source.rindex(quotes)) + 1
    opened: list[int] = []
    for text, line in tokens(source):
        if text in ("[", "{"):
            opened.append(line)
        elif text in ("]", "}") and opened:
            opened.pop()
    return opened[-1] if opened else None
