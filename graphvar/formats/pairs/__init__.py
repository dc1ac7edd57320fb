"""A joint distribution, or distances, from a table of pairs or from a square matrix."""

import os

from graphvar.formats.input.documents import read_bytes
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.pairs.entries import on_graph
from graphvar.formats.pairs.joint import joint_matrix
from graphvar.formats.pairs.metric import distance_matrix
from graphvar.formats.pairs.table import PAIR_FORMATS as PAIR_FORMATS
from graphvar.formats.pairs.table import read_pairs
from graphvar.graph.network import GraphLike, Network, as_network
from graphvar.graph.pairs import NodeMatrix
from graphvar.utils.wording import counted


def read_joint(
    path: str | os.PathLike[str],
    graph: GraphLike,
    *,
    symmetric: bool = False,
    skip_unknown: bool = False,
    format: str | None = None,
    part: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    source: str | None = None,
    target: str | None = None,
    weight: str | bool = True,
) -> NodeMatrix:
    r"""Return the mass on ordered pairs of nodes, from ``first,second[,mass]`` rows or a matrix.

    Direction matters, the diagonal counts, and repeated pairs add up. Rows without two nodes and
    missing masses are skipped, with a note. An option that is None is detected.

    Parameters
    ----------
    path
        The file. It may be packed with gzip, bzip2, xz, zip or tar, or be a workbook. A matrix
        may also be a NumPy or MATLAB file.
    graph
        The graph whose nodes the file names.
    symmetric
        Whether to add the transpose, so that each pair counts in both directions.
    skip_unknown
        Whether to skip the pairs with a node that the graph lacks, with a note.
    format
        ``"edgelist"`` for one pair on each line, ``"matrix"``, or ``"mtx"`` for Matrix Market.
    part
        The sheet of a workbook, the file in an archive, or one of several arrays.
    encoding
        The text encoding, such as ``"cp1250"``.
    separator
        The character between cells: a tab, ``";"``, ``","``, ``"|"`` or a space.
    decimal
        The decimal mark, ``"."`` or ``","``.
    header
        Whether a table of pairs opens with a header.
    source
        The column with each pair's first node: its name, or without a header its number as text,
        from ``"1"``.
    target
        The column with each pair's second node, given in the same way.
    weight
        The column with the masses. True looks for one, and with False each row counts once.

    Returns
    -------
    NodeMatrix
        The ``nodes`` that the file names, in the graph's order, and a sparse ``matrix`` of masses
        that are not normalised. It can be passed to `covariance` as the joint distribution.

    Raises
    ------
    FormatError
        If the file is ambiguous, a mass is negative or not a number, there is no mass at all, or a
        node is not in the graph and ``skip_unknown`` is not set.
    InputError
        If the file cannot be opened, or an option is not valid.
    TooLargeError
        If the file passes a limit on its size, or would not fit in memory.

    Examples
    --------
    >>> import tempfile
    >>> from pathlib import Path
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "trips.csv")
    ...     _ = path.write_text("first,second,mass\na,c,2\nc,a,1")
    ...     trips = read_joint(path, nx.path_graph("abc"))
    >>> trips.nodes, trips.matrix.toarray().tolist()
    (('a', 'c'), [[0.0, 2.0], [1.0, 0.0]])
    """
    options = Options(
        format=format,
        part=part,
        encoding=encoding,
        separator=separator,
        decimal=decimal,
        header=header,
        source=source,
        target=target,
        weight=weight,
        add_directions=symmetric,
    )
    return parse_joint(read_bytes(path), as_network(graph), ParseContext(options), skip_unknown)


