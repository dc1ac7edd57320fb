"""Measure the memory of running services from outside."""

import threading
from contextlib import contextmanager, suppress

import psutil


def processes(*services):
    return [p for one in services for p in (psutil.Process(one.process.pid), *one.offspring())]


def megabytes(*services):
    """Return the memory of all of their processes, with shared pages counted once."""
    total = 0
    for process in processes(*services):
        with suppress(psutil.Error):
            total += process.memory_full_info().pss
    return total / 2**20


@contextmanager
def sampled(seconds, *services):
    """Yield a list, which gets their megabytes at this interval."""
    samples, over = [], threading.Event()

    def sample():
        while not over.wait(seconds):
            samples.append(megabytes(*services))

    (thread := threading.Thread(target=sample)).start()
    try:
        yield samples
    finally:
        over.set()
        thread.join()
