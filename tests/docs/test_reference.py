"""The reference is current, and the docstrings that it comes from are complete."""

import dataclasses
import inspect
import pkgutil

import griffe
import pytest

import graphvar as gv
from scripts import reference

OBJECTS = reference.public_objects()
FUNCTIONS = [name for name in gv.__all__ if inspect.isfunction(getattr(gv, name))]
CLASSES = [name for name in OBJECTS if name not in FUNCTIONS]


def parameter_names(function):
    return sorted(set(inspect.signature(function).parameters) - {"self"})


def test_the_reference_is_current():
    is_current = reference.PAGE.read_text("utf-8") == reference.Reference(OBJECTS).text()
    assert is_current, "docs/reference.md is stale: run `make reference`, and commit the result."


def test_the_reference_has_every_export_and_the_classes_inside_results():
    assert {*gv.__all__, "Estimate", "Coverage", "OutsideName"} <= OBJECTS.keys()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_documents_its_parameters_its_result_and_an_example(name):
    function, documented = getattr(gv, name), OBJECTS[name]
    assert sorted(reference.listed(documented, "parameters")) == parameter_names(function)
    sections = {section.kind.value: section.value for section in reference.sections(documented)}
    if str(documented.returns) != "None":
        assert any(result.description for result in sections.get("returns", [])), "No Returns"
    assert any(">>>" in text for _, text in sections.get("examples", [])), "No Examples"


@pytest.mark.parametrize("name", CLASSES)
def test_a_public_class_documents_its_fields_and_its_methods(name):
    documented = OBJECTS[name]
    kind = pkgutil.resolve_name(documented.path)
    assert documented.docstring
    fields = getattr(kind, "_fields", [])
    if dataclasses.is_dataclass(kind):
        fields = [field.name for field in dataclasses.fields(kind) if field.name[0] != "_"]
    assert set(fields) <= set(reference.listed(documented, "attributes"))
    if kind is gv.Network or reference.is_built_by_callers(documented):
        assert sorted(reference.listed(documented, "parameters")) == parameter_names(kind)
    for member in reference.members(documented):
        assert member.docstring, member.name
        if member.is_function:
            expected = parameter_names(getattr(kind, member.name))
            assert sorted(reference.listed(member, "parameters")) == expected, member.name


SOURCE = '''
def joint(name: str, /, p: Alias = None, *, seed: int = 0, **options) -> Joint:
    """Return a `Joint` with ``a < b``, for n < 3.

    Parameters
    ----------
    name
        Its name,
        in two lines.
    p
        Masses.

    Returns
    -------
    Joint
        The pairs.

    Examples
    --------
    >>> 1 < 2
    True
    """

class Joint:
    """Pairs."""
'''
EXPECTED = """\
## Sample

### joint

```python
joint(name, /, p=None, *, seed=0, **options)
```

Return a [`Joint`](#joint-1) with `a < b`, for n \\< 3.

**Parameters**

- `name` (`str`): Its name,
  in two lines.
- `p`: Masses.

**Returns**

- [`Joint`](#joint-1): The pairs.

**Examples**

```python
>>> 1 < 2
True
```

### Joint

Pairs.
"""


def test_a_docstring_becomes_markdown_under_the_topic_of_its_module():
    with griffe.temporary_visited_package("package", {"sample.py": SOURCE}) as package:
        text = reference.Reference(dict(package["sample"].members)).text()
    assert text.endswith(EXPECTED)
