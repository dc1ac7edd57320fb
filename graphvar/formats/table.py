"""Find the table in a text: its separator, its header, and what is only title or comment."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice

from graphvar.errors import FormatError
from graphvar.formats.numbers import is_number
from graphvar.formats.rows import Row, cells_of, split_rows, usual_width
from graphvar.wording import counted

# In order of preference where two fit equally well: a comma may be a decimal mark.
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_SAMPLE = 200
_MOST_LINES_ABOVE_HEADER = 20
_COMMENT = re.compile(r"\s*[#%]")
_SURELY_COMMENT = re.compile(r"\s*([#%](\s|$)|[#%]{2})")


@dataclass
class Table:
    separator: str
    header: list[str] | None
    rows: list[Row]
    comments: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def width(self) -> int:
        return len(self.header) if self.header else usual_width(self.rows)

    def column(self, index: int) -> list[str]:
        return [row.cells[index] if index < len(row.cells) else "" for row in self.rows]

    def require_no_spare_cells(self) -> None:
        """Refuse a row that runs past the columns: some cell of it has been split in two."""
        width = self.width
        for line, cells in self.rows:
            if len(cells) > width:
                raise FormatError(
                    f"Line {line} has {len(cells)} columns, where {width} were expected. Put "
                    f"quotes around a value that holds {SEPARATORS[self.separator]}."
                )


def normal_name(cell: str) -> str:
    """Return a column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", cell.lower())


def read_table(text: str, is_header: Callable[[list[str]], bool]) -> Table:
    """Return the table in a text. What stands above a header that is recognised is a title."""
    lines = list(enumerate(text.split("\n"), start=1))
    declared = re.fullmatch(r'"?sep=([\t;,| ])"?[\t;,|]*', lines[0][1])
    if declared:
        del lines[0]
    candidates = [declared[1]] if declared else list(SEPARATORS)
    separator, header = _find_header(lines, candidates, is_header)
    notes = []
    if header:
        above = [text for line, text in lines if line < header.line]
        comments = [text for text in above if _COMMENT.match(text)]
        if titles := [t for t in above if t.strip(' \t;,|"') and not _COMMENT.match(t)]:
            notes.append(f"Skipped {counted(len(titles), 'line')} above the header.")
        lines = [(line, text) for line, text in lines if line > header.line]
    else:
        comments, separator = [], _likeliest_separator(lines, candidates)

    rows = list(split_rows(lines, separator, _comment_collector(lines, separator, comments)))
    if header and (repeats := sum(row.cells == header.cells for row in rows)):
        rows = [row for row in rows if row.cells != header.cells]
        notes.append(f"Skipped {counted(repeats, 'repeat')} of the header.")
    if comments:
        notes.append(f"Skipped {counted(len(comments), 'comment line')}.")
    return Table(separator, header.cells if header else None, rows, comments, notes)


def _find_header(
    lines: list[tuple[int, str]], separators: list[str], is_header: Callable[[list[str]], bool]
) -> tuple[str, Row | None]:
    filled = ((line, text) for line, text in lines if text.strip())
    opening = list(islice(filled, _SAMPLE))
    above: list[str] = []
    for line, text in opening:
        commented = _COMMENT.match(text)
        for separator in separators:
            cells = cells_of(text.lstrip("#% ") if commented else text, separator)
            if not is_header(cells):
                continue
            later = [(n, t) for n, t in opening if n > line and not _SURELY_COMMENT.match(t)]
            below = [Row(n, cells_of(t, separator)) for n, t in later]
            width = usual_width([row for row in below if row.cells])
            if commented or separator == " ":
                # A sentence can hold the words of a header; its cells must match the rows too.
                fits = width == len(cells) and _likeliest_separator(later, separators) == separator
                fits = (fits and not any(is_header(row.cells) for row in below)) or not later
            else:
                fits = True
            if fits and not _is_a_link(cells, [cells_of(t, separator) for t in above], below):
                return separator, Row(line, cells)
        if not commented:
            above.append(text)
        if len(above) > _MOST_LINES_ABOVE_HEADER:
            break
    return "", None


def _is_a_link(cells: list[str], above: list[list[str]], below: list[Row]) -> bool:
    """Return whether a line that reads like a header is just nodes with such names."""
    if not above or not all(len(row) == len(cells) and all(row) for row in above):
        return False
    others = [row for row in (*above, *(row.cells for row in below)) if row != cells]
    return len(above) > 2 or any(cell in row for row in others for cell in cells[:2])


def _likeliest_separator(lines: list[tuple[int, str]], separators: list[str]) -> str:
    filled = (text for _, text in lines if text.strip() and not _SURELY_COMMENT.match(text))
    sample = list(islice(filled, _SAMPLE))
    sample = [text for text in sample if not _COMMENT.match(text)] or sample
    if " " in separators and sample and all(map(_is_spaced_with_a_decimal_comma, sample)):
        return "\t" if all(text.count("\t") >= 2 for text in sample) else " "

    def rows_split(separator: str) -> float:
        count = sum(len(cells_of(text, separator)) > 1 for text in sample)
        # Names hold spaces far more often than files mix separators.
        return count / 2 if separator == " " else count

    return max(separators, key=rows_split)


def _is_spaced_with_a_decimal_comma(text: str) -> bool:
    words = text.split()
    return len(words) == 3 and is_number(words[2]) and not re.search("[,;|]", words[0] + words[1])


def _comment_collector(
    lines: list[tuple[int, str]], separator: str, comments: list[str]
) -> Callable[[str], bool]:
    """Return a test that keeps the comments it finds. A marked line may be a hashtag's."""
    plain = islice((t for _, t in lines if t.strip() and not _COMMENT.match(t)), _SAMPLE)
    sample = [Row(0, cells) for text in plain if (cells := cells_of(text, separator))]
    width = usual_width(sample)
    numbered = bool(sample) and all(is_number(row.cells[0]) for row in sample)

    def is_comment(text: str) -> bool:
        if not _COMMENT.match(text):
            return False
        misfit = bool(sample) and len(cells_of(text, separator)) != width
        if found := numbered or misfit or bool(_SURELY_COMMENT.match(text)):
            comments.append(text)
        return found

    return is_comment
