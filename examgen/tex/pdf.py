"""Splitting TeX's output into documents, and joining papers for the printer."""

import hashlib
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

import pikepdf
from pikepdf import Array, Dictionary, Name, Object

from examgen.errors import ExamgenError


class _Booklet:
    """A new PDF. Its page tree is written once, which keeps thousands of pages linear in time."""

    def __init__(self, title: str) -> None:
        self.pdf = pikepdf.new()
        self.pdf.docinfo[Name.Title] = title.encode(errors="replace").decode()
        self.pages: list[Object] = []

    def add(self, source: pikepdf.Pdf, page: pikepdf.Page, resources: Object | None = None) -> None:
        if Name.Contents not in page.obj:
            self._append(page.mediabox, Resources=Dictionary())
            return
        if resources is None:
            resources = self.copy(source, page.obj.Resources)
        self._append(
            page.mediabox,
            Contents=self.copy(source, page.obj.Contents),
            Resources=resources,
        )

    def copy(self, source: pikepdf.Pdf, item: Object) -> Object:
        return self.pdf.copy_foreign(item if item.is_indirect else source.make_indirect(item))

    def finish_sheet(self) -> None:
        if len(self.pages) % 2:
            self._append(self.pages[-1].MediaBox, Resources=Dictionary())

    def _append(self, size: Object, **entries: Object) -> None:
        entries["MediaBox"] = Array([float(edge) for edge in size.as_list()])
        page = Dictionary(None, Type=Name.Page, Parent=self.pdf.Root.Pages, **entries)
        self.pages.append(self.pdf.make_indirect(page))

    def saved(self) -> bytes:
        self.pdf.Root.Pages.Kids = Array(self.pages)
        self.pdf.Root.Pages.Count = len(self.pages)
        output = BytesIO()
        with self.pdf:
            self.pdf.save(
                output,
                deterministic_id=True,
                fix_metadata_version=False,
                object_stream_mode=pikepdf.ObjectStreamMode.generate,
            )
        return output.getvalue()


def split(
    pdf: bytes, parts: Sequence[tuple[str, int]], *, joined: bool
) -> tuple[list[bytes], bytes | None]:
    """One PDF for each (title, number of pages), and if asked all of them ready to print."""
    singles = []
    whole = _Booklet("Papers")
    with pikepdf.open(BytesIO(pdf)) as source:
        pages = list(source.pages)
        # A miscount would give one student another's pages.
        if len(pages) != (expected := sum(count for _, count in parts)):
            raise ExamgenError(f"TeX made {len(pages)} pages where {expected} were expected.")
        remaining = iter(pages)
        for title, count in parts:
            single = _Booklet(title)
            for _ in range(count):
                single.add(source, page := next(remaining))
                if joined:
                    whole.add(source, page)
            whole.finish_sheet()
            singles.append(single.saved())
        return singles, whole.saved() if joined else None


def join_for_printing(pdfs: Sequence[Path | bytes]) -> bytes:
    """Papers or joined batches as one PDF, each starting on an odd page. Equal fonts are shared."""
    whole = _Booklet("Papers")
    shared: dict[bytes, Object] = {}
    for pdf in pdfs:
        try:
            with pikepdf.open(BytesIO(pdf if isinstance(pdf, bytes) else pdf.read_bytes())) as one:
                digests: dict[tuple[int, int], bytes] = {}
                for page in one.pages:
                    whole.add(one, page, _shared_resources(whole, one, page, shared, digests))
        except (OSError, pikepdf.PdfError) as error:
            name = pdf if isinstance(pdf, Path) else "a batch of papers"
            raise ExamgenError(
                f"Cannot read {name} to make the print file. Delete it and run the command again."
            ) from error
        whole.finish_sheet()
    return whole.saved()


def _shared_resources(
    whole: _Booklet,
    source: pikepdf.Pdf,
    page: pikepdf.Page,
    shared: dict[bytes, Object],
    digests: dict[tuple[int, int], bytes],
) -> Object:
    resources = Dictionary()
    for kind, group in sorted(page.obj.Resources.items()):
        if not isinstance(group, Dictionary):
            continue  # ProcSet, which no reader has used since PDF 1.4
        resources[kind] = Dictionary()
        for name, item in sorted(group.items()):
            if (digest := _digest(item, digests)) not in shared:
                shared[digest] = whole.copy(source, item)
            resources[kind][name] = shared[digest]
    return resources


def _digest(item: object, known: dict[tuple[int, int], bytes]) -> bytes:
    """Equal for objects of equal content, whichever files they are in."""
    if not isinstance(item, Object):
        return repr(item).encode()
    if item.is_indirect and item.objgen in known:
        return known[item.objgen]
    if isinstance(item, pikepdf.Stream | Dictionary):
        content = b"".join(key.encode() + _digest(item[key], known) for key in sorted(item.keys()))
        if isinstance(item, pikepdf.Stream):
            content += item.read_raw_bytes()
    else:
        content = item.unparse(resolved=True)
        if isinstance(item, Array) and b" 0 R" in content:
            content = b"".join(_digest(entry, known) for entry in item.as_list())
    digest = hashlib.sha256(content).digest()
    if item.is_indirect:
        known[item.objgen] = digest
    return digest
