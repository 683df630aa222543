"""What is read in one box."""

from dataclasses import replace

import numpy as np
import pytest

from examgen.scanning.align import Aligned
from examgen.scanning.handwriting import STRIKES, Hand
from examgen.scanning.layout import Area
from examgen.scanning.page import read_page
from tests.scanning.writers import MnistHand


@pytest.fixture(scope="module")
def blank(named):
    return named.page("1")


def read(blank, write, kind="number", hand=Hand, seed=0, change=lambda picture: picture):
    page, picture = blank[0], blank[1].copy()
    row = next(row for row in page.rows if row.kind == kind)
    write(hand(np.random.default_rng(seed)), picture, row)
    picture = change((picture * 0.94).astype(np.uint8))
    # The rest of the page is cleared, so that only this row need be read.
    picture[round(8 * row.whole.bottom) :] = picture[8 * 76 : round(8 * row.whole.y)] = 239
    alone = replace(page, rows=[row], headings=[])
    return read_page(Aligned(picture, set(row.anchors), np.zeros((4, 2))), alone).boxes[0]


def in_cells(signs):
    def write(hand, picture, row):
        for sign, cell in zip(signs, row.cells(), strict=False):
            if sign != " ":
                hand.put(picture, sign, cell.area)

    return write


@pytest.mark.parametrize(
    ("signs", "text"),
    [
        ("-4.062  -5", "-4.062e-5"),
        (" 0,25", "0.25"),
        ("   -12.5", "-12.5"),
        ("+3.5    + 6", "+3.5e+6"),
        ("284", "284"),
        (" 0", "0"),
        (" 2.5      3", "2.5e3"),
    ],
)
def test_numbers_however_they_are_placed(blank, signs, text):
    box = read(blank, in_cells(signs), seed=1)
    assert (box.text, box.doubt) == (text, "")


@pytest.mark.parametrize("signs", [" 2 5", ".5", " 1.2.5", " 25     -", "-", " 2-5", "        -5"])
def test_what_is_no_number_goes_to_a_person(blank, signs):
    assert read(blank, in_cells(signs)).doubt


@pytest.mark.parametrize("how", STRIKES)
@pytest.mark.parametrize("number", ["-240.5", "25", "3"])
def test_struck_through_answers_go_to_a_person(blank, number, how):
    def write(hand, picture, row):
        hand.write(picture, row, number)
        hand.strike(picture, row, number, how)

    assert read(blank, write).doubt


@pytest.mark.parametrize(
    ("sign", "shift", "grey", "text"),
    [("-", -5.5, 50, None), ("-", 0, 222, None), (".", 8.4, 50, "2.5"), ("-", 3.8, 50, "-25")],
)
def test_no_sign_or_point_out_of_place_is_dropped(blank, sign, shift, grey, text):
    def write(hand, picture, row):
        hand = replace(hand, scatter=0, height=3.6, slant=0)
        hand.write(picture, row, "25")
        cell = row.cells()[0].area
        replace(hand, grey=grey).put(picture, sign, cell._replace(x=cell.x + shift))

    box = read(blank, write)
    assert box.doubt or box.text == text


@pytest.mark.parametrize("x", [4, 11.3])
def test_dust_does_not_move_the_point(blank, x):
    def write(hand, picture, row):
        replace(hand, scatter=0, height=4).write(picture, row, "531")
        hand.draw(picture, np.full((1, 2, 2), (row.box().x + x, row.y + 7.5)))

    box = read(blank, write)
    assert box.doubt or box.text == "531"


def test_the_spare_box_is_read_and_shown_to_a_person(blank):
    def write(hand, picture, row):
        hand.write(picture, row, "12.5")
        hand.write(picture, row, "-21.5", spare=True)

    box = read(blank, write)
    assert (box.text, box.spare) == ("-21.5", True)
    assert box.doubt


def test_only_a_box_that_is_certainly_empty_is_blank(blank):
    def pencil(hand, picture, row):
        replace(hand, grey=228, pen=0.25).write(picture, row, "1")

    def beside(hand, picture, row):
        hand.put(picture, "7", Area(row.box().right + 8, row.y + 4, 6, 9))
        hand.put(picture, "7", Area(row.left + 20, row.y, 6, 9))

    def black_and_white(picture):
        return np.where(picture > 180, 240, 0).astype(np.uint8)

    assert read(blank, in_cells("")).is_blank
    assert not read(blank, pencil).is_blank
    assert not read(blank, beside).is_blank
    assert "faint pencil" in read(blank, pencil, change=black_and_white).doubt


def test_crosses_are_read_and_a_scribbled_box_is_not_taken_for_one(blank):
    def crosses(hand, picture, row):
        hand.write(picture, row, "a,c")

    def cancelled(hand, picture, row):
        hand.write(picture, row, "a")
        x, y, width, _ = row.cells()[0].area
        hand.draw(picture, np.array([[(x, y + n), (x + width, y + n + 0.5)] for n in (1, 3, 5)]))

    def ticked(hand, picture, row):
        x, y, *_ = row.cells()[1].area
        hand.draw(
            picture, np.array([[(1, 3), (2.4, 5)], [(2.4, 5), (6.5, -0.5)]]) + np.array([x, y])
        )

    for seed in range(4):
        box = read(blank, crosses, "choice", seed=seed)
        assert (box.text, box.doubt) == ("a,c", "")
    box = read(blank, ticked, "choice")
    assert (box.text, box.doubt) == ("b", "")
    assert read(blank, cancelled, "choice").doubt


def test_real_handwriting(blank):
    numbers = np.random.default_rng(1).normal(0, 300, 30)
    sure = 0
    for seed, number in enumerate(numbers):
        box = read(
            blank,
            lambda h, p, row, n=number: h.write(p, row, f"{n:.4g}"),
            hand=MnistHand,
            seed=seed,
        )
        sure += not box.doubt and float(box.text) == pytest.approx(number, rel=0.01)
    assert sure >= 0.8 * len(numbers)
