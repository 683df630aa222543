"""Running TeX on many documents at once."""

from examgen.tex.batch import Batch, typeset
from examgen.tex.engine import Engine, find_engine
from examgen.tex.images import figure_images, page_images
from examgen.tex.pdf import join_for_printing
from examgen.tex.source import Document, Style, standalone

__all__ = [
    "Batch",
    "Document",
    "Engine",
    "Style",
    "figure_images",
    "find_engine",
    "join_for_printing",
    "page_images",
    "standalone",
    "typeset",
]
