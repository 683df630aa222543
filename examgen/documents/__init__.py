"""Papers, solutions, keys and feedback as LaTeX."""

from examgen.documents.feedback import feedback
from examgen.documents.keys import key
from examgen.documents.papers import paper, practice, preview, solution, worked
from examgen.documents.script import Front, Or, Script, Section
from examgen.tex import Document, Style

__all__ = [
    "Document",
    "Front",
    "Or",
    "Script",
    "Section",
    "Style",
    "feedback",
    "key",
    "paper",
    "practice",
    "preview",
    "solution",
    "worked",
]
