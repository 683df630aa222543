"""Whether the libraries that read scans are installed."""

import sys
from importlib.util import find_spec
from pathlib import Path

from examgen.errors import InputError

_LIBRARIES = ("cv2", "onnxruntime", "rapidocr", "zxingcpp")
# Each leaves its file in an environment of examgen's own, which the user's pip does not reach.
_INSTALLERS = {"pipx_metadata.json": "pipx", "uv-receipt.toml": "uv tool"}


def require_scan_libraries() -> None:
    if not all(map(find_spec, _LIBRARIES)):
        raise InputError(f"Reading scans needs more libraries. Install them {_how()}")


def _how() -> str:
    for file, installer in _INSTALLERS.items():
        if Path(sys.prefix, file).exists():
            return f'from examgen\'s repository folder with: {installer} install --force ".[scan]"'
    return 'with: pip install "fea-examgen[scan]"'
