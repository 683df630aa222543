"""Drawing lots without a random number generator, whose streams change between versions."""

from hashlib import blake2b
from unicodedata import normalize


def stable_random(key: str, count: int) -> int:
    """A number below `count` that depends on `key` alone, however its accents are encoded."""
    return int.from_bytes(blake2b(normalize("NFC", key).encode(), digest_size=16).digest()) % count
