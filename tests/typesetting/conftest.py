import pytest

from examgen.documents import Style
from examgen.tex import find_engine, typeset


@pytest.fixture(scope="session")
def engine():
    return find_engine(None)


@pytest.fixture(scope="session")
def pdfs_of(engine):
    """Typesets documents that must neither fail nor leave the margins."""

    def build(*documents, style=None):
        batch = typeset(engine, style or Style(), documents)
        assert batch.failures == []
        assert batch.overfull == []
        return batch.pdfs

    return build
