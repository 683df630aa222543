"""Finding which answer page a picture shows, and laying it flat."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import cv2
import numpy as np
import zxingcpp
from scipy.interpolate import RBFInterpolator

from examgen.scanning import layout
from examgen.scanning.codes import PageCode
from examgen.scanning.ink import SCALE, Picture
from examgen.scanning.layout import Page, Point

Corners = dict[int, Picture]  # the four corners of each code in the picture, by its place
_QR = zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode)
_MESH = 32  # pixels between the points at which the paper's curl is worked out
_MOST_CURL = 8.0  # mm


@dataclass(frozen=True, slots=True)
class Aligned:
    picture: Picture  # in greys at `SCALE`, with the paper at 255
    found: set[Point]  # of the dots and anchors
    outline: Picture  # the page's corners in the scan

    def covers(self, corners: Picture) -> bool:
        x, y = corners.mean(axis=0).tolist()
        return cv2.pointPolygonTest(self.outline.astype(np.float32), (x, y), False) > 0


def evenly_lit(picture: Picture) -> Picture:
    """Divides out the colour of the paper, the shadows on it, and a copier's streaks."""
    height, width = picture.shape
    step = max(1, round(max(height, width) / 500))
    small = cv2.resize(picture, None, fx=1 / step, fy=1 / step, interpolation=cv2.INTER_AREA)
    paper = cv2.morphologyEx(cv2.blur(small, (2, 2)), cv2.MORPH_CLOSE, np.ones((13, 13), np.uint8))
    paper = cv2.resize(cv2.blur(paper, (3, 3)), (width, height))
    # The paper stays a little below white, so that its noise can still be measured.
    lit: Picture = cv2.divide(picture, np.maximum(paper, 40), scale=240)
    for lines in (lit, lit.T):
        lightest = np.percentile(lines[:, ::32], 90, axis=1)
        streaks = lightest < np.median(lightest) - 10
        gain = np.median(lightest) / np.maximum(lightest[streaks, None], 40)
        lines[streaks] = np.minimum(lines[streaks] * gain, 255)
    return lit


def is_empty(lit: Picture) -> bool:
    """The back of a sheet, say. Its edges may show the scanner's lid and punched holes."""
    small = cv2.resize(lit, (840, 840), interpolation=cv2.INTER_AREA)[60:-60, 60:-60]
    return int((small < np.median(small) - 18).sum()) < 60


def find_codes(lit: Picture) -> dict[PageCode, Corners]:
    found: dict[PageCode, Corners] = defaultdict(dict)
    for picture, scale in _versions(lit):
        for code in zxingcpp.read_barcodes(picture, _QR):
            if read := PageCode.read(code.text):
                at = code.position
                corners = at.top_left, at.top_right, at.bottom_right, at.bottom_left
                found[read[0]].setdefault(read[1], np.array([(p.x, p.y) for p in corners]) / scale)
        if any(len(corners) == 3 or not code.page for code, corners in found.items()):
            break
    return dict(found)


def _versions(lit: Picture) -> Iterator[tuple[Picture, float]]:
    """Each helps where the one before fails: with noise, with blur, and with few pixels."""
    yield lit, 1
    smooth = cv2.GaussianBlur(lit, (0, 0), 1.2)
    yield smooth, 1
    sharp = cv2.addWeighted(lit, 2.5, cv2.GaussianBlur(smooth, (0, 0), 2), -1.5, 0)
    yield sharp, 1
    if max(lit.shape) < 2500:
        yield cv2.resize(sharp, None, fx=2, fy=2, interpolation=cv2.INTER_CUBIC), 2


def align(lit: Picture, page: Page, corners: Corners) -> Aligned | None:
    """None unless enough of the page's marks are where they should be."""
    areas = layout.code_areas(page.size)
    square = layout.CODE * np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    known = np.concatenate([square + areas[place][:2] for place in corners])
    seen = np.concatenate(list(corners.values()))
    scale = np.mean([cv2.contourArea(c.astype(np.float32)) for c in corners.values()]) ** 0.5
    scale /= layout.CODE
    dots, anchors = layout.dots(page.size), [a for row in page.rows for a in row.anchors]
    areas_of = dict.fromkeys(dots, np.pi / 4 * layout.DOT**2)
    areas_of |= dict.fromkeys(anchors, layout.ANCHOR**2)
    found = _follow(areas_of, known, seen, _spots(lit, float(scale)), float(scale))
    # Rows look alike, so only marks at both ends show that they have not slipped by one.
    ends = {y for _, y in found.keys() & dots}
    share = len(found.keys() & anchors) / len(anchors)
    if len(found) < 4 or share < (0.6 if len(ends) == 2 else 1):
        return None
    known = np.concatenate([known.reshape(-1, 4, 2).mean(axis=1), list(found)])
    seen = np.concatenate([seen.reshape(-1, 4, 2).mean(axis=1), list(found.values())])
    flat = _homography(known, seen)
    if flat is None or np.abs(curl := seen - _moved(flat, known)).max() > _MOST_CURL * scale:
        return None
    picture = _flattened(lit, page.size, flat, known, curl, float(scale))
    return Aligned(picture, set(found), _moved(flat, square / layout.CODE * page.size))


