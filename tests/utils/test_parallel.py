import os
from concurrent.futures import ThreadPoolExecutor

import joblib
import numpy as np
import psutil
import pytest
from threadpoolctl import threadpool_info

import graphvar as gv
from graphvar.studies.boundary import boundary_experiment
from graphvar.utils import parallel


def who_works(task):
    # igraph, which other tests import, brings an OpenMP pool that is none of ours.
    blas = [pool for pool in threadpool_info() if pool["user_api"] == "blas"]
    return task, os.getpid(), max(pool["num_threads"] for pool in blas)


def test_callers_share_helpers_without_changing_or_cancelling_each_other(monkeypatch):
    monkeypatch.setattr(parallel, "cores", lambda: 2)
    monkeypatch.setattr(parallel, "MIN_PARALLEL_SECONDS", 0)
    alone = boundary_experiment("ring", 80, 16, seed=4, workers=1)

    abandoned = parallel.in_order(who_works, range(100_000))
    for expected, (task, helper, threads) in enumerate(abandoned):
        assert (task, threads) == (expected, 1)
        if helper != os.getpid():
            break
    assert helper != os.getpid()
    with ThreadPoolExecutor(2) as visitors:
        for found in visitors.map(lambda _: boundary_experiment("ring", 80, 16, seed=4), "ab"):
            assert np.array_equal(found.support_points, alone.support_points)
            assert repr(found) == repr(alone)

    staying = parallel.in_order(who_works, range(30))
    results = [next(staying) for _ in range(3)]
    abandoned.close()
    results += staying
    assert [task for task, _, _ in results] == list(range(30))
    assert {pid for _, pid, _ in results} == {os.getpid(), helper}
    assert not psutil.pid_exists(helper)


def test_the_environment_caps_the_cores(monkeypatch):
    for cap, expected in ("1", 1), ("9999", joblib.cpu_count()), ("", joblib.cpu_count()):
        monkeypatch.setenv("GRAPHVAR_CORES", cap)
        assert parallel.cores() == expected
    monkeypatch.setenv("GRAPHVAR_CORES", "all")
    with pytest.raises(gv.InputError, match="GRAPHVAR_CORES"):
        parallel.cores()
