"""Real handwriting, as glyphs for `Hand`."""

import gzip
import json
import zlib

import numpy as np

from examgen.scanning.handwriting import drawn, pieces


def unipen(path, tuning=False):
    """Every writer with all ten digits. A third was looked at while the reader was made."""
    writers = json.loads(gzip.decompress(path.read_bytes()))
    writers = [w for w in writers if (zlib.crc32(_name(w).encode()) % 3 == 0) == tuning]
    shared = {sign: [g for w in writers for g in w["glyphs"].get(sign, [])] for sign in ".,-"}
    whole = [w for w in writers if all(str(digit) in w["glyphs"] for digit in range(10))]
    return [_glyphs(shared | writer["glyphs"]) for writer in whole]


def _name(writer):
    return f"{writer['source']}/{writer['writer']}"


def _glyphs(samples):
    def glyph(sign, random):
        if sign not in samples:
            return drawn(sign, random)
        strokes = samples[sign][random.integers(len(samples[sign]))]
        lines = pieces([np.reshape(stroke, (-1, 2)) / 200 for stroke in strokes])
        lines -= lines.min(axis=(0, 1))
        tall = lines[..., 1].max()
        # The data do not say where on the line a sign stood.
        lines[..., 1] += {".": 1 - tall, ",": 1 - tall / 3}.get(sign, (1 - tall) / 2)
        return lines

    return glyph
