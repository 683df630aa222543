"""Where Latin Modern keeps each character, and the symbols that mathematics can supply."""

import unicodedata


def _slots(encoding: str, runs: dict[int, str]) -> dict[str, str]:
    """`runs` maps a slot of the font to the characters from there on; a space skips a slot."""
    return {
        character: rf"\symbol{{{slot}}}" if encoding == "T1" else rf"\glyph{{{encoding}}}{{{slot}}}"
        for first, run in runs.items()
        for slot, character in enumerate(run, first)
        if character != " "
    }


# The slots are those of lm-ec.enc, lm-t5.enc, lm-l7x.enc and lm-qx.enc. Later tables win.
LETTERS = {
    **_slots("QX", {147: "Ș", 179: "ș"}),
    **_slots(
        "L7x",
        {
            128: "€  ƒ …†‡ ‰",
            149: "•   ™",
            162: "¢ ¤ ¦  ©Ŗ ¬ ® °±   µ¶·  ŗ ¼½¾  ĮĀ    Ē   ĖĢĶĪĻ  Ņ Ō  ×Ų  Ū",
            225: "įā    ē   ėģķīļ  ņ ō  ÷ų  ū",
        },
    ),
    **_slots(
        "T5",
        {
            26: "ỶỷỴỵĐ",
            131: "ẢẠ ẦẤẪẨẬ ẰẮẴẲẶ  ẼẺẸ ỀẾỄỂỆ  ĨỈ   ảạ ầấẫẩậ ằắẵẳặ  ẽẻẹ ềếễểệ  ĩỉ",
            192: "Ị   ỎỌ ỒỐỖỔỘƠỜỚỠỞỢ  ŨỦỤƯỪỨỮỬỰỲ Ỹ",
            224: "ị   ỏọ ồốỗổộơờớỡởợ  ũủụưừứữửựỳ ỹ",
        },
    ),
    **_slots(
        "T1",
        {
            1: "´",
            13: "‚‹›“”„«»–—  ı",
            39: "’",
            96: "‘",
            128: "ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤ ŰŮŸŹŽŻ İđ§ăąćčďěęğĺľłńňŋőŕřśšşť űůÿźžż ¡¿£",
            192: "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖŒØÙÚÛÜÝÞ àáâãäåæçèéêëìíîïðñòóôõöœøùúûüýþß",
        },
    ),
}

_GREEK = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi"
_MORE_GREEK = "pi rho varsigma sigma tau upsilon varphi chi psi omega"
_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
_SYMBOLS = """
    ϵ epsilon  ϑ vartheta  ϕ phi  ϱ varrho  ∆ Delta  ≤ leq  ≥ geq  ⩽ leq  ⩾ geq  ≠ neq  ≈ approx
    ≡ equiv  ∼ sim  ≃ simeq  ≅ cong  ∝ propto  ≪ ll  ≫ gg  ∓ mp  ∞ infty  ∂ partial  ∇ nabla
    ∑ sum  ∏ prod  ∫ smallint  √ surd  ⋅ cdot  ∙ cdot  ∗ ast  ∘ circ  ∈ in  ∉ notin  ⊂ subset
    ∪ cup  ∩ cap  ∅ emptyset  ⌀ oslash  ∀ forall  ∃ exists  ⊥ perp  ∥ parallel  ‖ Vert  ∠ angle
    → rightarrow  ← leftarrow  ↑ uparrow  ↓ downarrow  ↔ leftrightarrow  ⇒ Rightarrow
    ⇐ Leftarrow  ⇔ Leftrightarrow  ⟨ langle  ⟩ rangle  ⋯ cdots  ℓ ell  ∴ therefore  ✓ checkmark
    ± pm  × times  ÷ div  · cdot  µ mu
""".split()  # noqa: SIM905

MATHS = {
    **{
        character: f"\\{name} "
        for character, name in (
            *zip("αβγδεζηθικλμνξ", _GREEK.split(), strict=True),
            *zip("πρςστυφχψω", _MORE_GREEK.split(), strict=True),
            *zip("ΓΔΘΛΞΠΣΥΦΨΩ", _CAPITALS.split(), strict=True),
            *zip(_SYMBOLS[::2], _SYMBOLS[1::2], strict=True),
        )
    },
    **{
        greek: rf"\mathrm{{{latin}}}"
        for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)
    },
    "ο": "o",
    "−": "-",
    "°": r"{}^{\circ}",
    "′": r"{}^{\prime}",
    "″": r"{}^{\prime\prime}",
}

# Characters that are set as text built from others.
BUILT = {
    "Ĳ": "IJ",
    "ĳ": "ij",
    "Ț": r"\char149\relax",
    "ț": r"\char181\relax",
    "Ţ": r"\c{T}",
    "ţ": r"\c{t}",
    "Ħ": r"\rlap{\kern.03em\vrule height1.2ex depth-1.13ex width.69em}H",
    "ħ": r"\rlap{\kern.03em\vrule height1.33ex depth-1.26ex width.3em}h",
    "ª": r"\textsuperscript{a}",
    "º": r"\textsuperscript{o}",
    "¥": r"\textyen",
    "℃": r"\glyph{L7x}{176}C",
    "℉": r"\glyph{L7x}{176}F",
    "ʻ": r"\char96\relax",
    "ʼ": r"\char39\relax",
}

ACCENTS = {
    unicodedata.lookup(f"COMBINING {name}"): command
    for name, command in {
        "GRAVE ACCENT": "`",
        "ACUTE ACCENT": "'",
        "CIRCUMFLEX ACCENT": "^",
        "TILDE": "~",
        "MACRON": "=",
        "BREVE": "u",
        "DOT ABOVE": ".",
        "DIAERESIS": '"',
        "RING ABOVE": "r",
        "DOUBLE ACUTE ACCENT": "H",
        "CARON": "v",
        "DOT BELOW": "d",
        "CEDILLA": "c",
        "OGONEK": "k",
        "MACRON BELOW": "b",
    }.items()
}
SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵀ", "0123456789+-()nT", strict=True))
SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉₊₋ₑₓᵢⱼ", "0123456789+-exij", strict=True))
