"""Real numbers on the nodes: one column of them, or a table of many."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from graphvar.errors import InputError
from graphvar.graph.links import HEAVIEST
from graphvar.utils.arrays import Floats
from graphvar.utils.memory import Budget
from graphvar.utils.tabular import Columns, Tabular
from graphvar.utils.wording import counted, listed, quoted

#: The ways to make masses of signed values.
Signed: TypeAlias = Literal["positive", "negative", "shift"]
SIGNED: tuple[Signed, ...] = get_args(Signed)


class NodeTable(Mapping[str, dict[Hashable, float]], Tabular):
    """Named columns of real numbers on the nodes of a graph, as `read_node_table` returns them.

    It is a mapping from a column's name to a dictionary from node to value, which can be passed
    wherever values or a distribution are taken. A missing value is NaN.

    Parameters
    ----------
    nodes
        The node of each row.
    columns
        The name of each column.
    matrix
        One row for each node, and one column for each name.
    notes
        Sentences on how the table was read.

    Attributes
    ----------
    nodes
        The node of each row.
    columns
        The names of the columns, in order.
    matrix
        The values, read-only.
    notes
        Sentences on what was used, added up and skipped.

    Raises
    ------
    InputError
        If names or nodes repeat, the matrix does not fit them, or a value is larger than 1e100.

    Examples
    --------
    >>> table = NodeTable("ab", ["opinion", "posts"], [[-1, 4], [0.5, 0]])
    >>> table
    <NodeTable of 2 columns on 2 nodes>
    >>> table["opinion"]
    {'a': -1.0, 'b': 0.5}
    """

    def __init__(
        self,
        nodes: Iterable[Hashable],
        columns: Iterable[object],
        matrix: ArrayLike,
        notes: Iterable[str] = (),
    ) -> None:
        self.nodes, self.columns = tuple(nodes), tuple(map(str, columns))
        self.notes = list(notes)
        self.matrix = _frozen(matrix)
        if not self.columns:
            raise InputError("The table has no column of numbers.")
        if self.matrix.shape != (len(self.nodes), len(self.columns)):
            raise InputError(
                f"A table of {counted(len(self.nodes), 'node')} and "
                f"{counted(len(self.columns), 'column')} cannot have the shape {self.matrix.shape}."
            )
        for what, names in ("columns", self.columns), ("nodes", self.nodes):
            if repeated := [name for name, count in Counter(names).items() if count > 1]:
                raise InputError(f"The {what} must differ, but these repeat: {listed(repeated)}.")
        for row, column in np.argwhere((self.matrix > HEAVIEST) | (self.matrix < -HEAVIEST))[:1]:
            raise InputError(
                f"A value must be a number up to {HEAVIEST:g} in size, but "
                f"{quoted(self.columns[column])} is {self.matrix[row, column]:g} at "
                f"{quoted(self.nodes[row])}."
            )
        self._index = {name: i for i, name in enumerate(self.columns)}

    def __getitem__(self, name: str) -> dict[Hashable, float]:
        return dict(zip(self.nodes, self.matrix[:, self._index[name]].tolist(), strict=True))

    def __contains__(self, name: object) -> bool:
        return name in self._index

    def __iter__(self) -> Iterator[str]:
        return iter(self.columns)

    def __len__(self) -> int:
        return len(self.columns)

    def __repr__(self) -> str:
        return (
            f"<NodeTable of {counted(len(self), 'column')} on {counted(len(self.nodes), 'node')}>"
        )

    def select(self, columns: Iterable[str]) -> "NodeTable":
        """Return a table of some of the columns.

        Parameters
        ----------
        columns
            Their names, in the order that the table is to have.

        Returns
        -------
        NodeTable
            Those columns, with this table's notes.

        Raises
        ------
        InputError
            If the table has no such column.

        Examples
        --------
        >>> NodeTable("ab", ["x", "y"], [[1, 2], [3, 4]]).select(["y"]).columns
        ('y',)
        """
        names = [columns] if isinstance(columns, str) else list(map(str, columns))
        for name in names:
            if name not in self:
                raise InputError(
                    f"There is no column {quoted(name)}. Choose {listed(self.columns, 12)}."
                )
        chosen = self.matrix[:, [self._index[name] for name in names]]
        return NodeTable(self.nodes, names, given_away(chosen), self.notes)

    def masses(self, column: str, signed: Signed | None = None) -> dict[Hashable, float]:
        """Return a column as a distribution, in which a node without a value has no mass.

        Parameters
        ----------
        column
            The column's name.
        signed
            What to take if it has negative values: its ``"positive"`` part, the size of its
            ``"negative"`` part, or a ``"shift"`` that makes its least value zero.

        Returns
        -------
        dict
            Node → mass, not normalised, for the nodes that have any.

        Raises
        ------
        InputError
            If there is no such column, or it has negative values and ``signed`` is None.

        Examples
        --------
        >>> table = NodeTable("abc", ["opinion"], [[-1], [0], [2]])
        >>> table.masses("opinion", "negative"), table.masses("opinion", "shift")
        ({'a': 1.0}, {'b': 1.0, 'c': 3.0})
        """
        require_signed(signed)
        mass = as_masses(self.select([column]).matrix[:, 0], signed)
        if mass is None:
            raise InputError(
                f"{quoted(column)} has negative values, so it is no distribution. Take its "
                "'positive' part, its 'negative' part or a 'shift'."
            )
        return {node: m for node, m in zip(self.nodes, mass.tolist(), strict=True) if m > 0}

    def _columns(self) -> Columns:
        # None is no column's name, so that a column may be called "node".
        return {None: self.nodes} | dict(zip(self.columns, self.matrix.T, strict=True))


def as_masses(values: Floats, signed: Signed | None) -> Floats | None:
    """Return masses, or None for signed values that nothing is to be made of. NaN stays NaN."""
    if not (values < 0).any():
        return values
    if signed == "shift":
        return values - np.nanmin(values)
    return signed and np.maximum(values if signed == "positive" else -values, 0)


def require_signed(signed: object) -> None:
    if signed is not None and (not isinstance(signed, str) or signed not in SIGNED):
        raise InputError(f"The option signed takes {listed(SIGNED)}, not {quoted(signed)}.")


def empty_table(rows: int, columns: int) -> Floats:
    """Return a matrix of missing values, if there is room to work on it."""
    Budget(f"A table of {counted(columns, 'column')} on this graph").require(3 * 8 * rows * columns)
    return np.full((rows, columns), np.nan, order="F")


def given_away(matrix: Floats) -> Floats:
    """Mark a new matrix as one that nobody will change, so that a table need not copy it."""
    matrix.flags.writeable = False
    return matrix


def _frozen(matrix: ArrayLike) -> Floats:
    try:
        array = np.asanyarray(matrix)
        if array.dtype.kind in "biufO":
            is_ours = array.dtype == float and not array.flags.writeable
            return given_away(np.ma.filled(array.astype(float, copy=not is_ours), np.nan))
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError("A table's values must be real numbers, as many in each row.")
