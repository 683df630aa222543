"""How much is read, far above real use, and the refusal of anything else."""

MEGABYTE = 2**20
MAX_FILE_BYTES = 50 * MEGABYTE  # one table; for a workbook, also when unpacked
MAX_ZIP_BYTES = 2048 * MEGABYTE  # a class's zip may hold scans, which are never unpacked
MAX_UNPACKED_BYTES = 500 * MEGABYTE  # all that is unpacked from one zip and the zips inside it
MAX_ENTRIES = 50_000
MAX_NESTING = 3
MAX_ROWS = 500_000
MAX_CELLS = 4_000_000
MAX_SPREAD = 40_000_000
MAX_CELL_LENGTH = 32_767  # as in Excel


class UnreadableError(ValueError):
    """A file or a cell cannot be read. The message says why, and the caller says where."""


def check_size(size: int, limit: int, what: str = "it is") -> None:
    if size > limit:
        raise UnreadableError(f"{what} larger than the limit of {limit // MEGABYTE} MB")


def check_extent(rows: int, cells: int, spread: int = 0) -> None:
    """Filled rows and cells count. `spread` includes the gaps between them, which take memory."""
    if rows > MAX_ROWS or cells > MAX_CELLS:
        raise UnreadableError(f"it is past the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells")
    if spread > MAX_SPREAD:
        raise UnreadableError(f"its filled cells are spread over more than {MAX_SPREAD:,} cells")


def long_cell(row: int) -> UnreadableError:
    return UnreadableError(
        f"a cell in row {row} is longer than the limit of {MAX_CELL_LENGTH:,} characters"
    )
