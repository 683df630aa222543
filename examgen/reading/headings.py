"""What a column holds, from its heading in any case and in the usual wordings."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from anyascii import anyascii

HEADER_SEARCH_ROWS = 30

_WORDINGS = {
    "student_id": "student id, student number, student no, student num, student nr, student code, "
    "student id number, student id no, id number, id no, sid, sis user id, sis id, org defined id, "
    "student sis id, "
    "roll no, roll number, registration number, registration no, reg no, register number, "
    "enrolment number, enrollment number, enrolment no, enrollment no, matriculation number, "
    "matric no, matric number, candidate number, candidate no, candidate id, university id, usn, "
    "matrikelnummer, matrikel nr, matr nr, id nummer, numero etudiant, numero d identification, "
    "numero de id, matricula, matricola, codice identificativo, studentnummer",
    # Microsoft Forms renames a question called ID, because its own counter has that name.
    "id": "id, id2, user id",
    "username": "username, login, login id, sis login id, net id, benutzername, anmeldename, "
    "nom d utilisateur, nombre de usuario",
    "email": "email, email address, mail, student email, email id, email adresse, courriel, "
    "adresse de courriel, adresse email, correo, correo electronico, direccion de correo, "
    "direccion de correo electronico, indirizzo email, endereco de email, emailadres",
    "name": "name, name2, full name, student name, name of student, candidate name, nom complet",
    "student": "student",
    "first_name": "first name, given name, given names, forename, first, vorname, prenom, nombre, "
    "nome, voornaam",
    "last_name": "last name, surname, family name, last, nachname, nom, nom de famille, apellido, "
    "apellidos, apellido s, cognome, sobrenome, achternaam",
    "section": "section",
    "paper": "paper, paper code, paper id",
    "question": "question, question number, question no, q, q no, problem, frage, aufgabe",
    "part": "part, part name, part id, quantity, teil",
    "description": "description",
    "answer": "answer, answers, student answer, final answer, response, antwort, "
    "reponse, respuesta",
    "value": "value, result",
    "unit": "unit, units, einheit, unite, unidad",
    "marks": "marks, mark, points, score, marks awarded",
    "comment": "comment, comments, note, notes, feedback",
    "time": "timestamp, completion time, completed, submitted, submitted at, submitted on, "
    "submission time, submission date, date submitted, zeitstempel, horodateur, marca temporal",
    "start_time": "start time",
}
_LABEL = re.compile(
    r"(?:\d+: )?"  # Canvas puts its own number for the question first
    r"(?:q(?:uestion)?[ .]?(\d{1,4})(?!\d)|(\d{1,4})(?=\.[^\W\d]))[\s._:)/–-]*(.*)",
    re.IGNORECASE | re.DOTALL,
)
_MARKING_COLUMN = re.compile(r"\[(?:score|feedback)\]$", re.IGNORECASE)


class Label(NamedTuple):
    """A heading such as "Q1.u2 (mm)": the question, and the text that follows its number."""

    question: int
    rest: str


def letters(text: str) -> str:
    """Only the letters and digits of a heading, in lower-case ASCII."""
    return re.sub("[^a-z0-9]", "", anyascii(text.replace("#", "no")).lower())


_MEANINGS = {
    letters(wording): meaning
    for meaning, wordings in _WORDINGS.items()
    for wording in wordings.split(",")
}


@lru_cache(maxsize=1024)
def meaning(heading: str) -> str:
    """One of the keys of _WORDINGS, or "" for any other heading."""
    if len(heading) > 200:
        return ""
    # Forms ask in sentences: "Enter your student ID (8 digits)".
    bare = re.sub(r"^(?:please )?(?:enter |type |what is )?your |[(\[].*", "", heading.lower())
    return _MEANINGS.get(letters(heading)) or _MEANINGS.get(letters(bare), "")


def label(heading: str) -> Label | None:
    found = _LABEL.match(heading)
    if not found or _MARKING_COLUMN.search(heading):
        return None
    return Label(int(found[1] or found[2]), found[3])


def known_headings(cells: Iterable[str]) -> int:
    """How much a row looks like a header."""
    known: set[object] = set()
    for cell in cells:
        if cell := cell.strip():
            found = label(cell)
            known.add(meaning(cell) or (found if found and found.rest else ""))
    return len(known - {""})
