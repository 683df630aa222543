"""Papers, solutions, keys and feedback as LaTeX."""

from examgen.documents.feedback import feedback
from examgen.documents.keys import key
from examgen.documents.outline import Front, Or, Outline, Section
from examgen.documents.papers import paper, practice, preview, solution, worked
from examgen.documents.sign_in import sign_in
from examgen.tex import Document, Style

__all__ = [
    "Document",
    "Front",
    "Or",
    "Outline",
    "Section",
    "Style",
    "feedback",
    "key",
    "paper",
    "practice",
    "preview",
    "sign_in",
    "solution",
    "worked",
]