def _spots(lit: Picture, scale: float) -> Picture:
    """The x, y and area in mm² of each solid black spot. Strokes of a pen are too thin to count."""
    shrink = min(1, 6 / scale)
    small = cv2.resize(lit, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA)
    side = int(0.8 * scale * shrink) | 1
    solid = cv2.morphologyEx(
        (small < 130).astype(np.uint8),
        cv2.MORPH_OPEN,
        cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (side, side)),
    )
    _, _, stats, centres = cv2.connectedComponentsWithStats(solid)
    spots = np.column_stack([(centres + 0.5) / shrink - 0.5, stats[:, 4] / (scale * shrink) ** 2])
    return spots[1:]


def _follow(
    areas: dict[Point, float], known: Picture, seen: Picture, spots: Picture, scale: float
) -> dict[Point, Picture]:
    """From the codes outwards, each mark is sought where its neighbours say that it should be."""
    found, waiting = {}, list(areas)
    while waiting:
        distances = np.linalg.norm(np.array(waiting)[:, None] - known, axis=2)
        index = int(distances.min(axis=1).argmin())
        mark, away = waiting.pop(index), distances[index]
        spread = np.linalg.svd(known - known.mean(axis=0), compute_uv=False)[1]
        model = _homography(known, seen) if spread > 60 else None
        if model is None:
            rows = np.column_stack([known, np.ones(len(known))])
            model = np.vstack([np.linalg.lstsq(rows, seen, rcond=None)[0].T, (0, 0, 1)])
        curl = np.average(seen - _moved(model, known), axis=0, weights=away**-4.0)
        expected = _moved(model, np.array([mark]))[0] + curl
        fitting = spots[(spots[:, 2] > 0.3 * areas[mark]) & (spots[:, 2] < 2.2 * areas[mark]), :2]
        misses = np.linalg.norm(fitting - expected, axis=1) / scale
        if len(misses) and misses.min() < min(5.5, 1.2 + 0.06 * away.min()):
            found[mark] = fitting[misses.argmin()]
            known, seen = np.vstack([known, mark]), np.vstack([seen, found[mark]])
    return found


def _homography(known: Picture, seen: Picture) -> Picture | None:
    matrix: Picture | None = cv2.findHomography(known, seen)[0]
    return matrix


def _moved(matrix: Picture, points: Picture) -> Picture:
    return cv2.perspectiveTransform(points[None].astype(float), matrix)[0]  # type: ignore[no-any-return]


def _flattened(
    lit: Picture, size: Point, flat: Picture, known: Picture, curl: Picture, scale: float
) -> Picture:
    width, height = (round(length * SCALE) for length in size)
    # A mesh that overhangs the page by one step, so that enlarging it is exact at the edges.
    across, down = (np.arange(-1, n // _MESH + 2) for n in (width, height))
    mesh = (np.stack(np.meshgrid(across, down), axis=-1) + 0.5) * _MESH / SCALE
    points = mesh.reshape(-1, 2)
    places = _moved(flat, points) + RBFInterpolator(known, curl, smoothing=30)(points)
    x, y = (
        cv2.resize(along.reshape(mesh.shape[:2]), None, fx=_MESH, fy=_MESH)[_MESH:, _MESH:]
        for along in places.T.astype(np.float32)
    )
    if scale > 1.3 * SCALE:
        lit = cv2.GaussianBlur(lit, (0, 0), 0.35 * scale / SCALE)
    # What the picture does not show is black, so that it is never taken for an empty box.
    return cv2.remap(
        lit, x[:height, :width], y[:height, :width], cv2.INTER_LINEAR, borderValue=(0,)
    )
