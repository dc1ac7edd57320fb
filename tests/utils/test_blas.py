import numpy as np
from threadpoolctl import threadpool_info

from graphvar.utils.blas import one_thread, product


def test_a_large_product_leaves_the_thread_limit_as_it_was():
    before, ones = threadpool_info(), np.ones((600, 600))
    with one_thread():
        limited = threadpool_info()
        assert (product(ones, ones) == 600).all()
        assert threadpool_info() == limited
    assert threadpool_info() == before


def test_the_thread_limit_ends_with_its_last_user():
    before = threadpool_info()
    first, second = one_thread(), one_thread()
    first.__enter__()
    second.__enter__()
    first.__exit__(None, None, None)
    assert 1 in [pool["num_threads"] for pool in threadpool_info()]
    second.__exit__(None, None, None)
    assert threadpool_info() == before
