"""What a page declares about a piece of work, so that the runner can run it."""

import functools
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeAlias, TypeVar

from graphvar.web.jobs.lines import Events, Lines, within_time
from graphvar.web.jobs.processes import process_lines
from graphvar.web.parameters import Parameters

P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True)
class Job(Generic[P]):
    """A job is pickled to reach its process, so its functions must be a module's own."""

    parameters: type[P]
    events: Callable[[P], Events]
    #: Whether it needs a process of its own, or a function that tells from a request's fields.
    is_long: bool | Callable[[Any], bool] = False

    def run(self, fields: Any) -> Events:
        return self.events(self.parameters.parse(fields))

    def needs_a_process(self, fields: Any) -> bool:
        return self.is_long(fields) if callable(self.is_long) else self.is_long

    def lines_from_a_process(self, fields: Any) -> Lines:
        return within_time(process_lines(functools.partial(self.run, fields)))


#: Jobs by the names that the scripts ask for.
Jobs: TypeAlias = Mapping[str, Job[Any]]
