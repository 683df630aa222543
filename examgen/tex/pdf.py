"""Splitting TeX's output into documents, and joining papers for the printer."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from io import BytesIO
from itertools import islice
from pathlib import Path

import pikepdf
from pikepdf import Array, Dictionary, Name, Object, String

from examgen.errors import ExamgenError

_INHERITED = ("/MediaBox", "/Resources")
_PAGE_ENTRIES = {"/Type", "/Parent", "/Contents", *_INHERITED}


def split(
    pdf: Path, parts: Sequence[tuple[str, int]], *, joined: int
) -> tuple[list[bytes], bytes | None]:
    """One PDF for each (title, number of pages), and the first `joined` of them ready to print."""
    with pikepdf.open(pdf, inherit_page_attributes=False) as source:
        # Once `source.pages` has been read, every save goes through all of them.
        pages = list(_leaves(source.Root.Pages, {}))
        # A miscount would give one student another's pages.
        if len(pages) != (expected := sum(count for _, count in parts)):
            raise ExamgenError(f"TeX made {len(pages)} pages where {expected} were expected.")
        # Nothing is copied: a saved file holds only what can be reached from its page tree. So
        # every other way from one document to another is cut.
        tree = source.make_indirect(Dictionary(Type=Name.Pages))
        source.trailer.Root = source.make_indirect(Dictionary(Type=Name.Catalog, Pages=tree))
        for page in pages:
            page.Parent = tree
        digest, remaining = hashlib.sha256(pdf.read_bytes()).digest(), iter(pages)
        singles: list[bytes] = []
        sheets: list[Object] = []
        for index, (title, count) in enumerate(parts):
            own = list(islice(remaining, count))
            singles.append(_saved(source, title, own, digest + str(index).encode()))
            if index < joined:
                sheets += own
                _finish_sheet(source, sheets)
        return singles, _saved(source, "Papers", sheets, digest) if joined else None


def _leaves(node: Object, inherited: dict[str, Object]) -> Iterator[Object]:
    """The pages under a node of the page tree, with what they inherit and with no links."""
    entries = node.keys()
    if "/Kids" in entries:
        inherited = inherited | {name: node[name] for name in _INHERITED if name in entries}
        for kid in node["/Kids"].as_list():
            yield from _leaves(kid, inherited)
    else:
        for name in inherited.keys() - entries:
            node[name] = inherited[name]
        for name in entries - _PAGE_ENTRIES:
            del node[name]
        yield node


def _saved(pdf: pikepdf.Pdf, title: str, pages: Sequence[Object], identity: bytes) -> bytes:
    """The page tree is written in one piece, which keeps thousands of pages linear in time."""
    tree = pdf.trailer.Root.Pages
    tree.Kids, tree.Count = Array(pages), len(pages)
    pdf.trailer.Info = pdf.make_indirect(Dictionary(Title=title.encode(errors="replace").decode()))
    # With `static_id` this id is kept. To derive one from the whole file would double the time.
    pdf.trailer.ID = Array([String(hashlib.sha256(identity).digest()[:16])] * 2)
    output = BytesIO()
    pdf.save(
        output,
        static_id=True,
        fix_metadata_version=False,
        stream_decode_level=pikepdf.StreamDecodeLevel.none,
        object_stream_mode=pikepdf.ObjectStreamMode.generate,
    )
    return output.getvalue()


def _page(pdf: pikepdf.Pdf, size: Object, **entries: Object) -> Object:
    entries["MediaBox"] = Array([float(edge) for edge in size.as_list()])
    tree = pdf.trailer.Root.Pages
    return pdf.make_indirect(Dictionary(None, Type=Name.Page, Parent=tree, **entries))


def _finish_sheet(pdf: pikepdf.Pdf, pages: list[Object]) -> None:
    if len(pages) % 2:
        pages.append(_page(pdf, pages[-1].MediaBox, Resources=Dictionary()))


def join_for_printing(pdfs: Sequence[Path | bytes]) -> bytes:
    """Papers or joined batches as one PDF, each starting on an odd page. Equal fonts are shared."""
    pages: list[Object] = []
    shared: dict[bytes, Object] = {}
    identity = hashlib.sha256()
    with pikepdf.new() as whole:
        for pdf in pdfs:
            try:
                identity.update(content := pdf if isinstance(pdf, bytes) else pdf.read_bytes())
                with pikepdf.open(BytesIO(content)) as one:
                    copier = _Copier(one, whole, shared)
                    pages += map(copier.page, one.pages)
            except (OSError, pikepdf.PdfError) as error:
                name = pdf if isinstance(pdf, Path) else "a batch of papers"
                raise ExamgenError(
                    f"Cannot read {name} to make the print file. "
                    "Delete it and run the command again."
                ) from error
            _finish_sheet(whole, pages)
        return _saved(whole, "Papers", pages, identity.digest())


@dataclass(slots=True)
class _Copier:
    source: pikepdf.Pdf
    whole: pikepdf.Pdf
    shared: dict[bytes, Object]  # the fonts and pictures already in `whole`, by digest
    digests: dict[tuple[int, int], bytes] = field(default_factory=dict)
    resources: dict[bytes, Object] = field(default_factory=dict)

    def page(self, page: pikepdf.Page) -> Object:
        if Name.Contents not in page.obj:
            return _page(self.whole, page.mediabox, Resources=Dictionary())
        contents, resources = self._copy(page.obj.Contents), self._resources(page.obj.Resources)
        return _page(self.whole, page.mediabox, Contents=contents, Resources=resources)

    def _copy(self, item: Object) -> Object:
        return self.whole.copy_foreign(
            item if item.is_indirect else self.source.make_indirect(item)
        )

    def _resources(self, theirs: Object) -> Object:
        if (listed := theirs.unparse(resolved=True)) not in self.resources:
            self.resources[listed] = ours = self.whole.make_indirect(Dictionary())
            for kind, group in sorted(theirs.items()):
                # The exception is ProcSet, which no reader has used since PDF 1.4.
                if isinstance(group, Dictionary):
                    items = sorted(group.items())
                    ours[kind] = Dictionary({name: self._shared(item) for name, item in items})
        return self.resources[listed]

    def _shared(self, item: Object) -> Object:
        if (digest := _digest(item, self.digests)) not in self.shared:
            self.shared[digest] = self._copy(item)
        return self.shared[digest]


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
