"""An invented exam that uses every kind of block and of answer."""

from dataclasses import replace
from decimal import Decimal

import pypdfium2
from PIL import ImageOps

from examgen.documents import Front, Or, Section
from examgen.figures.drawing import Drawing, Label, Pen, Shape
from examgen.problems.content import (
    Figure,
    Heading,
    Items,
    Matrix,
    Paragraph,
    PosedQuestion,
    Table,
    equation,
)
from examgen.records.record import Key, Paper, Student, Variant
from examgen.records.results import MarkedPaper, MarkedPart

FRONT = Front(
    "Midterm Examination",
    "ME 301 Finite Element Analysis",
    "An Invented University",
    "14 March 2031",
    "2 hours",
    [
        "Tension is positive. A reaction is the force that the support puts on the structure.",
        "An answer within 1 % of the exact value is correct. Give **three** figures or more.",
    ],
    Decimal(24),
)
DRAWING = Drawing(
    300,
    70,
    (
        Shape(((20 + 20j, 280 + 20j, 280 + 50j, 20 + 50j),), Pen(1), 0.9),
        Shape(((150 + 20j, 150 + 50j),), Pen(1)),
    ),
    (Label(85, 32, "Steel"), Label(215, 32, "Brass"), Label(150, 58, r"$P_2 = 150$ kN")),
)


def number(part, value, unit, description, symbol="", marks="2"):
    return Key(part, "number", value, unit, abs(value) / 100, Decimal(marks), description, symbol)


def posed(position, keys=(), statement=(), solution=(), title="A question"):
    return PosedQuestion(Variant(position, "sample", (), tuple(keys)), title, statement, solution)


def bar(position=1):
    stiffness = Matrix([["1", "-1"], ["-1", "1"]], ["1", "2"])
    whole = Matrix([["315", "-315", "0"], ["-315", "1115", "-800"], ["0", "-800", "800"]], "123")
    return posed(
        position,
        [
            number("u2", 0.21973, "mm", "Displacement of node 2", "u_2"),
            number("sigma1", 12.607, "MPa", "Stress in element 1", r"\sigma_1"),
            number("R3", -288_340.0, "N", "Reaction at node 3", "R_3", "3"),
        ],
        [
            Paragraph(
                "The bar is fixed at both ends. It carries $P_2 = 150$ kN at node 2 and is then "
                'heated by 40 °C. Take α = 23 × 10⁻⁶ /°C, areas in mm² and "small" strains ≤ 5 µε.'
            ),
            Figure(DRAWING),
            Table(
                ["Element", "Material", "$E$ (GPa)", "$A$ (mm$^2$)", "$L$ (mm)"],
                [["1", "Steel", "200", "900", "200"], ["2", "Brass", "105", "1200", "300"]],
            ),
        ],
        [
            Heading("Element matrices"),
            Paragraph("Each element has the stiffness $EA/L$:"),
            equation(r"\mathbf{k}^{(1)}=\frac{200\times10^3\times900}{200}", stiffness, r"\ N/mm"),
            Heading("Assembly"),
            equation(
                "10^3",
                whole,
                Matrix([["u_1"], ["u_2"], ["u_3"]], braces=True),
                "=",
                Matrix([["-57.96"], [r"\dfrac{245}{3}"], ["112.32"]], "123", braces=True),
            ),
            Items(["The walls do not move.", "The load acts at node 2."]),
        ],
        "Heated bar between two walls",
    )


def matrix(position=2):
    keys = [
        number(f"K_{row}_{column}", 7351.5 * row - 911 * column, "N/mm", "Entry of K", marks="0.5")
        for row in range(1, 5)
        for column in range(row, 5)
    ]
    rows = [[r"-123.45\times10^{3}"] * 8] * 8
    return posed(
        position,
        keys,
        [Paragraph("Assemble the stiffness matrix.")],
        [equation(r"\mathbf{K}=", Matrix(rows, [f"u_{{x{n}}}" for n in range(1, 9)]))],
        "Stiffness matrix",
    )


def formula(position=3):
    key = Key("u2", "formula", "7*P*L/(39*A*E)", "", 0.01, Decimal(4), "Displacement of node 2")
    return posed(
        position,
        [replace(key, symbol="u_2", allowed=("P", "L", "A", "E", "rho"))],
        [Paragraph("Work in symbols.")],
        [equation("u_2", *[rf"=\frac{{{n}PL}}{{AE}}+\frac{{\rho gL^2}}{{E}}" for n in range(12)])],
        "A bar in symbols",
    )


def theory(position=4):
    return posed(
        position,
        [
            Key("choice", "choice", "a,c", "", 0, Decimal(1), "The true ones", "", 0, tuple("abc")),
            Key("why", "written", "", "", 0, Decimal(3), "Explain why"),
        ],
        [Paragraph("Before the supports, K is"), Items(["singular", "full", "symmetric"], True)],
        [
            Table(
                ["Point", "Marks"],
                [["A rigid-body movement strains no element and needs no force. " * 3, "2"]],
            )
        ],
        "Properties of $\\mathbf{K}$",
    )


def outline():
    return [
        Section("Section A", "Answer all questions."),
        bar(),
        matrix(),
        Section("Section B", "Answer **one** question."),
        formula(),
        Or(),
        theory(),
    ]


def issued(name="Ada Example", identifier="s001", items=None):
    variants = [item.variant for item in items or outline() if isinstance(item, PosedQuestion)]
    return Paper(Student(identifier, name), "K7Q-X4M", identifier, tuple(variants))


def marked(answer="0.25", note="This is what you get if the thermal load is left out."):
    paper = issued()
    first, second, third = paper.variants[0].keys
    choice, written = paper.variants[3].keys
    parts = (
        MarkedPart(1, first, answer, None, "wrong", Decimal(0), note),
        MarkedPart(1, second, "14.3 MPa", 14.3, "follow_through", Decimal(2), "From your u2."),
        MarkedPart(1, third, "-2.88e5", -2.88e5, "correct", Decimal(3)),
        MarkedPart(3, paper.variants[2].keys[0], "", None, "not_counted", Decimal(0)),
        MarkedPart(4, choice, "a, c", "a,c", "correct", Decimal(1)),
        MarkedPart(4, written, "It can move as a rigid body. " * 4, None, "pending", Decimal(0)),
    )
    return MarkedPaper(paper, True, parts, Decimal(16))


def pages(pdf):
    """The text of each page, with single spaces."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def text(pdf):
    return " ".join(pages(pdf))


def narrowest_margin(pdf):
    """In millimetres, between any ink and the left or right edge of a page."""
    margins = []
    with pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            picture = page.render(scale=1, grayscale=True).to_pil()
            left, _, right, _ = ImageOps.invert(picture.convert("L")).getbbox()
            pixels_per_mm = picture.width / (page.get_width() * 25.4 / 72)
            margins.append(min(left, picture.width - right) / pixels_per_mm)
    return min(margins)
