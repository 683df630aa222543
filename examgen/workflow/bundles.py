"""Every student's files in one zip, for the instructor to hand out."""

from pathlib import Path
from tempfile import TemporaryFile
from zipfile import ZipFile

from examgen.files.storage import write_file
from examgen.workflow.folder import Folder

BUNDLES = {
    "papers": ("handout/papers/*.pdf", "handout/sheets/*.csv"),
    "feedback": ("results/feedback/*.pdf",),
}


def write_bundle(folder: Folder, what: str, out: Path) -> None:
    with TemporaryFile() as content:
        with ZipFile(content, "w", strict_timestamps=False) as archive:
            for path in sorted(p for files in BUNDLES[what] for p in folder.root.glob(files)):
                archive.write(path, f"{path.parent.name}/{path.name}")
        content.seek(0)
        write_file(out, content)
