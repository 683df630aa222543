"""A quiz as a QTI 1.2 package for Canvas: a question group for each slot.

An item has one numeric box, and groups draw independently. So a problem is one group, and asks
every student the same one of its parts.
"""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from io import BytesIO
from xml.etree.ElementTree import Element, tostring
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from examgen.exporting.canvas_items import Asked, add, item_xml, power_for
from examgen.exporting.markup import Page, Pictures
from examgen.exporting.quiz import Calculation, Package, Quiz, Slot, shared_losses, total, xml_safe
from examgen.problems.content import Paragraph
from examgen.quantities.notation import plain
from examgen.records.record import Key

# By a slot's label and a member of its pool, the parts that may be asked, with the best first.
Preferences = Mapping[tuple[str, int], Sequence[str]]

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_META = "http://canvas.instructure.com/xsd/cccv1p0"
_MANIFEST = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_META_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


def canvas_qti(quiz: Quiz, pictures: Pictures, preferences: Preferences) -> Package:
    page = Page(pictures, "%24IMS-CC-FILEBASE%24/images")
    asked = {slot.label: _asked(slot, preferences) for slot in quiz.slots}
    description = page.blocks([*map(Paragraph, quiz.instructions)])
    files: dict[str, bytes] = {}
    manifest = Element("manifest", identifier="manifest", xmlns=_MANIFEST)
    metadata = add(manifest, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(manifest, "organizations")
    resources = add(manifest, "resources")
    for spare, title in ((False, quiz.title[:200]), (True, f"{quiz.title[:200]} (spare)")):
        if slots := [slot for slot in quiz.slots if slot.spare == spare]:
            ident, assessment = _assessment(title, slots, asked, page)
            items, meta = f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"
            files[items] = _bytes(assessment)
            files[meta] = _bytes(_settings(ident, title, description, slots))
            resource = _resource(resources, ident, "imsqti_xmlv1p2", items)
            add(resource, "dependency", identifierref=f"{ident}_meta")
            _resource(resources, f"{ident}_meta", _META_TYPE, meta, href=meta)
    for name, png in page.shown.items():
        files[path := f"images/{name}"] = png
        _resource(resources, f"image_{name.removesuffix('.png')}", "webcontent", path, href=path)
    content = _zipped({"imsmanifest.xml": _bytes(manifest)} | files)
    return Package(content, _steps(quiz, asked), _losses(quiz, asked))


def _asked(slot: Slot, preferences: Preferences) -> list[Asked | None]:
    """For each item. Variants share a power of ten, which so tells nothing about one's key."""
    chosen: dict[int, tuple[int, Key]] = {}
    alike: dict[tuple[int, str], list[Key]] = {}
    for n, item in enumerate(slot.items):
        if isinstance(item, Calculation):
            keys = {key.part: key for key in item.keys}
            fitting = (part for part in preferences[slot.label, item.source] if part in keys)
            key = keys[next(fitting, item.keys[-1].part)]
            chosen[n] = item.source, key
            alike.setdefault((item.source, key.part), []).append(key)
    powers = {kind: power_for(keys) for kind, keys in alike.items()}
    asked = {n: Asked(key, powers[source, key.part]) for n, (source, key) in chosen.items()}
    return [asked.get(n) for n in range(len(slot.items))]


def _assessment(
    title: str, slots: Sequence[Slot], asked: Mapping[str, Sequence[Asked | None]], page: Page
) -> tuple[str, Element]:
    root = Element("questestinterop", xmlns=_QTI)
    assessment = add(root, "assessment", title=title)
    groups = add(assessment, "section", ident="root_section")
    for slot in slots:
        group = add(groups, "section", title=slot.name)
        selection = add(group, "selection_ordering/selection")
        add(selection, "selection_number", "1")
        add(selection, "selection_extension/points_per_item", plain(slot.marks))
        for item, part in zip(slot.items, asked[slot.label], strict=True):
            group.append(item_xml(item, part, slot, page))
    # Canvas overwrites whatever it has imported under the same identifier before.
    ident = f"g{sha256(_bytes(root)).hexdigest()[:20]}"
    assessment.set("ident", ident)
    for g, group in enumerate(groups, start=1):
        group.set("ident", f"{ident}_{g}")
        for n, element in enumerate(group.findall("item"), start=1):
            element.set("ident", f"{ident}_{g}_{n}")
    return ident, root


def _settings(ident: str, title: str, description: str, slots: Sequence[Slot]) -> Element:
    settings = Element("quiz", identifier=ident, xmlns=_META)
    for tag, value in {
        "title": title,
        "description": description,
        "shuffle_answers": "true",
        "hide_results": "always",  # or the first to finish could pass the solutions on
        "quiz_type": "assignment",
        "points_possible": plain(total(slots)),
        "allowed_attempts": "1",
        "available": "false",
    }.items():
        add(settings, tag, value)
    return settings


def _resource(resources: Element, ident: str, kind: str, path: str, **more: str) -> Element:
    resource = add(resources, "resource", identifier=ident, type=kind, **more)
    add(resource, "file", href=path)
    return resource


def _bytes(root: Element) -> bytes:
    xml = xml_safe(tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}\n'.encode()


def _zipped(files: Mapping[str, bytes]) -> bytes:
    content = BytesIO()
    with ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)  # with no date, so that it repeats
    return content.getvalue()


def _steps(quiz: Quiz, asked: Mapping[str, Sequence[Asked | None]]) -> list[str]:
    used = [slot for slot in quiz.slots if not slot.spare]
    steps = [
        'Import it under Settings, Import Course Content, as a "QTI .zip file". It makes an '
        f"unpublished quiz worth {plain(total(used))}, with these groups:"
    ]
    for slot in used:
        parts = ", ".join(dict.fromkeys(each.key.part for each in asked[slot.label] if each))
        steps.append(f"  {slot.summary}{f', asking {parts}' if parts else ''}")
    return [*steps, 'To show the solutions later, tick "Let Students See Their Quiz Responses".']


def _losses(quiz: Quiz, asked: Mapping[str, Sequence[Asked | None]]) -> list[str]:
    losses = []
    if where := quiz.where(lambda item: isinstance(item, Calculation) and len(item.keys) > 1):
        losses.append(
            f"A Canvas question has one box, so it cannot ask several parts. In {where}, one part "
            "is asked, for all the marks. To choose another, name it with --part."
        )
    if quiz.where(lambda item: isinstance(item, Calculation)):
        losses.append(
            "On Canvas a number earns all or nothing: there is no follow-through, and no credit "
            "for named mistakes."
        )
    parts = [(f"{label}.{a.key.part}", a) for label, own in asked.items() for a in own if a]
    if rescaled := dict.fromkeys(
        f"{name} as a multiple of 1e{part.power} {part.key.unit}".strip()
        for name, part in parts
        if part.power
    ):
        losses.append(f"Canvas keeps four decimals, so the quiz asks for {'; '.join(rescaled)}.")
    if zero := dict.fromkeys(name for name, part in parts if part.limits[0] <= 0 <= part.limits[1]):
        losses.append(
            f"In some variants, 0 is right for {', '.join(zero)}. That is easily guessed, and "
            "Canvas may read any text as 0. Choose another part with --part."
        )
    return losses + shared_losses(quiz, "Canvas")
