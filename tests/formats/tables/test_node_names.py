"""What holds for any table that is read against a graph."""

import contextlib
import csv
import io
from collections import Counter

import networkx as nx
import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import graphvar as gv
from graphvar.formats import (
    Options,
    ParseContext,
    SetOptions,
    parse_distances,
    parse_joint,
    parse_sets,
)
from graphvar.graph.network import as_network

NAMES = ["a b", "c,d", 'e"f', "g;h", "007", "é"]
GRAPHS = [as_network(nx.path_graph(nodes)) for nodes in ("abc", 3, [2, 1, "a", "b"])]
CELLS = ["", "", "a", "b", "c", "x", "0", "0", "1", "2", "0.5", "NA", "a|b", "set", "node", "group"]


@settings(max_examples=40, deadline=None)
@given(
    st.lists(
        st.tuples(st.sampled_from(["1.10", "1.1", "p q"]), st.sampled_from(NAMES)), min_size=1
    ),
    st.sampled_from(",;\t|"),
)
def test_whatever_rows_the_csv_module_writes_come_back_as_sets(rows, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([("set", "node"), *rows])
    sets = parse_sets(text.getvalue().encode(), as_network(nx.path_graph(NAMES)), ParseContext())
    found = {(sets.names[i], sets.members[j]): n for (i, j), n in sets.mentions.todok().items()}
    assert found == Counter(rows)


@settings(max_examples=150, deadline=None)
@given(
    st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=5),
    st.sampled_from(", ;"),
    st.sampled_from(GRAPHS),
    st.sampled_from([None, None, True, False]),
    st.sampled_from([None, None, "rows", "lists", "lines", "named-lines"]),
    st.sampled_from([None, None, "matrix", "edgelist"]),
)
def test_any_table_is_read_soundly_or_refused(rows, separator, graph, header, layout, form):
    data = "\n".join(map(separator.join, rows)).encode()
    with contextlib.suppress(gv.FormatError):
        sets = parse_sets(data, graph, ParseContext(Options(header=header)), SetOptions(layout))
        assert sets.mentions.shape == (len(set(sets.names)), len(set(sets.members)))
        assert any(member in graph for member in sets.members)
    with contextlib.suppress(gv.FormatError):
        joint = parse_joint(data, graph, ParseContext(Options(format=form, header=header)), True)
        assert joint.matrix.data.min() > 0
    with contextlib.suppress(gv.FormatError):
        matrix = parse_distances(
            data, graph, ParseContext(Options(format=form, header=header))
        ).matrix
        assert np.array_equal(matrix, matrix.T)
        assert not matrix.diagonal().any()
