"""Stand-ins for the importers and graders of Moodle and Canvas. They use nothing of examgen.

They follow Moodle's XML and cloze formats and Canvas's reading of QTI 1.2, faults included: a gap
that is not understood stays in the text, and Canvas gives full marks for any range.
"""

import re
from base64 import b64decode
from dataclasses import dataclass, field
from decimal import Decimal
from html.parser import HTMLParser
from urllib.parse import unquote
from xml.etree import ElementTree
from zipfile import ZipFile

_NUMBER = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"
_GAP = re.compile(r"\{(\d*):(NUMERICAL|NM|SHORTANSWER|SA|MULTICHOICE|MC):(.*?)(?<!\\)\}", re.DOTALL)
_ANSWER = re.compile(rf"(?:(=)|%(-?\d+)%)?({_NUMBER})(?::({_NUMBER}))?(?:#(.*))?", re.DOTALL)
_QTI = {"": "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"}
_MANIFEST = {"": "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"}
_META = "{http://canvas.instructure.com/xsd/cccv1p0}"


class Html(HTMLParser):
    """What a student sees. Every tag must be closed."""

    def __init__(self, source):
        super().__init__()
        self.source, self.runs, self.images, self.tags, self._open = source, [], [], set(), []
        self.feed(source)
        self.close()
        assert self._open == []
        self.words = " ".join("".join(self.runs).split())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "img":
            self.images.append(dict(attributes))
        elif tag != "br":
            self._open.append(tag)

    def handle_endtag(self, tag):
        assert self._open.pop() == tag

    def handle_data(self, data):
        self.runs.append(data)

    @property
    def maths(self):
        """MathJax looks for its delimiters between one tag and the next."""
        return [tex for run in self.runs for tex in re.findall(r"\\\((.*?)\\\)", run, re.DOTALL)]

    @property
    def prose(self):
        return "".join(re.sub(r"\\\(.*?\\\)", " ", run, flags=re.DOTALL) for run in self.runs)


@dataclass
class Question:
    kind: str
    text: Html
    feedback: Html
    marks: Decimal
    pictures: dict  # by src
    gaps: list = field(default_factory=list)  # Moodle's
    ranges: list = field(default_factory=list)  # Canvas's
    options: dict = field(default_factory=dict)  # each one's share of the marks, by its words


