"""What the boundary page sends: a domain, with a change to it or an experiment on it."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field

from graphvar.errors import InputError
from graphvar.generators.domains import DOMAINS, DomainLike
from graphvar.studies.boundary.domain_editor import TOOLS
from graphvar.studies.boundary.samples import MIN_NODES
from graphvar.web.parameters import Parameters, Seed, one_of, unknown

MAX_POINTS, MAX_RUNS = 5_000, 2_000
MAX_CHARACTERS, MAX_CORNERS_SENT = 200_000, 5_000


def _domain(domain: Any) -> Any:
    """A domain is a name, or its rings. The package checks the corners themselves."""
    if not isinstance(domain, list):
        if not isinstance(domain, str) or domain not in DOMAINS:
            raise unknown("domain")
    elif sum(len(ring) if isinstance(ring, list) else 1 for ring in domain) > MAX_CORNERS_SENT:
        raise InputError(f"A shape on this page can have at most {MAX_CORNERS_SENT:,} corners.")
    return domain


def _corners(text: str) -> str:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"The corners can take at most {MAX_CHARACTERS:,} characters.")
    return text


class OnDomain(Parameters):
    domain: Annotated[Any, AfterValidator(_domain)] = None

    def required_domain(self) -> DomainLike:
        return _domain(self.domain)


class Shape(OnDomain):
    """Typed corners, or a stroke on the domain, or else the domain alone."""

    text: Annotated[str, AfterValidator(_corners)] | None = None
    stroke: Annotated[Any, AfterValidator(lambda ring: _domain([ring])[0])] = None
    tool: Annotated[str, one_of(*TOOLS)] = "outline"


class Experiment(OnDomain):
    points: int = Field(ge=MIN_NODES, le=MAX_POINTS, title="The number of nodes")
    radius: float | None = Field(None, ge=0, le=1e9)
    seed: Seed
    runs: int = Field(ge=1, le=MAX_RUNS, title="The number of runs")
