"""Dialect sniffing: a table's separator, its header, and what is only title or comment."""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterable
from functools import cache
from itertools import accumulate, dropwhile, islice

import numpy as np

from graphvar.formats.input import limits
from graphvar.formats.input.text import line_at, numbered_lines
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.rows import Rows, cells_of, split_rows
from graphvar.formats.tables.table import SAMPLE, Table
from graphvar.utils.wording import counted

Lines = list[tuple[int, str]]
_SAMPLE_CHARACTERS = 200_000
_CHARACTERS_MATCHED = 10_000
_MAX_LINES_ABOVE_HEADER = 20
_MAX_COMMENTS_SAMPLED = 1000
_COMMENT = re.compile(r"\s*[#%]")
_SURELY_COMMENT = re.compile(r"\s*([#%](\s|$)|[#%]{2})")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NAME\?|(DIV/0|NULL|NUM|REF|VALUE)!)")
HEADER_MARKS = "#%~ "
# The files of transport research (TNTP) repeat an older header among their metadata.
_END_OF_METADATA = re.compile(r"^<END OF METADATA>", re.MULTILINE)
_DECLARED = re.compile(r'"?sep=([\t;,| ])"?[\t;,|]*(\n|\Z)')


def read_table(
    text: str,
    is_header: Callable[[list[str]], bool],
    context: ParseContext,
    separator: str | None = None,
    nodes: Container[str] = (),
    named: Iterable[object] = (),
) -> Table:
    """Return the table in a text. What stands above a header that is recognised is a title.

    It is recognised by ``is_header``, or by holding the columns that the options or ``named``
    name. For any other header, see `settle_header`.

    ``nodes`` are evidence for the separator, and a line that holds a hashtag from them is not a
    comment. Nor, given those, is one that starts with a spreadsheet's error: that is a name outside
    the graph.
    """
    limits.LINES.check(text.count("\n"))
    declared = _DECLARED.match(text)
    metadata = _END_OF_METADATA.search(text, 0, 5000)
    top = line_at(text, metadata.end()) if metadata else int(bool(declared))
    opening = _opening(islice(numbered_lines(text), top, None))
    known = separator or context.options.separator or (declared and declared[1])
    candidates = [known] if known else list(SEPARATORS)
    found, header, comments = None, None, []
    if context.options.header is not False:
        found = sniff_header(opening, candidates, is_header)
        found = found or _named_header(opening, candidates, named, nodes, context)
    if found:
        top, used, header = found
        above = [text for line, text in opening if line < top]
        comments = [text for text in above if _COMMENT.match(text)]
        if titles := [t for t in above if t.strip(' \t;,|"') and not _COMMENT.match(t)]:
            context.notes.append(f"Skipped {counted(len(titles), 'line')} above the header.")
    else:
        used = _sniff_separator(opening, candidates, nodes)
    if not separator:
        context.use("separator", used)

    body = dropwhile(lambda numbered: numbered[0] <= top, numbered_lines(text))
    below = [text for line, text in opening if line > top]
    rows = split_rows(body, used, _comment_collector(below, used, comments, nodes))
    if header:
        rows = _without_repeats(rows, header, context)
    if comments:
        context.notes.append(f"Skipped {counted(len(comments), 'comment line')}.")
    if '"' in text and (broken := sum("\n" in cell for cell in rows.texts)):
        context.notes.append(
            f"Read {counted(broken, 'quoted cell')} across line ends. Look for a stray quote."
        )
    table = _without_margin(Table(used, header, rows, comments))
    if len(rows) and (before := [text for line, text in opening if line < rows.lines[0]]):
        table.last_comment = cells_of(before[-1].lstrip(HEADER_MARKS), used)
    table.show(context)
    return table


def sample_of(text: str) -> Lines:
    """Return the opening lines of a text that are not blank."""
    return _opening(numbered_lines(text))


def sniff_header(
    opening: Lines, separators: list[str], is_header: Callable[[list[str]], bool]
) -> tuple[int, str, list[str]] | None:
    """Return the header's line, its separator and its cells."""
    above: list[str] = []
    tries = 0
    for line, text in opening:
        commented = _COMMENT.match(text)
        for separator in separators:
            cells = cells_of(text.lstrip(HEADER_MARKS), separator)
            if not any(cells) or not is_header(cells):
                continue
            tries += 1
            later = [(n, t) for n, t in opening if n > line and not _SURELY_COMMENT.match(t)]
            below = [row for _, t in later if (row := cells_of(t, separator))]
            fits = True
            if later and (commented or separator == " "):
                # A sentence can hold the words of a header; its cells must match the rows too.
                # R quotes its header, and gives the row names none.
                fits = (
                    _usual_width(below) - len(cells) in (0, int(text.startswith('"')))
                    and _sniff_separator(later, separators) == separator
                    and not any(map(is_header, below))
                )
            if fits and not _is_a_link(cells, [cells_of(t, separator) for t in above], below):
                return line, separator, cells
        if not commented:
            above.append(text)
        if max(len(above), tries) > _MAX_LINES_ABOVE_HEADER:
            break
    return None


