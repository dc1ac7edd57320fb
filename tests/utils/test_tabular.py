import sys

import networkx as nx
import pytest

import graphvar as gv

STAR = nx.Graph([("hub", ("a", 1)), ("hub", "<b>"), ("hub", "c")])


def test_a_maximum_lists_its_boundary_with_names_as_text():
    best = gv.max_variance(STAR)
    assert best.to_pandas()["mass"].to_dict() == pytest.approx(
        dict.fromkeys([("a", 1), "<b>", "c"], 1 / 3)
    )
    assert "<th>&lt;b&gt;</th><td>0.333333</td>" in best._repr_html_()
    assert "<th>variance</th><td>0.666667</td>" in best._repr_html_()


def test_a_long_table_is_cut_on_show_and_whole_as_a_frame():
    table = gv.NodeTable(range(100), ["node"], [[-i] for i in range(100)], ["A <note>."])
    assert table.to_pandas()["node"].tolist() == [-i for i in range(100)]
    assert table._repr_html_().count("<tr>") == 16
    assert "100 rows" in table._repr_html_()
    assert "A &lt;note&gt;." in table._repr_html_()


def test_each_study_has_its_rows():
    path = nx.path_graph(4)
    values = gv.study_values(path, {"ends": [1, 0, 0, 1], "signed": [1, 0, 0, -1]}, draws=9)
    corpus = gv.study_corpus(path, [[0, 1], [0, 3], [0, 1, 2]], draws=0, virtual=5)
    experiment = gv.boundary_experiment("disc", n=60, runs=2)
    assert values.to_pandas().loc["ends", "variance"] == pytest.approx(3 / 4)
    assert values.to_pandas().loc["signed", "polarisation"] == pytest.approx(3**0.5)
    assert corpus.to_pandas().loc[2, "mean_variance"] == pytest.approx((1 / 4 + 3 / 4) / 2)
    assert tuple(experiment.to_pandas().loc["ratio"]) == experiment.ratio
    for result in values, values.columns["ends"], values.components, corpus, experiment:
        assert "<td>" in result._repr_html_()


def test_a_result_without_rows_is_one_row():
    estimate = gv.estimate_variance(nx.path_graph(2), [1, 1])
    assert estimate.to_pandas().to_dict("records") == [{"value": 0.25, "error": 0}]


def test_without_pandas_a_result_shows_and_a_frame_is_refused(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    test = gv.variance_test(STAR, {"hub", "c"}, draws=9)
    assert "<th>observed</th><td>0.25</td>" in test._repr_html_()
    with pytest.raises(gv.GraphvarError, match="needs pandas"):
        test.to_pandas()
