"""The zips are taken apart here as Moodle's importer takes them."""

import zipfile

import pytest

from tests.mailing.conftest import ROSTER
from tests.sitting import pdf_text, run

HEADINGS = {
    "en": 'Identifier,"Full name","Email address",Status,Grade,"Last modified (submission)"',
    "de": 'ID,"Vollständiger Name",E-Mail-Adresse,Status,Bewertung,"Zuletzt geändert (Abgabe)"',
}
WORDS = {"en": "Participant ", "de": "Teilnehmer/in"}
CLASS = [(7, "Ada Brook", "ada"), (2, ".Bén_Cole/x", "BEN"), (41, "Cy Dunn", "cy")]


def export(sitting, what, people=CLASS, *flags, language="en", status=0):
    lines = [f'"{WORDS[language]}{n}","{name}",{to}@uni.example,,,-' for n, name, to in people]
    worksheet, out = sitting.folder / "worksheet.csv", sitting.folder / "moodle.zip"
    worksheet.write_text("\n".join([HEADINGS[language], *lines]), encoding="utf-8-sig")
    places = ["--worksheet", worksheet, "--out", out]
    return run("export", sitting.out, "--to", f"moodle-{what}", *places, *flags, status=status)


def delivered(sitting):
    """Files by participant and by the name that they see."""
    found = {}
    with zipfile.ZipFile(sitting.folder / "moodle.zip") as archive:
        for entry in archive.namelist():
            _, number, plugin, kind, name = entry.split("_", 4)
            assert (plugin, kind) == ("assignsubmission", "file")
            assert entry[0] not in ".~" and "/" not in entry
            found.setdefault(int(number), {})[name] = archive.read(entry)
    return found


@pytest.mark.parametrize("language", HEADINGS)
def test_each_participant_gets_their_own_paper_and_the_unmatched_are_named(sitting, language):
    result = export(sitting, "papers", [*CLASS, (9, "Zed Young", "zed")], language=language)
    assert delivered(sitting) == {
        number: {
            f"Test-{student}-paper.pdf": (
                sitting.out / f"handout/papers/{student}.pdf"
            ).read_bytes(),
            f"Test-{student}-answers.csv": (
                sitting.out / f"handout/sheets/{student}.csv"
            ).read_bytes(),
        }
        for number, student in ((7, 1001), (2, 1002), (41, 1003))
    }
    assert "Zed Young" in result.stderr and "not in the zip: Di Eng (1004)" in result.stderr
    assert "6 files" in result.stdout and "'Allow submissions from'" in result.stdout


def test_namesakes_are_told_apart_by_their_addresses_and_never_by_a_guess(sitting):
    sitting.enrol(ROSTER.replace("Di Eng", "Cy Dunn"))
    export(sitting, "papers", [(1, "Cy Dunn", "di"), (2, "Cy Dunn", "cy")])
    assert "Test-1004-paper.pdf" in delivered(sitting)[1]
    result = export(sitting, "papers", [(1, "Cy Dunn", "x"), (2, "Cy Dunn", "y"), CLASS[0]])
    assert [*delivered(sitting)] == [7] and "namesake" in result.stderr


@pytest.mark.parametrize(
    ("people", "reason"),
    [
        ([*CLASS, (8, "Ada Other", "ada")], "one could get another's file"),
        ([*CLASS, (7, "Di Eng", "di")], "one could get another's file"),
        ([(9, "Zed Young", "zed")], "Nobody in"),
    ],
)
def test_a_doubtful_worksheet_is_refused(sitting, people, reason):
    assert reason in export(sitting, "papers", people, status=2).stderr
    assert not (sitting.folder / "moodle.zip").exists()


def test_feedback_is_packed_only_when_it_is_final(sitting):
    sitting.grade({"1002": {"Q1.u2": "0.2203"}}, pdf=True)
    sitting.override("1002,1,sigma1,0.5,Seen")
    assert "has changed" in export(sitting, "feedback", status=2).stderr
    assert (
        "no marks: 1001, 1003, 1004" in export(sitting, "feedback", CLASS, "--allow-stale").stderr
    )
    [(number, files)] = delivered(sitting).items()
    (sitting.folder / "got.pdf").write_bytes(files["Test-1002-feedback.pdf"])
    assert number == 2 and "1002" in pdf_text(sitting.folder / "got.pdf")
