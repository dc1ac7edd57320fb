import os
import subprocess
import sys
from contextlib import nullcontext

import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.utils import cgroups, memory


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


def _version_1(limit, used, cache):
    stat = f"hierarchical_memory_limit {limit or 2**62}\ntotal_inactive_file {cache // 2}\n"
    return {"memory.usage_in_bytes": used, "memory.stat": f"{stat}total_active_file {cache // 2}"}


def _version_2(limit, used, cache):
    stat = f"anon 1\ninactive_file {cache // 2}\nactive_file {cache // 2}"
    limits = {"memory.max": limit or "max", "memory.high": "max"}
    return {**limits, "memory.current": used, "memory.stat": stat}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has control groups")
@pytest.mark.parametrize(("cache", "fits"), [(0, False), (2**29, True)])
@pytest.mark.parametrize("limited", ["", "slurm", "slurm/job 7"])
@pytest.mark.parametrize("root", ["/", "/docker/abc"])
@pytest.mark.parametrize(
    ("line", "mount", "files"),
    [
        ("4:memory", "cgroup cgroup rw,memory", _version_1),
        ("0:", "cgroup2 cgroup2 rw", _version_2),
    ],
)
def test_the_limits_of_its_control_group_and_the_ancestors_count_less_the_page_cache(
    monkeypatch, tmp_path, line, mount, files, root, limited, cache, fits
):
    for group in "", "slurm", "slurm/job 7":
        (folder := tmp_path / "c groups" / group).mkdir()
        for name, text in files(2**30 * (group == limited), 2**30 - 2**20, cache).items():
            (folder / name).write_text(f"{text}\n")
    (tmp_path / "cgroup").write_text(f"7:cpu,cpuacct:/\n{line}:{root.rstrip('/')}/slurm/job 7\n")
    (tmp_path / "mountinfo").write_text(
        "36 27 0:32 / /sys/fs/cgroup rw - tmpfs tmpfs rw\n"
        f"40 36 0:36 {root} {tmp_path}/c\\040groups rw,relatime shared:9 - {mount}\n"
    )
    monkeypatch.setattr(cgroups, "PROCESS", tmp_path)
    with nullcontext() if fits else pytest.raises(gv.TooLargeError, match="memory that is free"):
        memory.Budget("This").require(2**27)


@pytest.mark.parametrize(
    ("setting", "error"),
    [("0.001", gv.TooLargeError), ("8 GB", gv.InputError), ("0", gv.InputError)],
)
def test_the_allowance_can_be_set(monkeypatch, setting, error):
    monkeypatch.setenv("GRAPHVAR_MEMORY_GB", setting)
    with pytest.raises(error, match="GRAPHVAR_MEMORY_GB"):
        gv.max_variance(nx.random_regular_graph(6, 1000, seed=1))
