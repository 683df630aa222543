"""A block that is copied within a batch must look as if it had been set in its place."""

from dataclasses import replace

from examgen import documents
from examgen.documents import Style
from examgen.problems.content import Paragraph, equation
from examgen.tex import page_images, typeset
from examgen.tex.repeats import with_repeats_marked

from .samples import FRONT, issued, outline, posed, text


def test_a_document_looks_the_same_among_others_as_alone(pdfs_of):
    def preview(size, lead):
        # The same sentence, after lines of different depths.
        items = [*outline(), posed(5, statement=[equation(lead), Paragraph("Then the same.")])]
        return documents.preview(replace(FRONT, font_size=size), issued(items=items), items)

    kinds = [preview(10.5, "x"), preview(18, "x"), preview(10.5, r"\frac{1}{y_j}")]
    assert r"\recurs{" in with_repeats_marked("\n".join(each.body for each in kinds))
    alone = [page_images(pdfs_of(each)[0], 50) for each in kinds]
    assert [page_images(pdf, 50) for pdf in pdfs_of(*kinds, *kinds)] == alone * 2


def test_there_may_be_more_recurring_blocks_than_boxes_to_keep_them_in(pdfs_of):
    items = [posed(1, solution=[Paragraph(f"Line {n}.") for n in range(4200)])]
    document = documents.solution(FRONT, issued(items=items), items)
    words = text(pdfs_of(document, document, document)[2]).split()
    lines = [words[at + 1] for at, word in enumerate(words) if word == "Line"]
    assert lines == [f"{n}." for n in range(4200)]


def test_a_fault_in_a_recurring_block_is_quoted_for_every_document(engine):
    items = [posed(1, statement=[equation(r"y=\sigmaa")])]
    batch = typeset(engine, Style(), [documents.paper(FRONT, issued(items=items), items)] * 4)
    assert len(batch.failures) == 4
    for failure in batch.failures:
        assert r"sequence \sigmaa. The line is: \displayed{y=\sigmaa}" in failure
