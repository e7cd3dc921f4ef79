"""What ``help`` shows: every parameter and field is explained, with an example."""

import dataclasses
import inspect
import pydoc
import re

import pytest

import gcp
from gcp import methods, run

PUBLIC = [getattr(gcp, name) for name in gcp.__all__ if name != "online"]
PUBLIC += [gcp.online.LST, gcp.online.FirstFit, gcp.online.chromatic_number, run.Run, run.Budget, run.Improvement]
PUBLIC += [methods.Method, methods.method, methods.find, methods.names]


def shown(thing):
    return pydoc.render_doc(thing, renderer=pydoc.plaintext)


def parameters(thing):
    if dataclasses.is_dataclass(thing):
        names = [field.name for field in dataclasses.fields(thing)]
    else:
        names = [] if isinstance(thing, type) and issubclass(thing, Exception) else inspect.signature(thing).parameters
    return [name for name in names if name not in ("self", "cls") and not name.startswith("_")]


def unexplained(thing, names):
    text = inspect.getdoc(thing) or ""
    return [name for name in names if not re.search(rf"^ +\**{name}: \S|``{name}\b", text, re.MULTILINE)]


@pytest.mark.parametrize("thing", PUBLIC, ids=lambda thing: thing.__name__)
def test_a_public_function_or_class_explains_itself(thing):
    assert ">>> " in thing.__doc__
    assert unexplained(thing, parameters(thing)) == []
    for name, member in vars(thing).items() if isinstance(thing, type) else []:
        member = getattr(member, "__func__", member)
        if not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, property)):
            assert member.__doc__, name
            assert isinstance(member, property) or unexplained(member, parameters(member)) == [], name


@pytest.mark.parametrize("name", methods.names())
def test_a_method_shows_its_own_parameters_paper_cost_and_example(name):
    method, text = methods.find(name), shown(methods.find(name))
    assert unexplained(method, method.parameters) == []
    assert all(part in text for part in ("Paper: ", "Cost: ", ">>> ", f"{method.__name__}(run"))
    assert "class Method" not in text
    assert method.iteration is None or not re.match(r"an? \w+ moves\b", method.iteration)
    assert re.search(rf"(?<![\w-]){name}(?![\w-])", gcp.solve.__doc__)
