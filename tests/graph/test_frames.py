import networkx as nx
import numpy as np
import pandas as pd
import pytest

import graphvar as gv
from tests.formats.helpers import parse


def edges(graph, **options):
    found = gv.Network(graph, **options).to_networkx().edges(data="weight")
    return {(a, b): weight for a, b, weight in found}


@pytest.mark.parametrize(
    "graph", [nx.karate_club_graph(), nx.path_graph(3), nx.path_graph(4), nx.les_miserables_graph()]
)
@pytest.mark.parametrize("form", [nx.to_pandas_edgelist, nx.to_pandas_adjacency])
def test_the_frames_of_networkx_give_its_graph(graph, form):
    network = gv.Network(form(graph)).subgraph(graph)
    assert np.array_equal(network.weights.toarray(), nx.to_numpy_array(graph))


def test_columns_have_the_roles_that_they_have_in_a_file():
    frame = pd.DataFrame(
        {"id": [1, 2, 3], "count": [2, 4, 1], "gene A": list("pqr"), "gene B": list("qrs")}
    )
    expected = {("p", "q"): 2, ("q", "r"): 4, ("r", "s"): 1}
    assert edges(frame) == edges(parse(frame.to_csv(index=False))) == expected


def test_nodes_are_the_frames_own_values():
    names = ["NA", " a", "a", "#b", 1, "1", (0, 1)]
    frame = pd.DataFrame({"source": names[:-1], "target": names[1:]})
    assert gv.Network(frame).nodes == tuple(names)


def test_rows_with_gaps_are_skipped_and_integers_stay_integers():
    frame = pd.DataFrame({"from": [1, 2, 3, 3], "to": [2, 3, None, 1], "weight": [1, 2, 3, None]})
    for form in frame, frame.convert_dtypes():
        network = gv.Network(form)
        assert list(map(repr, network.nodes)) == ["1", "2", "3"]
        assert edges(network) == {(1, 2): 1, (2, 3): 2}
        assert "Skipped 2 rows" in " ".join(network.notes)


def test_the_options_name_columns():
    frame = pd.DataFrame({"p": ["u", "v"], "q": ["x", "y"], "r": ["y", "z"], "km": [2, 4]})
    options = {"source": "q", "target": "r", "weight": "km", "lengths": True}
    assert edges(frame, **options) == {("x", "y"): 0.5, ("y", "z"): 0.25}
    with pytest.warns(gv.GraphvarWarning, match="'km' was not used"):
        gv.Network(frame, source="q", target="r")


def test_the_ends_may_be_in_the_index():
    trips = pd.DataFrame({"origin": list("aab"), "destination": list("bbc")})
    assert edges(trips.value_counts().to_frame()) == {("a", "b"): 2, ("b", "c"): 1}


def test_columns_without_titles_are_those_of_a_file_without_a_header():
    frame = pd.DataFrame([("a", "b", 2.5), ("b", "c", 1.5)])
    assert edges(frame) == edges(frame, source=0, target=1) == {("a", "b"): 2.5, ("b", "c"): 1.5}


def test_a_matrix_goes_by_its_labels():
    frame = pd.DataFrame([[0, 0, 2], [3, 2, 0], [1, np.nan, 3]], [7, 8, 9], ["9", "7", "8"])
    for form in frame, frame.reset_index(), frame.rename_axis("region"):
        assert edges(form) == {(7, 8): 2, (8, 9): 3}


def test_a_matrix_that_was_filled_in_by_hand_holds_objects():
    frame = pd.DataFrame(index=list("abc"), columns=list("abc"))
    frame.loc["a", "b"] = frame.loc["b", "a"] = 2
    assert edges(frame) == edges(frame.fillna(0)) == {("a", "b"): 2}


def test_as_many_links_as_columns_are_no_matrix():
    frame = pd.DataFrame({"source": [1, 2, 3], "target": [2, 1, 4], "weight": [3, 4, 1]})
    assert edges(frame) == {(1, 2): 4, (3, 4): 1}
    assert edges(pd.DataFrame([("a", "b"), ("b", "c")])) == {("a", "b"): 1, ("b", "c"): 1}


def test_a_frame_of_correlations_makes_a_graph():
    frame = pd.DataFrame({"a": [1, 2, 3], "b": [3, 2, 1], "c": [1, 3, 2]}).corr()
    with pytest.raises(gv.InputError, match="between 'a' and 'b' is negative"):
        gv.Network(frame)
    assert edges(frame, negative="drop") == pytest.approx({("a", "c"): 0.5})
    unlabelled = frame.reset_index(drop=True)
    assert edges(unlabelled, negative="absolute", min_weight=0.6) == pytest.approx({("a", "b"): 1})


@pytest.mark.parametrize(
    ("frame", "cause"),
    [
        (pd.DataFrame(), "empty"),
        (pd.DataFrame(np.eye(3), list("abc"), list("abc")).assign(lobe="left"), "same nodes"),
        (pd.DataFrame(np.eye(3), list("abx"), list("abc")).reset_index(), "same nodes"),
        (pd.DataFrame([(0, 1, 2), (1, 2, 3), (2, 0, 1)]).sort_values(2), "matrix or a list"),
        (pd.DataFrame(np.ones((4, 4)), [1, 2, 3, 4], [1, 2, 3, 5]), "same nodes"),
        (pd.DataFrame([[0, "x"], ["x", 0]], ["a", "b"], ["a", "b"]), "column 'a' does not"),
        (pd.DataFrame([(0, 1), (1, 2)]), "matrix or a list of links"),
        (pd.DataFrame(np.eye(3), list("abc"), list("abd")), "do not name the same nodes"),
        (pd.DataFrame(np.ones((5, 3)), list("vwxyz"), list("abc")), "do not name the same nodes"),
        (
            pd.crosstab(pd.Series(list("xyzx"), name="p"), pd.Series(list("aabc"), name="q")),
            "same nodes",
        ),
        (
            pd.crosstab(pd.Series([1, 2, 3, 4], name="p"), pd.Series([2, 3, 5, 5], name="q")),
            "same nodes",
        ),
        (pd.DataFrame([["a", "b"]], columns=["node", "node"]), "one title"),
        (pd.DataFrame({"source": ["a"], "target": ["b"], "weight": ["heavy"]}), "'heavy'"),
    ],
)
def test_a_frame_that_is_no_graph_is_refused(frame, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.Network(frame)
