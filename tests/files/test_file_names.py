import re

from examgen.files.file_names import file_stems

AWKWARD = [
    "../x",
    "..",
    "a/b",
    "a\\b",
    "a_b",
    "CON",
    "nul.txt",
    "ab",
    "AB",
    "x.",
    "李",
    "",
    "y" * 300,
]


def test_an_ordinary_id_is_its_own_stem():
    ids = ["00412345", "ab-77", "i.varga@example.edu"]
    assert file_stems(ids) == dict(zip(ids, ids, strict=True))


def test_awkward_ids_get_safe_and_distinct_stems():
    stems = file_stems(AWKWARD)
    assert len({stem.lower() for stem in stems.values()}) == len(AWKWARD)
    assert all(re.fullmatch(r"\w[\w-]{0,60}", stem, re.ASCII) for stem in stems.values())
    assert stems["CON"].upper() != "CON"
    assert stems == file_stems(reversed(AWKWARD))


def test_stems_already_issued_are_avoided():
    first = file_stems(["a/b"])["a/b"]
    later = file_stems(["AB", "a/b"], taken=["ab", first.upper()])
    assert not {stem.lower() for stem in later.values()} & {"ab", first}
