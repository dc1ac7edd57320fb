import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.utils import memory


def test_an_expander_is_refused_in_one_line_under_a_memory_cap(tmp_path):
    resource = pytest.importorskip("resource", reason="this system has no memory caps")
    np.savetxt(tmp_path / "links", np.random.default_rng(1).integers(0, 40_000, (120_000, 2)), "%d")
    done = subprocess.run(
        [sys.executable, "-m", "graphvar", "maxvar", tmp_path / "links", "--method", "exact"],
        capture_output=True,
        text=True,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
    )
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "GB of memory that is free" in done.stderr


def test_a_containers_limit_counts(monkeypatch, tmp_path):
    for name, text in {"max": 2**30, "now": 2**30 - 2**20, "memory.stat": "cache 1000"}.items():
        (tmp_path / name).write_text(f"{text}\n")
    monkeypatch.setattr(memory, "_CGROUPS", [(tmp_path, "max", "now", "cache")])
    with pytest.raises(gv.TooLargeError, match="memory that is free"):
        gv.max_variance(nx.random_regular_graph(6, 6000, seed=1), method="exact")


@pytest.mark.parametrize(
    ("setting", "error"),
    [("0.001", gv.TooLargeError), ("8 GB", gv.InputError), ("0", gv.InputError)],
)
def test_the_allowance_can_be_set(monkeypatch, setting, error):
    monkeypatch.setenv("GRAPHVAR_MEMORY_GB", setting)
    with pytest.raises(error, match="GRAPHVAR_MEMORY_GB"):
        gv.max_variance(nx.random_regular_graph(6, 1000, seed=1))