@dataclass
class Gap:
    weight: int
    answers: list  # (share, number as written, tolerance)

    def share(self, typed):
        """In English a comma is dropped, and what follows the number counts as a unit."""
        found = re.match(r"[+-]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.sub("[ ,]", "", str(typed)))
        for share, number, tolerance in self.answers if found else ():
            slack = 1e-14 * max(abs(float(number)), 1)
            if abs(float(found[0]) - float(number)) <= tolerance + slack:
                return share
        return 0


def cloze(source):
    """The text with Moodle's placeholders, and the gaps."""
    gaps = []

    def take(found):
        assert found[2] in ("NUMERICAL", "NM")
        answers = []
        for written in found[3].split("~"):
            full, percent, number, tolerance, _ = _ANSWER.fullmatch(written).groups()
            answers.append((1 if full else int(percent or 0) / 100, number, float(tolerance or 0)))
        assert any(share == 1 for share, _, _ in answers)
        gaps.append(Gap(int(found[1] or 1), answers))
        return f"{{#{len(gaps)}}}"

    text = _GAP.sub(take, source)
    assert re.findall(r"\{#(\d+)\}", text) == [str(n + 1) for n in range(len(gaps))]
    return text, gaps


def read_moodle(path):
    """The questions by category, whose levels make a tuple."""
    root, categories = ElementTree.parse(path).getroot(), {}
    assert root.tag == "quiz"
    for element in root:
        if element.get("type") == "category":
            levels = re.split(r"(?<!/)/(?!/)", element.findtext("category/text"))
            assert levels[:2] == ["$course$", "top"]
            questions = categories.setdefault(tuple(n.replace("//", "/") for n in levels[2:]), [])
        else:
            questions.append(_moodle_question(element))
    return categories


def _moodle_question(element):
    kind, gaps, pictures = element.get("type"), [], {}
    assert element.findtext("name/text")
    for part in element.iterfind("*[@format]"):
        own = {f"@@PLUGINFILE@@/{f.get('name')}": b64decode(f.text) for f in part.iterfind("file")}
        assert set(re.findall('src="(.*?)"', part.findtext("text"))) == set(own)
        pictures |= own
    text, marks = element.findtext("questiontext/text"), element.findtext("defaultgrade", "1")
    if kind == "cloze":
        text, gaps = cloze(text)
        assert gaps
        marks = sum(gap.weight for gap in gaps)
    feedback = Html(element.findtext("generalfeedback/text", ""))
    options = {
        Html(answer.findtext("text")).words: float(answer.get("fraction")) / 100
        for answer in element.iterfind("answer")
    }
    if kind == "multichoice" and element.findtext("single") == "false":
        kind = "multiresponse"
    return Question(kind, Html(text), feedback, Decimal(marks), pictures, gaps, options=options)


@dataclass
class Group:
    pick: int
    points: Decimal
    questions: list


@dataclass
class CanvasQuiz:
    settings: dict
    groups: dict  # by title
    identifiers: list


def read_canvas(path):
    """The quizzes by title. Only what the manifest lists is read."""
    with ZipFile(path) as archive:
        manifest = ElementTree.fromstring(archive.read("imsmanifest.xml"))
        listed = {r.get("identifier"): r for r in manifest.iterfind("*/resource", _MANIFEST)}
        paths = {name: r.find("file", _MANIFEST).get("href") for name, r in listed.items()}
        assert sorted(archive.namelist()) == sorted([*paths.values(), "imsmanifest.xml"])
        content = {name: archive.read(path) for name, path in paths.items()}
    web = {
        paths[name]: content[name] for name, r in listed.items() if r.get("type") == "webcontent"
    }
    quizzes = {}
    for name, resource in listed.items():
        if resource.get("type") == "imsqti_xmlv1p2":
            dependency = resource.find("dependency", _MANIFEST).get("identifierref")
            assert paths[dependency] == f"{name}/assessment_meta.xml"
            meta = ElementTree.fromstring(content[dependency])
            assessment = ElementTree.fromstring(content[name]).find("assessment", _QTI)
            assert meta.tag == f"{_META}quiz"
            assert meta.get("identifier") == assessment.get("ident") == name
            sections = assessment.findall("section/section", _QTI)
            items = assessment.findall("section/section/item", _QTI)
            quizzes[assessment.get("title")] = CanvasQuiz(
                {setting.tag.removeprefix(_META): setting.text for setting in meta},
                {section.get("title"): _group(section, web) for section in sections},
                [element.get("ident") for element in (assessment, *sections, *items)],
            )
    return quizzes


def _group(section, web):
    selection = section.find("selection_ordering/selection", _QTI)
    return Group(
        int(selection.findtext("selection_number", None, _QTI)),
        Decimal(selection.findtext("selection_extension/points_per_item", "1", _QTI)),
        [_canvas_question(item, web) for item in section.iterfind("item", _QTI)],
    )


def _canvas_question(item, web):
    def html(parent, path):
        material = parent.find(f"{path}material/mattext", _QTI)
        assert material.get("texttype") == "text/html"
        return Html(material.text)

    fields = {f[0].text: f[1].text for f in item.iterfind(".//qtimetadatafield", _QTI)}
    text = html(item, "presentation/")
    feedback = html(item, "itemfeedback[@ident='general_fb']/flow_mat/")
    assert len(text.source) <= 16_384
    assert len(item.findall(".//render_fib", _QTI) + item.findall(".//render_choice", _QTI)) == 1
    sources = [image["src"] for image in text.images + feedback.images]
    pictures = {src: web[unquote(src).removeprefix("$IMS-CC-FILEBASE$/")] for src in sources}
    marks = Decimal(fields["points_possible"])
    question = Question(fields["question_type"], text, feedback, marks, pictures)
    tests = item.findall("resprocessing/respcondition/conditionvar", _QTI)
    if question.kind == "numerical_question":
        for test in tests:
            if (tags := [limit.tag.partition("}")[2] for limit in test]) != ["other"]:
                assert tags == ["vargte", "varlte"]  # other forms lose a limit, or cut digits
                question.ranges.append([Decimal(repr(float(limit.text))) for limit in test])
    paths = ("varequal", "and/varequal")
    right = [e.text for test in tests for path in paths for e in test.iterfind(path, _QTI)]
    for label in item.iterfind(".//render_choice/response_label", _QTI):
        question.options[html(label, "").words] = (label.get("ident") in right) / len(right)
    return question


def canvas_passes(question, typed):
    """What is typed keeps four decimals, and is 0 if it is under 1e-4."""
    number = Decimal(str(typed))
    number = round(number, 4) if abs(number) >= Decimal("1e-4") else 0
    return any(low <= number <= high for low, high in question.ranges)
