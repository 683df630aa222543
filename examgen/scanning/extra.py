"""Whether the libraries that read scans are installed."""

from importlib.util import find_spec

from examgen.errors import InputError

_LIBRARIES = ("cv2", "onnxruntime", "rapidocr", "zxingcpp")


def require_scan_libraries() -> None:
    if not all(map(find_spec, _LIBRARIES)):
        raise InputError(
            'Reading scans needs more libraries. Install them with: pip install "fea-examgen[scan]"'
        )
