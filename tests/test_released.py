"""What has been released stays: names, parameters, results, flags, settings and addresses.

`tests/data/released.json` lists facts about each released thing, such as "argument 2 is p". A new
fact passes. A fact that no longer holds fails, and so does a new argument without a default.

To add a release to the record, see that this test passes, put each new function that returns an
object into `_results` and each new command into `_printed`, and run:

    python -m tests.test_released > tests/data/released.json
"""

import argparse
import contextlib
import dataclasses
import inspect
import io
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from unittest import mock

import networkx as nx
import pytest

import graphvar as gv
from graphvar.cli import main
from graphvar.generators.catalogue import GENERATORS
from graphvar.joints import KINDS

ROOT = Path(gv.__file__).parents[1]
FILES = {
    "links.csv": "source,target\na,b\nb,c\nc,d\nd,e\ne,a\n",
    "values.csv": "node,value\na,1\nc,2\n",
    "pairs.csv": "first,second,mass\na,b,1\nb,c,2\nc,a,3\n",
    "distances.csv": "source,target,distance\na,b,1\nb,c,1\na,c,2\n",
    "sets.csv": "set,node,group\np,a,x\np,b,x\nq,c,y\nq,e,y\nr,d,y\nr,unknown,y\n",
}


def breaks(released, current):
    """Return each change that could stop a caller of the released things from working."""
    found = [f"{name} is gone" for name in released if name not in current]
    for name in released.keys() & current.keys():
        before, now = set(released[name]), set(current[name])
        found += [f"{name} no longer: {f}" for f in before - now if not f.startswith("requires ")]
        found += [f"{name} now {fact}" for fact in now - before if fact.startswith("requires ")]
    return sorted(found)


def _parameters(function):
    for place, given in enumerate(inspect.signature(function).parameters.values(), 1):
        if given.kind in (given.VAR_POSITIONAL, given.VAR_KEYWORD):
            continue
        if given.kind != given.KEYWORD_ONLY:
            yield f"argument {place} is {given.name}"
        if given.kind != given.POSITIONAL_ONLY:
            yield f"takes the keyword {given.name}"
        if given.default is given.empty:
            yield f"requires {given.name}"
        else:
            yield f"{given.name} defaults to {given.default!r}"


def _names():
    for name in gv.__all__:
        thing = getattr(gv, name)
        if inspect.isclass(thing) and issubclass(thing, Exception):
            yield name, [f"derives from {base.__name__}" for base in thing.__mro__[1:-2]]
        elif dataclasses.is_dataclass(thing) or inspect.isabstract(thing):
            # Callers receive these and do not build them, so `_results` holds their attributes.
            yield name, []
        else:
            yield name, _parameters(thing)
    # What `joint` and `generate` take through **parameters.
    for name, kind in KINDS.items():
        options = list(inspect.signature(kind.build).parameters.values())[1:]
        yield f"joint({name!r})", _defaults(options)
    for name, generator in GENERATORS.items():
        yield f"generate({name!r})", _defaults(generator.parameters)


def _defaults(options):
    return [f"{option.name} defaults to {option.default!r}" for option in options]


def _results():
    graph = gv.read_graph("links.csv")
    sets = gv.read_sets("sets.csv", graph)
    results = {
        "Network()": gv.Network(nx.path_graph(2), positions=[[0, 0], [1, 0]]),
        "attribute_values()": gv.attribute_values(
            gv.Network(graph, attributes={"x": [1] * 5}), "x"
        ),
        "boundary_experiment()": gv.boundary_experiment("ring", 100, 2, workers=1),
        "joint()": gv.joint(graph, "link"),
        "max_variance()": gv.max_variance(graph),
        "null_test()": gv.null_test(graph, gv.read_joint("pairs.csv", graph), "shuffle", draws=3),
        "read_distances()": gv.read_distances("distances.csv", graph),
        "read_joint()": gv.read_joint("pairs.csv", graph),
        "read_sets()": sets,
        "read_values()": gv.read_values("values.csv", graph),
        "study_corpus()": gv.study_corpus(graph, sets, virtual=50, draws=3),
    }
    for name, result in results.items():
        yield from _object(name, result)


