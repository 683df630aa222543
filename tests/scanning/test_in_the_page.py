"""Scanned pages in the lecturer's page."""

from io import BytesIO

from PIL import Image

from tests.scanning.conftest import RIGHT, ROSTER
from tests.web.conftest import Client, attribute


def dropped(client, field, *paths):
    return client.text("/collect", {field: [(BytesIO(p.read_bytes()), p.name) for p in paths]})


def test_a_handwritten_id_a_repeat_and_a_box(versions):
    client, pages = Client(versions.folder, "out"), []
    (roster := versions.folder / "class.csv").write_text(ROSTER)
    dropped(client, "class", roster)
    for n, sigma1 in enumerate(("99.9", "77.7")):
        picture = versions.page("S001", RIGHT | {"id": "2", "sigma1": sigma1})[1]
        pages.append(versions.scan(f"{n}.png", picture))
    assert "Whose page is this?" in dropped(client, "answers", *pages) + client.text("/review")
    client.decide(action="owner", text="2")
    assert client.decide(action="owner", text="2").count("Set this one aside") == 2
    page = client.decide(action="aside")

    assert attribute(page, 'id="text"', "value") == "77.7"
    assert "12.7" not in page  # the key
    box, whole = (
        Image.open(BytesIO(client.ask(attribute(page, f'class="{kind}"', "src")).data))
        for kind in ("clip", "page")
    )
    assert box.height < box.width / 5 < whole.width < whole.height
    assert "Nothing is waiting" in client.decide(action="answer", text="12.71")
    assert "<b>7 out of 7</b>" in client.text("/student", id="2")
