"""People's names, as rosters, forms and the names of files spell them."""

import re
from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache

from anyascii import anyascii


@lru_cache(maxsize=4096)
def _words(name: str) -> frozenset[str]:
    return frozenset(re.findall("[a-z0-9]+", anyascii(name[:200]).lower().replace("'", "")))


def _letters(words: frozenset[str]) -> str:
    return "".join(sorted("".join(words)))


def joined(pieces: list[str]) -> str:
    """Given names and family names as one name. A piece that the first holds is not repeated."""
    first, *others = pieces or [""]
    whole = " " in first and all(_words(other) < _words(first) for other in others)
    return " ".join(" ".join([first] if whole else pieces).split())


def resembles(name: str, other: str) -> bool:
    """Whether one person might go by both, as with Bob Cole and Robert Cole."""
    ours, theirs = _words(name), _words(other)
    return _letters(ours) == _letters(theirs) or any(
        a.startswith(b) or b.startswith(a) for a in ours for b in theirs if a[1:] and b[1:]
    )


class NameIndex:
    def __init__(self, names: Mapping[str, str]) -> None:
        self._words = {id_: _words(name) for id_, name in names.items() if _words(name)}
        self._by_word: dict[str, list[str]] = defaultdict(list)
        self._by_letters: dict[str, list[str]] = defaultdict(list)
        for id_, words in self._words.items():
            self._by_letters[_letters(words)].append(id_)
            for word in words:
                self._by_word[word].append(id_)

    def find(self, name: str) -> list[str]:
        """The ids of all who have this name: in any order, run together, or with more names."""
        words = _words(name)
        alike = self._by_letters.get(_letters(words), [])
        if exact := [id_ for id_ in alike if self._words[id_] == words]:
            return exact
        if run_together := [id_ for id_ in alike if self._runs_together(id_, words)]:
            return run_together
        sharing = dict.fromkeys(
            id_ for word in sorted(words) for id_ in self._by_word.get(word, ())
        )
        return [
            id_
            for id_ in sharing
            if len(words & self._words[id_]) == max(2, min(len(words), len(self._words[id_])))
        ]

    def _runs_together(self, id_: str, words: frozenset[str]) -> bool:
        few, many = sorted((words, self._words[id_]), key=len)
        return all(any(piece in word for word in few) for piece in many)
