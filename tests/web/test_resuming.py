"""A job that was stopped goes on from there, to the result of one that never was."""

import pytest

import graphvar as gv
from graphvar.studies.boundary.samples import Design
from graphvar.studies.nulls import models
from graphvar.studies.values.columns import ColumnMeasures
from graphvar.web.boundary.jobs import JOBS as BOUNDARY
from graphvar.web.corpus.jobs import JOBS as CORPUS
from graphvar.web.covariance.jobs import JOBS as COVARIANCE
from graphvar.web.shared import resuming
from graphvar.web.values import jobs as values
from tests.web.asking import STUDY, about


def counting(monkeypatch, owner, name):
    calls, real = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: calls.append(given) or real(*given))
    return calls


def stop_at(key, events):
    next(event for event in events if key in event)
    events.close()


def test_null_draws_are_made_once(client, monkeypatch):
    club, rewirings = gv.generate("karate"), counting(monkeypatch, models, "rewired")
    fields = {**about("graph=karate"), "kind": "link", "distance": "resistance", "seed": 2}
    stop_at("nulls", COVARIANCE["nulls"].run(fields | {"draws": 6}))
    found = {n: [*COVARIANCE["nulls"].run(fields | {"draws": n})][-1] for n in (6, 9, 4)}
    assert len(rewirings) == 9
    for draws, event in found.items():
        for model, test in event["nulls"].items():
            whole = gv.null_test(club, gv.joint(club, "link"), model, draws=draws, seed=2)
            assert test["draws"] == pytest.approx(whole.draws)
            assert (test["p_value"], test["notes"]) == (whole.p_value, whole.notes)

    *_, other = COVARIANCE["nulls"].run(fields | {"draws": 4, "seed": 3})
    assert other != found[4]


def test_a_corpus_keeps_its_draws_and_why_a_model_has_none(client, monkeypatch):
    shuffles = counting(monkeypatch, models.Shuffler, "shuffled")
    fields = {**about("graph=complete&n=6"), **STUDY, "draws": 5}
    stop_at("nulls", CORPUS["study"].run(fields))
    *_, last = CORPUS["study"].run(fields)
    assert len(shuffles) == len(last["nulls"]["shuffle"]["draws"]) == 5
    assert "cannot be rewired" in last["nulls"]["rewire"]["notes"][0]


def test_the_runs_of_an_experiment_are_made_once(client, monkeypatch):
    monkeypatch.setenv("GRAPHVAR_CORES", "1")
    fields = {"domain": "square", "points": 40, "seed": 1, "runs": 5}
    whole = gv.boundary_experiment("square", 40, 5, seed=1)
    graphs = counting(monkeypatch, Design, "graph")
    stop_at("found", BOUNDARY["boundary"].run(fields))
    *_, last = BOUNDARY["boundary"].run(fields)
    assert (last["found"]["ratio"], last["found"]["ratio_high"]) == whole.ratio[::2]
    # Each job also makes the first graph, to draw it.
    assert [run for _, run in graphs if run] == [1, 2, 3, 4]
    assert [*BOUNDARY["boundary"].run(fields)][-1] == last


def test_steps_beyond_the_limit_are_made_again(client, monkeypatch):
    monkeypatch.setattr(resuming, "MAX_BYTES", 1)
    fields = {"domain": "square", "points": 40, "seed": 1, "runs": 3}
    *_, whole = BOUNDARY["boundary"].run(fields)
    _, resumed, *_, last = BOUNDARY["boundary"].run(fields)
    assert (resumed["found"]["runs"], last) == (1, whole)


def test_the_columns_of_a_table_are_tested_once(client, monkeypatch):
    monkeypatch.setattr(resuming, "SAVE_SECONDS", 0)
    fields = {**about("graph=karate"), "draws": 29, "seed": 0}
    *_, whole = values.JOBS["values"].run(fields)
    calls = counting(monkeypatch, ColumnMeasures, "_tested")
    *_, again = values.JOBS["values"].run(fields)
    for (_, one), (_, expected) in zip(again["results"], whole["results"], strict=True):
        assert one == {
            key: pytest.approx(value) if isinstance(value, float) else value
            for key, value in expected.items()
        }
    assert sum(bool(measures._permutations) for measures, *_ in calls) == 1 < len(whole["results"])
