"""One memory budget for all of a server's processes on a machine, which all work passes.

Each request and job has an account, and `graphvar.utils.memory.reserve` says what it is about to
allocate. That is admitted when it fits beside what is in use, which is measured, and beside what
other work has reserved and not yet allocated. Caches give way to it.
"""

from graphvar.web.memory.budget import attach_budget, job_account, single_flight
from graphvar.web.memory.caches import LruCache

__all__ = ["LruCache", "attach_budget", "job_account", "single_flight"]
