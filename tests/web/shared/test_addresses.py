import dataclasses

import pytest

from graphvar.generators.catalogue import GENERATORS
from graphvar.web.shared.sources.addresses import source_at, source_named
from graphvar.web.store import Store, current_store


def test_a_generated_graph_is_built_once_by_all_workers(client, monkeypatch, tmp_path):
    built, generator = [], GENERATORS["rgg"]

    def build(**values):
        built.append(values["n"])
        return generator.build(**values)

    monkeypatch.setitem(GENERATORS, "rgg", dataclasses.replace(generator, build=build))
    source_at("graph=rgg&n=40")
    Store(tmp_path).attach(client.application)
    # As the form sends it: with numbers, and with every default spelled out.
    source_named("rgg", {"n": 40, "seed": 1, "radius": ""})
    source_at("graph=rgg&n=41")
    assert built == [40, 41]


@pytest.mark.parametrize("name", GENERATORS)
def test_a_kept_graph_is_the_one_that_was_built(client, name):
    built, kept = source_named(name, {}), source_named(name, {})
    assert kept.network is not built.network
    assert current_store().save(kept.shown) == current_store().save(built.shown)
    assert (kept.network.nodes, kept.notes) == (built.network.nodes, built.notes)
