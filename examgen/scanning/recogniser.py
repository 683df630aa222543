"""Reading separate handwritten digits with PP-OCR, the recogniser that rapidocr ships."""

import os
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path
from typing import Any

import cv2
import numpy as np

from examgen.scanning.ink import Picture

SIGNS = "0123456789+"
_HEIGHT, _FRAME = 48, 8  # pixels: of the line, and between its outputs
_DIGIT, _GAP = 30, 4  # pixels: the height of a digit, and the least room around it
_CLEAR = 0.9
_LOOK_ALIKES = (
    "0OoОоΟο〇○°D", "1lI|丨/\\iΙІ!Λʌ∧^∣", "2Zz", "3Зз", "4Чч",
    "5Ss", "6bб", "7", "8&", "9gq", "+＋十",
)  # fmt: skip


def read_digits(digits: Sequence[Picture]) -> Picture:
    """For each picture of ink, the probability of each of `SIGNS`. The rest is doubt."""
    if not digits:
        return np.zeros((0, len(SIGNS)))
    chances = _in_a_line([_slot(digit, _DIGIT) for digit in digits])
    if chances.max(axis=1).min() > _CLEAR:
        return chances
    # Between printed digits, it is less inclined to see letters.
    again = _in_a_line([_slot(digit, _DIGIT - 4) for digit in (_print("3"), *digits, _print("5"))])
    both: Picture = (chances + 2 * again[1:-1]) / 3
    return both


def _print(digit: str) -> Picture:
    picture = np.zeros((80, 80), np.uint8)
    cv2.putText(picture, digit, (10, 65), cv2.FONT_HERSHEY_SIMPLEX, 2, (255,), 2, cv2.LINE_AA)
    x, y, width, height = cv2.boundingRect(picture)
    return picture[y : y + height, x : x + width].astype(np.float32)


def _in_a_line(slots: Sequence[Picture]) -> Picture:
    session, groups = _recogniser()
    edge = np.zeros((_HEIGHT, _FRAME), np.float32)
    line = 1 - 2 * np.hstack([edge, *slots, edge])
    frames = session.run(None, {"x": np.broadcast_to(line, (1, 3, *line.shape)).copy()})[0][0]
    blank, signs = frames[:, 0] + frames[:, -1], np.stack([frames[:, g].sum(1) for g in groups], 1)
    ends = 1 + np.cumsum([0, *(slot.shape[1] // _FRAME for slot in slots)])
    return np.array([_once(blank[a:b], signs[a:b]) for a, b in pairwise(ends)])


def _once(blank: Picture, signs: Picture) -> Picture:
    """The probability that these frames spell each digit once and nothing else (CTC)."""
    before, during, after = 1.0, np.zeros(len(SIGNS)), np.zeros(len(SIGNS))
    for nothing, sign in zip(blank, signs, strict=True):
        before, during, after = (
            before * nothing,
            (before + during) * sign,
            (during + after) * nothing,
        )
    return during + after


def _slot(digit: Picture, height: int) -> Picture:
    """At the height of print, in a whole number of frames."""
    width = min(40, max(2, round(digit.shape[1] * height / digit.shape[0])))
    small = cv2.resize(digit, (width, height), interpolation=cv2.INTER_AREA)
    slot = np.zeros((_HEIGHT, max(3, -(-(width + _GAP) // _FRAME)) * _FRAME), np.float32)
    top, left = (_HEIGHT - height) // 2, (slot.shape[1] - width) // 2
    slot[top : top + height, left : left + width] = small
    return np.clip(slot / max(float(np.percentile(small[small > 0], 75)), 0.01), 0, 1)


@cache
def _recogniser() -> tuple[Any, list[list[int]]]:
    """The network, and the outputs that stand for each digit."""
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # read on import
    import onnxruntime

    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # the other cores have their own workers
    options.enable_cpu_mem_arena = False  # which would grow with every new width of line
    package = find_spec("rapidocr")  # not imported: it would download other models
    assert package and package.origin
    file = Path(package.origin).parent / "models" / "PP-OCRv6_rec_small.onnx"
    session = onnxruntime.InferenceSession(file, options, ["CPUExecutionProvider"])
    signs = ["", *session.get_modelmeta().custom_metadata_map["character"].split("\n")]
    return session, [[n for n, s in enumerate(signs) if s in set(group)] for group in _LOOK_ALIKES]
