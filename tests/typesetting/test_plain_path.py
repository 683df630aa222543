import shutil
import sys
from types import SimpleNamespace

import pytest

from examgen.errors import ExamgenError
from examgen.tex import Style, find_engine, plain_path, typeset
from examgen.tex import engine as engines

from .samples import text
from .test_batches import paper


@pytest.fixture
def home(tmp_path, monkeypatch):
    """Sets the name of the user's own folder."""
    monkeypatch.delenv("PUBLIC", raising=False)
    monkeypatch.delenv("PROGRAMDATA", raising=False)

    def named(name):
        monkeypatch.setattr(plain_path, "user_cache_path", lambda *_, **__: tmp_path / name / "c")
        return tmp_path / name

    return named


def test_the_bundled_tex_works_from_a_folder_with_a_comma(engine, home, tmp_path, monkeypatch):
    if not engine.bundled:
        pytest.skip("the bundled TeX has no build for this machine")
    package = tmp_path / "OneDrive, Faculty"
    shutil.copytree(engine.path.parents[2], package / "tinytex-release/TinyTeX", symlinks=True)
    monkeypatch.setattr(engines, "find_spec", lambda _: SimpleNamespace(origin=package / "x.py"))
    home("also, with a comma")
    with pytest.raises(ExamgenError, match=r"path has ',' in it\. Install examgen in a folder"):
        typeset(find_engine("bundled"), Style(), [paper("s1")])
    home("plain")
    assert "Student s1" in text(typeset(find_engine("bundled"), Style(), [paper("s1")]).pdfs[0])


@pytest.mark.parametrize("user", ["José", "李明"])
def test_on_windows_a_users_name_moves_tex_once(user, home, tmp_path, monkeypatch):
    (installation := home(user) / "TinyTeX").mkdir(parents=True)
    (installation / "texmf.cnf").write_text("settings")
    monkeypatch.setenv("PROGRAMDATA", str(tmp_path / "ProgramData"))
    if sys.platform != "win32":
        assert plain_path.at_a_plain_path(installation) == installation
    monkeypatch.setattr(plain_path, "sys", SimpleNamespace(platform="win32"))
    copy = plain_path.at_a_plain_path(installation)
    assert copy.is_relative_to(tmp_path / "ProgramData")
    assert (copy / "texmf.cnf").read_text() == "settings"
    assert plain_path.at_a_plain_path(installation) == copy
    shutil.rmtree(copy)
    assert (plain_path.at_a_plain_path(installation) / "texmf.cnf").exists()