def read_distances(
    path: str | os.PathLike[str],
    graph: GraphLike,
    *,
    format: str | None = None,
    part: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    source: str | None = None,
    target: str | None = None,
    weight: str | None = None,
) -> NodeMatrix:
    r"""Return the distances, not squared, in a matrix, a triangle or ``a,b,distance`` rows.

    Every two of the nodes that the file names need a distance in at least one direction. The
    triangle inequality is not checked. An option that is None is detected.

    Parameters
    ----------
    path
        The file. It may be packed with gzip, bzip2, xz, zip or tar, or be a workbook. A matrix
        may also be a NumPy or MATLAB file.
    graph
        The graph whose nodes the file names. Names that it lacks are skipped, with a note.
    format
        ``"edgelist"`` for one pair on each line, ``"matrix"``, or ``"mtx"`` for Matrix Market.
    part
        The sheet of a workbook, the file in an archive, or one of several arrays.
    encoding
        The text encoding, such as ``"cp1250"``.
    separator
        The character between cells: a tab, ``";"``, ``","``, ``"|"`` or a space.
    decimal
        The decimal mark, ``"."`` or ``","``.
    header
        Whether a table of pairs opens with a header.
    source
        The column with each pair's first node: its name, or without a header its number as text,
        from ``"1"``.
    target
        The column with each pair's second node, given in the same way.
    weight
        The column with the distances.

    Returns
    -------
    NodeMatrix
        The ``nodes`` that the file names, in the graph's order, and a dense, symmetric ``matrix``.
        It can be passed as the ``distance`` of a measure.

    Raises
    ------
    FormatError
        If the file is ambiguous, a distance is missing, negative or unlike its reverse, or a node
        is at a distance from itself.
    InputError
        If the file cannot be opened, or an option is not valid.
    TooLargeError
        If the file passes a limit on its size, or would not fit in memory.

    Examples
    --------
    >>> import tempfile
    >>> from pathlib import Path
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "minutes.csv")
    ...     _ = path.write_text("from,to,distance\na,b,3\nb,c,4\na,c,5")
    ...     minutes = read_distances(path, nx.path_graph("abc"))
    >>> minutes.matrix.tolist()
    [[0.0, 3.0, 5.0], [3.0, 0.0, 4.0], [5.0, 4.0, 0.0]]
    """
    options = Options(
        format=format,
        part=part,
        encoding=encoding,
        separator=separator,
        decimal=decimal,
        header=header,
        source=source,
        target=target,
        weight=True if weight is None else weight,
    )
    return parse_distances(read_bytes(path), as_network(graph), ParseContext(options))


def parse_joint(
    data: bytes, network: Network, context: ParseContext, skip_unknown: bool = False
) -> NodeMatrix:
    r"""Return the masses in the content of a file, as `read_joint` does for a path.

    Parameters
    ----------
    data
        The content of the file.
    network
        The graph whose nodes the file names.
    context
        The options. It is filled in with what was detected, also if parsing fails.
        Its option ``add_directions`` adds the transpose.
    skip_unknown
        Whether to skip the pairs with a node that the graph lacks.

    Returns
    -------
    NodeMatrix
        The nodes that the file names, and a sparse matrix of masses.

    Raises
    ------
    FormatError
        If the content is ambiguous, or is not masses on pairs of the graph's nodes.
    InputError
        If an option is not valid.
    TooLargeError
        If the content passes a limit on its size.

    Examples
    --------
    >>> joint = parse_joint(b"a,b\na,b\nb,b", as_network(nx.path_graph("abc")), ParseContext())
    >>> joint.nodes, joint.matrix.toarray().tolist()
    (('a', 'b'), [[0.0, 2.0], [0.0, 1.0]])
    """
    entries = on_graph(read_pairs(data, network, "mass", context), network, context, skip_unknown)
    matrix = joint_matrix(entries, context)
    context.note_unused_options()
    return NodeMatrix(entries.nodes, matrix, list(context.notes))


def parse_distances(data: bytes, network: Network, context: ParseContext) -> NodeMatrix:
    """Return the distances in the content of a file, as `read_distances` does for a path.

    Parameters
    ----------
    data
        The content of the file.
    network
        The graph whose nodes the file names.
    context
        The options. It is filled in with what was detected, also if parsing fails.

    Returns
    -------
    NodeMatrix
        The nodes that the file names, and a dense matrix of distances.

    Raises
    ------
    FormatError
        If the content is ambiguous, or is not distances between the graph's nodes.
    InputError
        If an option is not valid.
    TooLargeError
        If the content passes a limit on its size.

    Examples
    --------
    >>> found = parse_distances(b"c,a,2.5", as_network(nx.path_graph("abc")), ParseContext())
    >>> found.nodes, found.matrix.tolist()
    (('a', 'c'), [[0.0, 2.5], [2.5, 0.0]])
    """
    entries = on_graph(read_pairs(data, network, "distance", context), network, context, True)
    matrix = distance_matrix(entries, context)
    if lacking := len(network) - len(entries.nodes):
        context.notes.append(f"The file has no distances for {counted(lacking, 'node')}.")
    context.note_unused_options()
    return NodeMatrix(entries.nodes, matrix, list(context.notes))
