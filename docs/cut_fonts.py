"""Cut Latin Modern down to what the web pages need. It takes fonttools and brotli.

python docs/cut_fonts.py /usr/share/texmf/fonts/opentype/public
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

ASSETS = Path(__file__).parent.parent / "examgen/pages/assets"
TEXT = "20-7E,A0-17F,2013-2026,2212"
MATHS = (
    "20-7E,A0,A8,AF-B7,D7,F7,2C6-2DC,300-30C,391-3F5,2016,2026,2032-2034,203E,20D7,210E,2113,"
    "2190-2195,21D0-21D4,21A6,27E8-27FA,2200-222E,2234,223C,2243-2248,2260-2265,226A,226B,22A4,"
    "22A5,22C5,22EE-22F1,2308-230B,23DE,23DF,1D400-1D49B,1D6A8-1D755,1D7CE-1D7D7"
)
FONTS = {
    "roman": ("lm/lmroman10-regular.otf", TEXT),
    "bold": ("lm/lmroman10-bold.otf", TEXT),
    "heading": ("lm/lmsans10-bold.otf", TEXT),
    "maths": ("lm-math/latinmodern-math.otf", MATHS),
}

for name, (file, characters) in FONTS.items():
    font = TTFont(Path(sys.argv[1]) / file, recalcTimestamp=False)
    cutter = subset.Subsetter(subset.Options(layout_features=["kern", "liga"], desubroutinize=True))
    cutter.populate(unicodes=subset.parse_unicodes(characters))
    cutter.subset(font)
    # The licence asks that a changed font be given another name.
    for record in font["name"].names:
        if record.nameID in (1, 3, 4, 6):
            record.string = f"Examgen-{name}"
    font["CFF "].cff.fontNames = [f"Examgen-{name}"]
    font.flavor = "woff2"
    font.save(ASSETS / f"{name}.woff2")
