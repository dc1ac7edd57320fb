"""What a workspace holds for each page beside the explorer."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from graphvar.distances import DISTANCES
from graphvar.formats.workspace.attachments import ATTACHMENTS
from graphvar.formats.workspace.fields import (
    FINITE,
    Test,
    between,
    checked,
    is_a,
    is_text,
    known_fields,
    list_of,
    one_of,
    or_none,
    whole,
)
from graphvar.graph.links import HEAVIEST
from graphvar.graph.node_table import SIGNED
from graphvar.joints import KINDS

#: A record for each page, by its name.
Pages: TypeAlias = dict[str, dict[str, Any]]

WITHOUT_A_GRAPH = ("boundary", "learn")

_MASS, _SEED = between(0, HEAVIEST), whole(0, 2**31)
_COUNT = whole(1, 2**31)
_BRUSH = {
    "tool": one_of(["brush", "eraser", "lasso", "move"]),
    "size": between(1, 1000),
    "strength": between(0, 1),
}
_LESSON: dict[str, Test] = {
    **dict.fromkeys(["mass", "members", "weights"], list_of(_MASS)),
    **dict.fromkeys(["parents", "groups"], list_of(whole(0))),
    **dict.fromkeys(["routes", "detour", "start", "removed", "step"], whole(0)),
    **dict.fromkeys(["k", "odd"], _MASS),
    **dict.fromkeys(["example", "shape"], is_text),
    "bonds": or_none(list_of(_MASS)),
    "peel": whole(1),
    "tool": one_of(["add", "remove"]),
}


def _is_lessons(lessons: Any) -> bool:
    return isinstance(lessons, dict) and all(
        isinstance(own, dict) and all(_LESSON[key](own[key]) for key in own if key in _LESSON)
        for own in lessons.values()
    )


def _is_domain(domain: Any) -> bool:
    return is_text(domain) or list_of(list_of(list_of(FINITE, 2)))(domain)


def setting_tests(size: int) -> dict[str, dict[str, Test]]:
    """Return each page's settings, where the component that is shown has this many nodes."""
    return {
        "values": {
            "column": or_none(is_text),
            "other": or_none(is_text),
            "signed": one_of(["none", *SIGNED]),
            "distance": one_of(DISTANCES),
            "draws": lambda draws: draws == "" or whole(1)(draws),
            "seed": _SEED,
            "sort": one_of(["name", "variance", "q_value", "polarisation", "morans_i"]),
            "descending": is_a(bool),
            "matrix": one_of(["distances", "pearson"]),
            "curve": one_of(["variance", "polarisation", "morans_i"]),
        },
        "covariance": {
            **_BRUSH,
            "view": one_of(["pairs", "groups", "compare"]),
            "kind": one_of([*KINDS, "cells", "file"]),
            "time": between(-2, 3),
            "drawn": one_of(["alike", "paint"]),
            "mirror": is_a(bool),
            "distance": one_of([*DISTANCES, "groups", "own"]),
            "grouping": is_text,
            "resolution": between(0.01, 100),
            "draws": _COUNT,
            "seed": _SEED,
            "selected": or_none(whole(0, size - 1)),
        },
        "corpus": {
            "view": one_of(["most", "least"]),
            "distance": one_of(DISTANCES),
            "coherence": between(0, 1),
            **dict.fromkeys(["virtual", "frequency", "draws"], _COUNT),
            "prune": is_a(bool),
            "seed": _SEED,
        },
        "diffusion": {**_BRUSH, "frame": or_none(whole(0))},
        "boundary": {
            "domain": or_none(_is_domain),
            "view": one_of(["density", "sample"]),
            "question": one_of(["claim", "domains", "conjecture"]),
            **dict.fromkeys(["points", "runs"], _COUNT),
            "radius": lambda radius: radius == "" or _MASS(radius),
            "seed": _SEED,
        },
        "learn": {"part": is_text, "lessons": _is_lessons},
    }


def _work_tests(size: int) -> dict[str, dict[str, Test]]:
    def attachment(kind: str) -> Test:
        return or_none(lambda data: is_a(dict)(data) and ATTACHMENTS[kind].check(data, size))

    return {
        "covariance": {
            "groups": list_of(whole(0), size),
            "groupNames": list_of(is_text),
            "groupsBy": or_none(is_text),
            "cells": lambda cells: cells == [] or list_of(_MASS, size**2)(cells),
            "kept": or_none(lambda mass: list_of(_MASS, size)(mass) and any(mass)),
            "swapped": list_of(whole(0, size - 1), 2),
            "joint": attachment("joint"),
            "distances": attachment("distances"),
        },
        "corpus": {"sets": attachment("sets")},
    }


def checked_pages(document: Mapping[str, Any], size: int) -> Pages:
    """Return the pages' settings in a document."""
    return _by_page(document, setting_tests(size))


def checked_page_work(painting: Mapping[str, Any], size: int) -> Pages:
    """Return the pages' work on a component of this many nodes."""
    return _by_page(painting, _work_tests(size))


def _by_page(record: Mapping[str, Any], tests: Mapping[str, Mapping[str, Test]]) -> Pages:
    given = checked(record, "pages", or_none(is_a(dict))) or {}
    return {
        page: known_fields(checked(given, page, is_a(dict)), tests[page])
        for page in tests
        if page in given
    }
