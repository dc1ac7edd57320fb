"""One family of exceptions. Each message is a sentence that can be shown to a person as it is."""


class GraphvarError(Exception):
    """The base of every error that graphvar raises on purpose.

    Its message is a sentence that names the cause, and can be shown to a person as it is.

    Examples
    --------
    >>> from graphvar import variance
    >>> try:
    ...     variance(nx.path_graph(3), {7: 1})
    ... except GraphvarError as error:
    ...     print(error)
    These nodes are not in the graph: 7.
    """


class InputError(GraphvarError, ValueError):
    """A graph, a distribution or an argument is not valid.

    It is also a ValueError.

    Examples
    --------
    >>> from graphvar import variance
    >>> variance(nx.path_graph(3), [1, -1, 0])
    Traceback (most recent call last):
    graphvar.errors.InputError: A mass must be zero or more, but it is not at 1.
    """


class DisconnectedError(InputError):
    """The measure would reach across components, where distance is infinite.

    It is an `InputError`. Measure one component instead, such as `Network.largest_component`.

    Examples
    --------
    >>> from graphvar import curvature
    >>> curvature(nx.Graph(["ab", "xy"]))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    graphvar.errors.DisconnectedError: The curvature needs a connected graph, ...
    """


class FormatError(InputError):
    """A file cannot be read, or could be read in more than one way.

    It is an `InputError`.

    Examples
    --------
    >>> issubclass(FormatError, InputError)
    True
    """


class AmbiguityError(FormatError):
    """A file could be read in several ways. The sentence names them, and ``options`` choose one.

    Python, the command and the page each have their own way to give an option.
    """

    def __init__(self, sentence: str, *options: str) -> None:
        super().__init__(sentence, *options)
        self.sentence, self.options = sentence, options

    def __str__(self) -> str:
        return self.naming([f"{option}=" for option in self.options])

    def naming(self, spellings: list[str]) -> str:
        return f"{self.sentence} Use {' and '.join(spellings)}."


class TooLargeError(GraphvarError):
    """The work would not fit in memory, or passes a stated limit.

    The setting ``GRAPHVAR_MEMORY_GB`` says how much memory one computation may take.

    Examples
    --------
    >>> from graphvar import squared_distances
    >>> squared_distances(nx.path_graph(15_001))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    graphvar.errors.TooLargeError: A full distance matrix is limited to 15,000 nodes, ...
    """


class GraphvarWarning(UserWarning):
    """A result was returned, but deserves a second look.

    It is given where directions are dropped, and where a maximum is not exact.

    Examples
    --------
    >>> import warnings
    >>> from graphvar import Network
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     network = Network(nx.DiGraph([(0, 1)]))
    >>> print(caught[0].message)
    The graph is directed: directions were ignored.
    """
