"""A Python script that prints the numbers of the corpus page."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from graphvar.graph.sets import Sets
from graphvar.web.corpus.jobs import Study
from graphvar.web.shared.attachments import attached
from graphvar.web.shared.scripts import NULL_TEST, literal, opening
from graphvar.web.shared.sources.addresses import source_at

_REPORT = f"""\

print("Sets wholly inside the graph:", study.coverage.sets_inside)
if tested := [one for one in study.sizes.values() if one.u_normalised is not None]:
    mean = sum(one.count * one.u_normalised for one in tested) / sum(one.count for one in tested)
    print("Normalised U over all sets:", mean)
for size, one in study.sizes.items():
    print(f"Size {{size}}, mean variance:", one.mean_variance)
    print(f"Size {{size}}, virtual mean:", one.virtual_mean)
    print(f"Size {{size}}, normalised U:", one.u_normalised)
    print(f"Size {{size}}, p:", one.p_value)
for name, group in study.groups.items():
    print(f"Group {{name!r}}, median variance:", group.median_variance)
for end, ranked in ("Most", study.most_coherent), ("Least", study.least_coherent):
    for one in ranked:
        print(f"{{end}} coherent, {{one.name!r}}, z:", one.z_score)
print("Covariance:", study.covariance)
print("Correlation:", study.correlation)
for test in study.nulls.values():
{NULL_TEST}"""


def script(fields: Any) -> Iterator[str]:
    sent = Study.parse(fields)
    own = [] if sent.sets else ["from graphvar.studies.corpus import generate_corpus"]
    yield from opening("the graphvar page Corpus", source_at(sent.address), sent.distance, own=own)
    if sent.sets:
        yield from _spelled_out(attached("sets", sent.sets, sent))
    else:
        yield "# These sets are made up."
        yield f"sets, groups = generate_corpus(graph, {sent.coherence}), None"
    options = {
        "virtual": sent.virtual,
        "draws": sent.draws,
        "seed": sent.seed,
        "min_frequency": sent.frequency,
        "prune": sent.prune,
    }
    given = ["graph", "sets", repr(sent.distance), "groups=groups"]
    given += [f"{name}={value}" for name, value in options.items()]
    yield from ["study = gv.study_corpus(", *(f"    {one}," for one in given), ")", _REPORT]


def _spelled_out(sets: Sets) -> Iterator[str]:
    members = [sets.members[column] for column in sets.mentions.indices.tolist()]
    mentions = list(zip(members, sets.mentions.data.astype(int).tolist(), strict=True))
    each = [repr(dict(mentions[a:b])) for a, b in pairwise(sets.mentions.indptr.tolist())]
    yield "# Each set, with how often it mentions each node."
    if len(set(sets.names)) == len(sets):
        named = zip(sets.names, each, strict=True)
        yield from literal("sets", "{}", (f"{name!r}: {one}" for name, one in named))
    else:
        yield "# Their names repeat, so they go by number, from 0."
        yield from literal("sets", "[]", each)
    yield from literal("groups", "[]", map(repr, sets.groups)) if sets.groups else ["groups = None"]
