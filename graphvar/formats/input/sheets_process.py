"""A program that prints a workbook's sheets as tab-separated text, in JSON.

It runs apart from graphvar, under a memory cap, because calamine ends its whole process when it
cannot allocate, and two cells far apart make it ask for hundreds of gigabytes.
"""

import contextlib
import csv
import io
import json
import sys

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

MAX_MEMORY = 2 * 2**30


def cell_text(value: object) -> str:
    """Return a cell as a spreadsheet shows it, on one line, so that lines are rows."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    return " ".join(str(value).splitlines())


def sheets_of(data: bytes) -> dict[str, str]:
    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), {}
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet, text = book.get_sheet_by_name(about.name), io.StringIO()
            text.write("\n" * (sheet.start or (0, 0))[0])
            rows = (map(cell_text, row) for row in sheet.to_python())
            csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
            sheets[about.name] = text.getvalue()
    return sheets


def main() -> None:
    # Windows has no such caps, and a lower one may already be set.
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
    try:
        json.dump(sheets_of(sys.stdin.buffer.read()), sys.stdout)
    except PasswordError:
        sys.exit("password")


if __name__ == "__main__":
    main()