def _named_header(
    opening: Lines,
    separators: list[str],
    named: Iterable[object],
    nodes: Container[str],
    context: ParseContext,
) -> tuple[int, str, list[str]] | None:
    """A column's number is no title, and nor is a name that the rows hold as well."""
    given = (context.options.source, context.options.target, context.options.weight, *named)
    titles = {name.lower() for name in given if isinstance(name, str) and name not in nodes}
    titles = {name for name in titles if not re.fullmatch(r"(column )?\d{1,3}", name)}

    def holds_them(cells: list[str]) -> bool:
        return len(cells) > 1 and titles <= {cell.lower() for cell in cells}

    found = sniff_header(opening, separators, holds_them) if titles else None
    if not found:
        return None
    below = (cells_of(text, found[1]) for line, text in opening if line > found[0])
    held = {cell.lower() for row in below if row != found[2] for cell in row}
    return None if titles <= held else found


def _opening(lines: Iterable[tuple[int, str]]) -> Lines:
    """Return enough lines to judge a table by, however long its comments or its rows are."""
    opening: Lines = []
    rows = characters = 0
    for line, text in lines:
        is_row = not _SURELY_COMMENT.match(text)
        if text.strip(" \t;,|") and (is_row or len(opening) < _MAX_COMMENTS_SAMPLED):
            opening.append((line, text if is_row else text[:1000]))
            rows, characters = rows + is_row, characters + is_row * len(text)
        if rows >= SAMPLE or (rows >= 3 and characters > _SAMPLE_CHARACTERS):
            break
    return opening


def _usual_width(rows: list[list[str]]) -> int:
    return Counter(map(len, rows)).most_common(1)[0][0] if rows else 0


def _is_a_link(cells: list[str], above: list[list[str]], below: list[list[str]]) -> bool:
    """Return whether a line that reads like a header is just nodes with such names."""
    if not above or not all(len(row) == len(cells) and all(row) for row in above):
        return False
    others = [row for row in (*above, *below) if row != cells]
    return len(above) > 2 or any(cell in row for row in others for cell in cells[:2])


def _sniff_separator(lines: Lines, separators: list[str], nodes: Container[str] = ()) -> str:
    sample = [text for _, text in lines if not _SURELY_COMMENT.match(text)]
    sample = [text for text in sample if not _COMMENT.match(text)] or sample
    if " " in separators and sample:
        words = [text.split() for text in sample]
        if all(map(_is_spaced_with_a_decimal_comma, words)):
            return "\t" if all(text.count("\t") >= 2 for text in sample) else " "
        # Programs mix tabs and spaces between numbers, as in "1\t2 0.5".
        mixed = any(" " in cell for text in sample for cell in cells_of(text, "\t"))
        # Among tabs that make even columns, any number of spaces make a list of nodes.
        tabs = {text.count("\t") for text in sample}
        lists = len(tabs) == 1 < len({*map(len, words)}) and 0 not in tabs
        mixed = mixed and not (nodes and lists)
        if mixed and all(re.fullmatch(r"[\d.eE+\s-]+", text) for text in sample):
            return " "

    def rows_split(separator: str) -> float:
        count = sum(len(cells_of(text, separator)) > 1 for text in sample)
        # Names hold spaces far more often than files mix separators.
        return count / 2 if separator == " " else count

    if nodes and len(separators) > 1:
        sample, separators = _fitting(sample, separators, nodes) or (sample, separators)
    return max(separators, key=rows_split)


