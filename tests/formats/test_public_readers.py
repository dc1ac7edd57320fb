"""What a program can rely on in the signature of every public reader."""

import inspect

import pytest

import graphvar as gv

READERS = [getattr(gv, name) for name in gv.__all__ if name.startswith("read_")]


@pytest.mark.parametrize("reader", READERS)
def test_a_reader_names_each_option_as_a_keyword(reader):
    parameters = inspect.signature(reader).parameters
    kinds = {one.kind for name, one in parameters.items() if name not in ("path", "graph")}
    assert kinds == {inspect.Parameter.KEYWORD_ONLY}


@pytest.mark.parametrize("reader", READERS)
def test_the_type_that_a_reader_returns_is_exported(reader):
    result = inspect.signature(reader).return_annotation
    assert result.__name__ in gv.__all__
    assert getattr(gv, result.__name__) is result
