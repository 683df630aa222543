"""Papers that only their student's id opens. assets/sealed.js opens them again.

Everything is PBKDF2 with SHA-256, which the script has to bring along: a browser offers its own
cryptography only to some kinds of address, and the page may be posted anywhere.
"""

import unicodedata
import zlib
from base64 import b64encode
from collections import Counter
from collections.abc import Sequence
from hashlib import pbkdf2_hmac

ROUNDS = 3000


def passwords(ids: Sequence[str]) -> list[str]:
    """An id without its capitals, spaces and leading zeros, unless it needs them to be unique."""
    loose = ["".join(unicodedata.normalize("NFKC", i).split()).lower().lstrip("0") for i in ids]
    count = Counter(loose)
    return [
        f"loose:{short}" if short and count[short] == 1 else f"exact:{whole}"
        for whole, short in zip(ids, loose, strict=True)
    ]


def sealed(password: str, salt: str, text: str) -> tuple[str, str]:
    """The tag by which the page finds the text, and the text compressed and enciphered."""
    key = pbkdf2_hmac("sha256", password.encode(), salt.encode(), ROUNDS)
    packed = zlib.compress(text.encode(), 9)
    # The same id may get another text in a later export, which must not reuse the stream.
    nonce = pbkdf2_hmac("sha256", key, packed, 1, 8)
    stream = pbkdf2_hmac("sha256", key, nonce, 1, len(packed))
    hidden = (int.from_bytes(packed) ^ int.from_bytes(stream)).to_bytes(len(packed))
    return pbkdf2_hmac("sha256", key, b"tag", 1, 12).hex(), b64encode(nonce + hidden).decode()
