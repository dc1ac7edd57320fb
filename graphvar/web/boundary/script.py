"""A Python script that prints the numbers of the question that is open on the boundary page."""

from collections.abc import Iterator
from typing import Annotated, Any

from graphvar.generators.domains import DOMAINS, shape_of
from graphvar.web.boundary.jobs import DOMAIN_RUNS, RADIUS_POINTS, RADIUS_RUNS
from graphvar.web.boundary.parameters import Experiment
from graphvar.web.parameters import one_of
from graphvar.web.shared.scripts import heading, literal

_ABOUT = "the graphvar page Boundary"
_CLAIM = """\
found = gv.boundary_experiment(domain, n, runs, radius=radius, seed=seed)
print("Radius:", found.radius)
for name, (value, low, high) in {
    "Nearer than a random node": found.nearer,
    "Support to the boundary": found.support_distance,
    "All nodes to the boundary": found.node_distance,
    "Ratio": found.ratio,
    "Support nearest to a hole": found.support_by_holes,
    "All nodes nearest to a hole": found.nodes_by_holes,
}.items():
    print(f"{name}: {value} (95% interval from {low} to {high})")"""
_DOMAINS = """\
for title, shape in domains.items():
    found = gv.boundary_experiment(shape, n, runs, seed=seed)
    print(f"{title}, ratio:", found.ratio.value)
    print(f"{title}, nearer:", found.nearer.value)"""
_CONJECTURE = """\
for design in radius_sweep(design_of(domain, n, None, seed)):
    row = agreement_row(design, [agreement(design, run) for run in range(runs)])
    print(f"Overlap at a radius of {design.radius}:", row["overlap"])
    print(f"Shared mass at a radius of {design.radius}:", row["shared_mass"])"""
_FOR_THE_CONJECTURE = [
    "from graphvar.studies.boundary.conjecture import agreement, agreement_row, radius_sweep",
    "from graphvar.studies.boundary.samples import design_of",
]


class Question(Experiment):
    question: Annotated[str, one_of("claim", "domains", "conjecture")]


def script(fields: Any) -> Iterator[str]:
    sent = Question.parse(fields)
    n, runs, is_drawn = sent.points, sent.runs, isinstance(sent.domain, list)
    yield from heading(_ABOUT, own=_FOR_THE_CONJECTURE * (sent.question == "conjecture"))
    if is_drawn:
        shape_of(sent.domain)
        yield "# The outline, and then the holes."
        yield from literal("domain", "[]", map(repr, sent.domain))
    elif sent.question != "domains":
        yield f"domain = {sent.required_domain()!r}"
    if sent.question == "claim":
        yield f"radius = {sent.radius}"
    elif sent.question == "domains":
        runs, named = min(runs, DOMAIN_RUNS), [f"{d.title!r}: {n!r}" for n, d in DOMAINS.items()]
        yield from literal("domains", "{}", named + ["'Yours': domain"] * is_drawn)
    else:
        n, runs = min(n, RADIUS_POINTS), min(runs, RADIUS_RUNS)
    yield from [f"n, runs, seed = {n}, {runs}, {sent.seed}", ""]
    yield {"claim": _CLAIM, "domains": _DOMAINS, "conjecture": _CONJECTURE}[sent.question]
