"""What copiers and phones do to a page, simulated. A page is in greys at `SCALE` pixels a mm."""

from io import BytesIO

import cv2
import numpy as np
import pikepdf
from pikepdf import Name
from PIL import Image

from examgen.scanning.ink import SCALE


def scanned(page, random, bilevel=False):
    """At 150 to 300 dpi: skewed, shifted, shrunk, any way up, blurred, noisy and dusty.

    A JPEG file, or with `bilevel` an image in black and white.
    """
    dpi = random.choice([200, 300] if bilevel else [150, 200, 200, 300])
    zoom = dpi / 25.4 / SCALE
    height, width = page.shape
    size = round(width * zoom), round(height * zoom)
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), random.uniform(-1.5, 1.5), 1)
    turn[:, 2] += random.uniform(-2, 2, 2) * SCALE
    shrink = random.choice([1, 1, 0.94])
    turn = turn * zoom * shrink
    turn[:, 2] += np.array(size) * (1 - shrink) / 2
    page = cv2.GaussianBlur(page, (0, 0), random.uniform(0.4, 0.9))
    picture = cv2.warpAffine(page, turn, size, borderValue=255)
    for x, y in random.uniform(0, 1, (random.integers(40), 2)) * size:
        cv2.circle(
            picture, (int(x), int(y)), int(random.integers(2)), int(random.uniform(60, 200)), -1
        )
    picture = _noisy(picture * np.float32(random.uniform(0.92, 1.02)), random, random.uniform(1, 5))
    picture = np.rot90(picture, random.choice([0, 0, 0, 2, 2, 1]))
    if bilevel:
        return Image.fromarray(picture > random.uniform(140, 190))
    return _compressed(picture, random)


def photographed(page, random):
    """A JPEG file. On a desk: at an angle, curled by up to 2 mm, unevenly lit and in a shadow."""
    height, width = page.shape
    y, x = np.mgrid[:height, :width].astype(np.float32)
    across, down = random.uniform(-2, 2, 2) * SCALE
    bow = np.sin(x[:1] / width * random.uniform(2, 5) + random.uniform(0, 6))
    sag = np.sin(y[:, :1] / height * random.uniform(2, 5) + random.uniform(0, 6))
    x, y = (x + across * bow * sag).astype("f"), (y + down * bow * (0.6 + 0.4 * sag)).astype("f")
    page = cv2.remap(page, x, y, cv2.INTER_LINEAR, borderValue=255)
    size = np.array([3, 4]) * random.choice([500, 650, 756])
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    outline = (square - 0.5) * (width / height, 1) * size[1] * random.uniform(0.72, 0.86)
    angle = random.uniform(-0.08, 0.08)
    outline = outline @ [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]
    outline += size / 2 + random.uniform(-0.035, 0.035, (4, 2)) * size
    view = cv2.getPerspectiveTransform((square * (width, height)).astype("f"), outline.astype("f"))
    picture = cv2.warpPerspective(page, view, size.tolist(), borderValue=random.uniform(40, 160))
    light = cv2.resize(random.uniform(0.6, 0.95, (3, 3)).astype("f"), (150, 200))
    shadow = np.ones_like(light)
    cv2.fillConvexPoly(shadow, random.integers(-50, 250, (3, 2)), random.uniform(0.6, 1))
    light = cv2.resize(light * cv2.GaussianBlur(shadow, (0, 0), 3), size.tolist())
    picture = cv2.GaussianBlur(picture, (0, 0), random.uniform(0.6, 1.3)) * light
    picture = np.rot90(_noisy(picture, random, random.uniform(2, 5)), random.integers(4))
    return _compressed(picture, random)


def _noisy(picture, random, level):
    noise = level * random.standard_normal(picture.shape, np.float32)
    return (picture + noise).clip(0, 255).astype(np.uint8)


def _compressed(picture, random):
    file = BytesIO()
    Image.fromarray(picture).save(file, "JPEG", quality=int(random.integers(50, 86)))
    return file.getvalue()


def write_pdf(path, jpegs):
    """As a copier makes it: each page is one picture."""
    with pikepdf.new() as pdf:
        for jpeg in jpegs:
            width, height = Image.open(BytesIO(jpeg)).size
            size = [842 * side / max(width, height) for side in (width, height)]
            image = pdf.make_stream(
                jpeg, Subtype=Name.Image, Width=width, Height=height, BitsPerComponent=8,
                ColorSpace=Name.DeviceGray, Filter=Name.DCTDecode,
            )  # fmt: skip
            page = pdf.add_blank_page(page_size=size)
            page.Resources = pikepdf.Dictionary(XObject={"/Scan": image})
            page.Contents = pdf.make_stream(f"{size[0]} 0 0 {size[1]} 0 0 cm /Scan Do".encode())
        pdf.save(path)


def write_tiff(path, images):
    images[0].save(path, save_all=True, append_images=images[1:], compression="group4")
