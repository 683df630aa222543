"""Bytes to text, for files that seldom say how they are encoded."""

import codecs
import re

from examgen.reading.limits import UnreadableError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = (
    *("cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("cp932", "gbk", "cp949", "cp950", "mac_roman", "cp850"),
)
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
# What Western text does not hold: a byte with no meaning, a run of accented letters, or a
# sign or an accented capital in the middle of a word.
_NOT_WESTERN = re.compile(
    "\ufffd|[À-ÿ]{3}|[¡-ÿ]{5}|[a-z][ƒ„†‡ˆ‰‹›˜™¡-¬®¯±³¶¸¹¼-ÖØ-ÞŠŒŽŸ][a-z]|[£¥][a-z]"
)
# The accented letters of languages, in lower case.
_WESTERN = ("àâçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúüïç", "áâãàçéêíóôõúü", "àèéìíòóùú", "æøåäöéü")
_OTHER_LATIN = (
    ("cp1254", "çğıöşüâîû\u0307i"),  # Turkish
    ("cp1250", "áčďéěíňóřšťúůýžäĺľôŕöü"),  # Czech and Slovak
    ("cp1250", "ąćęłńóśźż"),
    ("cp1250", "čćđšž"),
    ("cp1250", "áéíóöőúüű"),
    ("cp1250", "ăâîşţ"),
    ("cp1252", "áðéíóúýþæö"),  # Icelandic
    ("cp1257", "ąčęėįšųūžāēģīķļņ"),
)
_ACCENTED = re.compile(r"[^\x00-\x7f’–\xa0]")


def decode(data: bytes) -> tuple[str, str]:
    """The text, and the name of its code page if that had to be guessed."""
    encoding = _unicode_encoding(data)
    if len(_CONTROL.findall(data[:1000].decode(encoding, "replace").rstrip("\x00"))) > 3:
        raise UnreadableError("it is not a CSV file or a spreadsheet")
    try:
        text, guess = data.decode(encoding), ""
    except UnicodeDecodeError:
        if encoding == "utf-8":
            data = data.removeprefix(codecs.BOM_UTF8)
            encoding = _code_page(data)
        errors = "surrogateescape" if encoding == "utf-8" else "replace"
        text, guess = _STRAY_BYTES.sub(_as_western, data.decode(encoding, errors)), encoding
    return text.lstrip("\ufeff").rstrip("\x00\x1a").replace("\x00", " "), guess


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:200]
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    return "utf-16-be" if start[::2].count(0) > len(start) / 4 else "utf-8"


def _code_page(data: bytes) -> str:
    sample = data[:100_000]
    as_utf8 = sample.decode("utf-8", "replace")
    damaged = as_utf8.count("\ufffd")
    if len(re.findall(r"[^\x00-\x7f]", as_utf8)) > 3 * damaged:
        return "utf-8"  # but for a stray byte
    if latin := _other_latin(sample):
        return latin
    # A statistical guess is poor on a few accents, so it is kept for text that is not Western.
    if not _NOT_WESTERN.search(sample.decode("cp1252", "replace")):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b" ".join(cell for cell in re.split(rb'[,;\t\r\n"]', sample) if not cell.isascii())
    best = from_bytes(words, cp_isolation=list(_CODE_PAGES)).best()
    return best.encoding if best else "cp1252"


def _other_latin(sample: bytes) -> str:
    """The code page in which it is all one language, if some word of it cannot be Western."""

    def accents(text: str) -> set[str]:
        return set(_ACCENTED.findall(text.lower()))

    words = set(re.split(r'[\s,;"-]+', sample.decode("cp1252", "replace")))
    if all(any(accents(word) <= set(own) for own in _WESTERN) for word in words):
        return ""
    if not re.search(rb"[A-Za-z][\x80-\xff]|[\x80-\xff][A-Za-z]", sample):
        return ""
    fits = (
        page for page, own in _OTHER_LATIN if accents(sample.decode(page, "replace")) <= set(own)
    )
    return next(fits, "")
