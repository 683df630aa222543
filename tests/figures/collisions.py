"""Find what collides in finished drawings, sharing no code with the placer.

The labels' boxes come from TeX itself and the strokes are read back from the PDF operators.
"""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import hypot

from examgen.figures.drawing import Drawing
from examgen.figures.pdf import pdf_operators
from tests.figures.typeset import true_sizes

MAX_WIDTH = 430
AIR = 0.4  # a label nearer than this to anything touches it, as far as a reader can tell


def collisions(drawings: Sequence[Drawing]) -> list[str]:
    """One line for each label that touches a label, a stroke or a fill, or anything outside."""
    sizes = true_sizes(label.tex for drawing in drawings for label in drawing.labels)
    return [
        f"drawing {index}: {fault}"
        for index, drawing in enumerate(drawings)
        for fault in _faults(drawing, sizes)
    ]


def painted(drawing):
    """Each painted subpath as (points, half its line width or None, whether it is filled)."""
    shapes, paths, operands, saved = [], [], [], []
    scale, dx, dy, width = 1.0, 0.0, 0.0, 1.0
    for token in pdf_operators(drawing).replace("[", " ").replace("]", " ").split():
        if token[0] in "-.0123456789":
            operands.append(float(token))
            continue
        if token in ("m", "l", "c"):
            pairs = zip(operands[::2], operands[1::2], strict=True)
            points = [(x * scale + dx, y * scale + dy) for x, y in pairs]
            if token == "m":
                paths.append([])
            paths[-1] += _flattened(paths[-1][-1], *points) if token == "c" else points
        elif token in ("S", "b", "f"):
            half = None if token == "f" else width * scale / 2
            shapes += [(p if token == "S" else [*p, p[0]], half, token != "S") for p in paths]
            paths = []
        elif token == "cm":
            a, b, c, d, e, f = operands
            assert (a, b, c) == (d, 0, 0), "only uniform scaling is understood"
            scale, dx, dy = scale * a, dx + scale * e, dy + scale * f
        elif token == "w":
            (width,) = operands
        elif token == "q":
            saved.append((scale, dx, dy, width))
        elif token == "Q":
            scale, dx, dy, width = saved.pop()
        else:
            assert token in ("G", "g", "J", "j", "d"), f"unknown operator {token}"
        operands = []
    assert not (paths or operands or saved), "the operators end in the middle of something"
    return shapes


def _faults(drawing, sizes):
    boxes = []
    for label in drawing.labels:
        width, height, depth = sizes[label.tex]
        box = (label.x - width / 2, label.y - depth, label.x + width / 2, label.y + height)
        boxes.append((label.tex, box))
    shapes = [(_bounds(p, half or 0), p, half, fill) for p, half, fill in painted(drawing)]
    if drawing.width > MAX_WIDTH:
        yield f"it is {drawing.width} pt wide"
    for name, (x0, y0, x1, y1) in boxes + [("a stroke", shape[0]) for shape in shapes]:
        if x0 < 0 or y0 < 0 or x1 > drawing.width or y1 > drawing.height:
            yield f"{name} leaves the box"
    for (first, a), (second, b) in combinations(boxes, 2):
        if _overlap(a, b):
            yield f"{first} touches {second}"
    for tex, box in boxes:
        for bounds, points, half, filled in shapes:
            if not _overlap(box, bounds):
                continue
            if any(_distance(box, *edge) < (half or 0) + AIR for edge in pairwise(points)):
                yield f"{tex} touches a stroke"
            elif filled and not _numbers_a_mesh(tex, half) and _encloses(points, box[0], box[1]):
                yield f"{tex} lies on a filled shape"


def _numbers_a_mesh(tex, half):
    """Numbers stand on the shading of a mesh, which has no outline of its own."""
    return tex.isdigit() and half is None


def _flattened(*controls):
    def at(t):
        weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3)
        return tuple(sum(w * p[n] for w, p in zip(weights, controls, strict=True)) for n in (0, 1))

    return [at(step / 4) for step in range(1, 5)]


def _bounds(points, pad):
    xs, ys = zip(*points, strict=True)
    return min(xs) - pad, min(ys) - pad, max(xs) + pad, max(ys) + pad


def _overlap(a, b):
    return a[0] - AIR < b[2] and b[0] - AIR < a[2] and a[1] - AIR < b[3] and b[1] - AIR < a[3]


def _distance(box, start, end):
    """From a box to a line segment."""
    x0, y0, x1, y1 = box
    (ax, ay), (bx, by) = start, end
    corners = [(x - ax, y - ay) for x in (x0, x1) for y in (y0, y1)]
    ux, uy = bx - ax, by - ay
    sides = [ux * y - uy * x for x, y in corners]
    left, bottom, right, top = _bounds((start, end), 0)
    if left <= x1 and right >= x0 and bottom <= y1 and top >= y0 and min(sides) <= 0 <= max(sides):
        return 0.0
    distances = [hypot(max(x0 - x, 0, x - x1), max(y0 - y, 0, y - y1)) for x, y in (start, end)]
    for x, y in corners:
        t = max(0, min(1, (x * ux + y * uy) / (ux * ux + uy * uy or 1)))
        distances.append(hypot(x - t * ux, y - t * uy))
    return min(distances)


def _encloses(points, x, y):
    crossings = sum(
        (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
        for (ax, ay), (bx, by) in pairwise(points)
    )
    return crossings % 2 == 1
