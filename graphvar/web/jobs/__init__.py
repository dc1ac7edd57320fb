"""Work as a stream of JSON lines, which ends when the visitor stops listening.

A line holds results, ``"progress": [stage, fraction]``, ``"error": sentence``, or last of all
``"done": true``. assets/shared/server/jobs.js reads them. Quick work runs in a thread, beside the
graph's factorisation. Long work runs in a process of its own, here or, by a background callback,
on a Celery worker. This package is the runner alone: each page declares its own jobs.
"""

from graphvar.web.jobs.job import Job, Jobs
from graphvar.web.jobs.lines import Event, Events

__all__ = ["Event", "Events", "Job", "Jobs"]