def _fitting(
    lines: list[str], separators: list[str], nodes: Container[str]
) -> tuple[list[str], list[str]] | None:
    """Return the first lines that name nodes, if any do, and the separators that fit those best.

    They cut no names in two, as a comma does "Lee, Cy". Of those, they make even columns, and then
    they leave the most nodes in cells that hold nothing else, alone or in a list.
    """

    @cache
    def known(cell: str) -> tuple[int, bool]:
        """Return how many characters belong to nodes, and whether nothing else is there."""
        if cell in nodes or (cell := cell.strip(" '\"[]")) in nodes:
            return len(cell), True
        lists = [[*map(known, cell.split(mark))] for mark in SEPARATORS if mark in cell]
        found = [(sum(n for n, _ in parts), all(pure for _, pure in parts)) for parts in lists]
        return max(found, default=(0, not cell))

    def judged(cell: str, separator: str) -> tuple[int, bool]:
        """A decimal comma is nothing else. Before a bar, it more likely parts a set from a list."""
        count, is_pure = known(cell)
        return count, is_pure or (separator != "|" and "," in cell and is_number(cell))

    lines = lines[: sum(end < _CHARACTERS_MATCHED for end in accumulate(map(len, lines)))]
    split = {t: {s: [judged(c, s) for c in cells_of(t, s)] for s in separators} for t in lines}
    lines = [text for text in lines if any(n for row in split[text].values() for n, _ in row)]
    rows = {s: [split[text][s] for text in lines] for s in separators}
    held = {s: sum(n for row in rows[s] for n, _ in row) for s in separators}
    whole = [s for s in separators if held[s] >= 0.8 * max(held.values())]
    # A stray mark in one name is no separator.
    cut = {s: sum(len(row) > 1 for row in rows[s]) for s in whole if s != " "}
    whole = [s for s in whole if s == " " or 2 * cut[s] >= max(cut.values())]
    # A word of a title may be a node, so the first lines have no further say.
    rows = {s: rows[s][len(lines) // 3 :] for s in whole}
    pure = {s: sum(n for row in rows[s] for n, is_pure in row if is_pure) for s in whole}
    even = [s for s in whole if len({*map(len, rows[s])}) == 1 < len(rows[s][-1])]
    # Lists may be of one length for a few lines, but not in the header too.
    even = [s for s in even if s != " " and len({len(r[s]) for r in split.values()}) == 1] or even
    # Names hold spaces, so those make columns only where nothing fits better.
    best = [s for s in even if s != " " or pure[s] == max(pure.values())] or whole
    if not any(all(is_pure for row in rows[s] for n, is_pure in row if n) for s in best):
        # Lists hold names that the graph lacks too. Tabs seldom divide a list, and bars often do.
        best = ["\t"] if "\t" in even else [s for s in best if s != "|" or not even] or best
    most = max(map(pure.__getitem__, best))
    return (lines, [s for s in best if pure[s] == most]) if lines else None


def _is_spaced_with_a_decimal_comma(words: list[str]) -> bool:
    return len(words) == 3 and is_number(words[2]) and not re.search("[,;|]", words[0] + words[1])


def _comment_collector(
    lines: list[str], separator: str, comments: list[str], nodes: Container[str]
) -> Callable[[str], bool]:
    """Return a test that keeps the comments it finds. A marked line may be a hashtag's."""
    plain = (text for text in lines if not _COMMENT.match(text))
    sample = [cells for text in plain if (cells := cells_of(text, separator))]
    width = _usual_width(sample)
    numbered = bool(sample) and all(is_number(cells[0]) for cells in sample)

    def is_comment(text: str) -> bool:
        if not _COMMENT.match(text):
            return False
        if nodes and _SPREADSHEET_ERROR.match(text):
            return False
        if nodes and any(c in nodes and _COMMENT.match(c) for c in cells_of(text, separator)):
            return False
        found = (
            numbered
            or bool(_SURELY_COMMENT.match(text))
            or (bool(sample) and len(cells_of(text, separator)) != width)
        )
        if found:
            comments.append(text[:100])
        return found

    return is_comment


def _without_repeats(rows: Rows, header: list[str], context: ParseContext) -> Rows:
    """Files that were joined end to end carry their header several times."""
    same = rows.widths == len(header)
    for column, cell in enumerate(header):
        if not same.any() or cell not in rows.texts:
            return rows
        same &= rows.column(column) == rows.texts.index(cell)
    if same.any():
        context.notes.append(f"Skipped {counted(int(same.sum()), 'repeat')} of the header.")
    return rows[~same]


def _without_margin(table: Table) -> Table:
    """Drop the empty columns to the left of a table that starts some way into its sheet."""
    rows = table.rows
    if not len(rows) or rows.codes[rows.starts].any():
        return table
    filled = np.flatnonzero(rows.codes)
    margin = int((filled[np.searchsorted(filled, rows.starts)] - rows.starts).min())
    if table.header:
        margin = min(margin, next(i for i, cell in enumerate(table.header) if cell))
        table.header = table.header[margin:]
    table.rows = rows.without_first(margin)
    return table
