"""Reading every box of an aligned answer page."""

from dataclasses import dataclass, replace

import cv2
import numpy as np

from examgen.scanning import layout
from examgen.scanning.align import Aligned
from examgen.scanning.comb import read_comb, read_id
from examgen.scanning.ink import (
    SCALE,
    Ink,
    Picture,
    cut,
    darkness,
    extents,
    noise_floor,
    printed,
    surroundings,
    window,
)
from examgen.scanning.layout import Cell, Page, Row
from examgen.scanning.readings import Box

_BY_EYE = {"formula": "A formula is read by a person.", "written": "It is marked by a person."}


@dataclass(frozen=True, slots=True)
class ReadPage:
    boxes: list[Box]
    loses_pencil: bool
    writing: Picture  # a mask of the ink in the boxes, by which two scans are compared


def read_page(aligned: Aligned, page: Page) -> ReadPage:
    picture, greys = aligned.picture, _shows_pale_greys(aligned.picture, page)
    writing, boxes = np.zeros(picture.shape, bool), []
    unseen = ""
    if not greys:
        unseen = "It looks empty, but this scan would not show faint pencil: see the paper."
    elif _has_stray_ink(picture, page):
        unseen = "It looks empty, but there is ink elsewhere on the page: see the whole page."
    for row in page.rows:
        inks = [cut(picture, row, spare, greys=greys) for spare in (False, True)[: len(row.boxes)]]
        box = _read(row, inks)
        for ink in inks[: 1 + box.spare]:
            for blot in ink.blots if ink.is_written else ():
                writing[window(ink.area)] |= blot.pixels
        if not aligned.found.issuperset(row.anchors):
            box = replace(box, doubt="The page is creased, cut off or marked here.")
        elif box.is_blank and not all(ink.would_show_pencil for ink in inks):
            box = replace(box, doubt=unseen or "It looks empty, but the picture is poor here.")
        boxes.append(replace(box, doubt=unseen) if box.is_blank else box)
    return ReadPage(boxes, not greys, writing)


def _read(row: Row, inks: list[Ink]) -> Box:
    main, spare = inks[0], row.has_spare and _is_used(inks[1], inks[0])
    if not (main.is_written or spare):
        return Box(row.part)
    if row.kind in _BY_EYE:
        return Box(row.part, "", _BY_EYE[row.kind])
    if row.kind == "id":
        return Box(row.part, read_id(main, row.cells()), "An id is confirmed by a person.")
    cells = [Cell(role.removeprefix("spare_"), area) for role, area in row.cells(spare)]
    text, doubt = (read_comb if row.kind == "number" else _read_crosses)(inks[spare], cells)
    return Box(row.part, text, "There is ink in the spare box." if spare else doubt, spare)


def _is_used(spare: Ink, main: Ink) -> bool:
    """Beside a written answer, dust and what shows through from the back do not count."""
    if not (spare.is_written and main.is_written):
        return spare.is_written
    return spare.strength > 0.3 * main.strength and any(b.area.height > 2 for b in spare.blots)


def _read_crosses(ink: Ink, cells: list[Cell]) -> tuple[str, str]:
    chosen, doubt = [], ""
    unexplained = [blot for blot in ink.blots if not blot.is_speck]
    for role, area in cells:
        inside = window(area.grown(-0.5, -0.5), ink.area)
        if own := [blot for blot in unexplained if blot.pixels[inside].any()]:
            chosen.append(role.removeprefix("choice_"))
            unexplained = [blot for blot in unexplained if not blot.pixels[inside].any()]
            mark = np.logical_or.reduce([blot.pixels for blot in own])
            if max(blot.area.width for blot in own) > 8 or not _is_cross_or_tick(mark, inside):
                doubt = "A mark is not a plain cross or tick: it may be struck out."
        elif (ink.sure[inside] > 1.2 * ink.floor).sum() > SCALE**2:
            doubt = "There may be a faint cross."
    if unexplained or not chosen:
        doubt = doubt or "There is ink outside the boxes."
    return ",".join(chosen), doubt


def _is_cross_or_tick(mark: Picture, inside: tuple[slice, slice]) -> bool:
    """A line across meets either at most twice, and neither has a level stroke or fills its box."""
    box = mark[inside]
    meetings = [(np.diff(m.astype(int), prepend=0) == 1).sum(axis=1) for m in (mark, mark.T)]
    level = cv2.erode(mark.astype(np.uint8), np.ones((1, 3 * SCALE)))
    plain = all((count > 2).sum() <= 2 for count in meetings)
    return plain and 0.04 < box.mean() < 0.5 and not level.any()


def _shows_pale_greys(picture: Picture, page: Page) -> bool:
    """A scan in black and white makes the pale bar white, or a pattern of dots."""
    bar = layout.pale_bar(page.size)
    paper = np.median(picture[window(bar.grown(0, 3))])
    dark = (paper - cv2.blur(picture[window(bar.grown(-5, -0.6))], (2, 2))) / 240
    low, middle, high = np.percentile(dark, (10, 50, 90))
    return bool(0.04 < middle < 0.4 and high - low < 1.5 * middle)


def _has_stray_ink(picture: Picture, page: Page) -> bool:
    """Such as an answer written beside its box, or below the last one."""
    body = page.body
    dark = cv2.GaussianBlur(darkness(picture[window(body)]), (0, 0), 0.9)
    known = [area.grown(1, 1) for _, area in page.headings]
    for row in page.rows:
        known += [*printed(row), surroundings(row), surroundings(row, row.has_spare)]
    marked = dark > 1.5 * noise_floor(dark)
    for area in known:
        marked[window(area, body)] = False
    # Punched holes are solid, and the edges of the paper and of shadows are longer than a number.
    holes = cv2.morphologyEx(marked.view(np.uint8), cv2.MORPH_OPEN, np.ones((2 * SCALE, 2 * SCALE)))
    marked &= cv2.dilate(holes, np.ones((2 * SCALE, 2 * SCALE))) == 0
    return any(2 < size < 60 for size in extents(marked))
