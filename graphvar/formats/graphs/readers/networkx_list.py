"""networkx's own edge list, where each line ends in a dictionary. It is never evaluated."""

import re

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.records import Records
from graphvar.formats.input import limits
from graphvar.formats.input.text import numbered_lines
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.dialect import sample_of
from graphvar.utils.wording import quoted

_LINE = re.compile(r"([^{]+)([ \t,;])\{(|['\"].*)\}\s*")
_ITEM = re.compile(r"""['"]([^'"]*+)['"]: (?:np\.\w+\()?(?:'([^']*+)'|([^,)]*+))""")


def is_networkx_list(text: str, name: str) -> bool:
    lines = (line for _, line in sample_of(text) if not line.startswith("#"))
    return bool(_LINE.fullmatch(next(lines, "")))


def read_networkx_list(text: str, context: ParseContext) -> ParsedGraph:
    limits.LINES.check(text.count("\n"))
    records = Records(context)
    for line, content in numbered_lines(text):
        parts = _LINE.fullmatch(content)
        if not parts and content.lstrip()[:1] in ("", "#"):
            continue
        ends = parts[1].split(None if parts[2] == " " else parts[2]) if parts else []
        if not parts or len(ends) != 2:
            raise FormatError(
                f"Line {line} is not two nodes and a dictionary: {quoted(content)}. If names hold "
                "spaces, write the file with another delimiter."
            )
        items = {key: string or word for key, string, word in _ITEM.findall(parts[3])}
        records.add_link(ends[0].strip(), ends[1].strip(), items, line)
    return records.parsed("an edge list from networkx")