def _object(name, value):
    """Describe a result and all that it holds. Private classes may be renamed, so none is named."""
    classes = type(value).__mro__
    ours = [kind for kind in classes if kind.__module__.startswith("graphvar")]
    facts = [f"is a {kind.__name__}" for kind in classes if kind in (dict, list, tuple)]
    facts += [f"is a {kind.__name__}" for kind in ours if kind.__name__ in gv.__all__]
    facts += [f"item {place} is {key}" for place, key in enumerate(getattr(value, "_fields", ()))]
    if ours:
        facts += [f"has {key}" for key in ("__len__", "__contains__") if hasattr(value, key)]
        inherited = {key for kind in classes if kind not in ours for key in dir(kind)}
        for key in dir(value):
            if not key.startswith("_") and key not in inherited:
                facts.append(f"has {key}")
                if inspect.ismethod(part := getattr(value, key)):
                    yield f"{name}.{key}", _parameters(part)
                else:
                    yield from _object(f"{name}.{key}", part)
    elif isinstance(value, dict | list) and value:
        items = value.values() if isinstance(value, dict) else value
        yield from _object(f"{name}[]", next(iter(items)))
    if facts:
        yield name, facts


def _commands():
    spy = mock.patch.object(
        argparse.ArgumentParser, "parse_known_args", autospec=True, side_effect=SystemExit
    )
    with spy as parse, contextlib.suppress(SystemExit):
        main(["--version"])
    yield from _flags(parse.call_args.args[0])


def _flags(parser):
    facts = []
    positional = [action for action in parser._actions if not action.option_strings]
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                yield from _flags(command)
            continue
        for flag in action.option_strings or [f"argument {positional.index(action) + 1}"]:
            if action.required:
                facts.append(f"requires {flag}")
            if action.nargs == 0:
                facts.append(f"{flag} is a switch")
            else:
                facts.append(f"{flag} takes a value, by default {action.default!r}")
            facts += [f"{flag} may be {choice}" for choice in action.choices or ()]
    yield parser.prog, facts


def _printed():
    for command, *rest in [
        ["info"],
        ["variance", "values.csv"],
        ["maxvar"],
        ["cores"],
        ["covariance", "pairs.csv"],
        ["corpus", "sets.csv", "--virtual", "50", "--draws", "3"],
        ["export", "results.csv"],
    ]:
        with contextlib.redirect_stdout(io.StringIO()) as output:
            main([command, "links.csv", *rest, "--json"])
        yield f"graphvar {command} --json", [f"has {key}" for key in json.loads(output.getvalue())]


def _settings():
    # tests/web/test_settings.py holds the manual's defaults equal to the code's.
    manual = (ROOT / "docs/hosting.md").read_text("utf-8")
    defaults = dict(re.findall(r"^\| `(GRAPHVAR_\w+)` \| (\d+) ", manual, re.MULTILINE))
    source = "".join(file.read_text("utf-8") for file in (ROOT / "graphvar").rglob("*.py"))
    for name in set(re.findall(r'"(GRAPHVAR_\w+)"', source)):
        yield name, [f"defaults to {defaults[name]}"] if name in defaults else []


def _addresses():
    import dash

    from app import server

    for page in dash.page_registry.values():
        yield f"page {page['path']}", []
    for route in server.url_map.iter_rules():
        if route.rule.startswith(("/healthz", "/_graphvar/")):
            for method in route.methods - {"HEAD", "OPTIONS"}:
                yield f"{method} {re.sub('<.*?>', '*', route.rule)}", []


def surface():
    """Return the facts about today's code. It builds the app, so give it a process of its own."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        os.environ.update(GRAPHVAR_CACHE_DIR=folder, GRAPHVAR_DATA_DIR=folder)
        for name, text in FILES.items():
            Path(name).write_text(text, "utf-8")
        parts = _names, _results, _commands, _printed, _settings, _addresses
        return {name: sorted(facts) for part in parts for name, facts in part()}


def test_everything_that_was_released_still_holds():
    released = json.loads((ROOT / "tests/data/released.json").read_text("utf-8"))
    command = [sys.executable, "-m", "tests.test_released"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    found = breaks(released, json.loads(done.stdout))
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("changed", "compatible"),
    [
        (lambda graph, n=1, extra=0, *, seed=0, more=0: None, True),
        (lambda graph=None, n=1, seed=0: None, True),
        (lambda graph, n=1: None, False),
        (lambda network, n=1, *, seed=0: None, False),
        (lambda graph, extra=0, n=1, *, seed=0: None, False),
        (lambda graph, *, n=1, seed=0: None, False),
        (lambda graph, /, n=1, *, seed=0: None, False),
        (lambda graph, n=2, *, seed=0: None, False),
        (lambda graph, n=1, *, seed=0, more: None, False),
    ],
)
def test_only_a_change_that_could_fail_a_caller_is_a_break(changed, compatible):
    released = {"f": list(_parameters(lambda graph, n=1, *, seed=0: None))}
    assert (not breaks(released, {"f": list(_parameters(changed)), "added": []})) == compatible
    assert breaks(released, {}) == ["f is gone"]


if __name__ == "__main__":
    print(json.dumps(surface(), indent=1, sort_keys=True))
