"""What a person can decide about a file of sets."""

from dataclasses import asdict, dataclass
from typing import Any

from graphvar.errors import InputError
from graphvar.utils.wording import listed, quoted

LAYOUTS = {
    "rows": "Rows of set and node",
    "lists": "Rows of set and list of nodes",
    "lines": "One set per line",
    "named-lines": "One set per line, after its name",
}


@dataclass(frozen=True)
class SetOptions:
    """The keywords of `read_sets` that other files lack. None leaves a matter to detection.

    Attributes
    ----------
    layout
        A key of `LAYOUTS`.
    set_column, node_column
        The columns of the sets and of their nodes: a name, or without a header a number as text.
    group_column
        Likewise for the groups. False says that there are none.

    Raises
    ------
    InputError
        If there is no such layout, or a column is not given as text.

    Examples
    --------
    >>> SetOptions(layout="rows", group_column=False).given()
    {'layout': 'rows', 'group_column': False}
    """

    layout: str | None = None
    set_column: str | None = None
    node_column: str | None = None
    group_column: str | bool | None = None

    def __post_init__(self) -> None:
        for name, value in self.given().items():
            if name == "layout" and value not in list(LAYOUTS):
                raise InputError(
                    f"There is no layout {quoted(value)}. Choose {listed(list(LAYOUTS))}."
                )
            if not isinstance(value, str) and not (name == "group_column" and value is False):
                raise InputError(
                    f"The option {name} takes a column's name, or its number as text such as "
                    f"'2', not {quoted(value)}."
                )

    def given(self) -> dict[str, Any]:
        """Return the options that are not left to detection."""
        return {name: value for name, value in asdict(self).items() if value is not None}
