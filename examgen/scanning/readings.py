"""What was read on scanned pages, as data. None of it depends on a key."""

from dataclasses import dataclass, field

from examgen.records.results import PartId
from examgen.scanning.codes import PageCode


@dataclass(frozen=True, slots=True)
class Box:
    """One row of a page. With neither a text nor a doubt, it is certainly empty."""

    part: PartId  # (0, "") for the student's id
    text: str = ""  # the likeliest reading, as it would be typed: "-1.25e-3", "a,c"
    doubt: str = ""  # why a person must look, even if that is the right answer
    spare: bool = False  # its spare box has ink

    @property
    def is_blank(self) -> bool:
        return not self.text and not self.doubt


@dataclass(frozen=True, slots=True)
class ScannedPage:
    number: int  # in its file, from 1
    code: PageCode | None = None
    problem: str = ""  # why it was not read
    boxes: list[Box] = field(default_factory=list)
    picture: str = ""  # the name of its JPEG file. Beside that, a PNG file holds its ink alone.
    loses_pencil: bool = False
