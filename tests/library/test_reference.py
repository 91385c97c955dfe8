"""Every public name has a numpydoc docstring that fits its signature, and a line in docs/reference.md."""

import dataclasses
import doctest
import inspect

import pytest

from docs import reference
from docs.reference import is_function, names_under, parameters, section

#: Their examples are not run, since they need the network or igraph, or never return.
NOT_RUN = {
    "hotruss.Graph.from_igraph",
    "hotruss.datasets.download",
    "hotruss_dashboard.run_worker",
    "hotruss_dashboard.serve",
}


@pytest.fixture(scope="module")
def public():
    """Functions, classes, methods and properties, by their full names."""
    found = {}
    for module in reference.MODULES:
        for name, value in reference.public_names(module).items():
            if callable(value):
                found[f"{module}.{name}"] = value
            if inspect.isclass(value):
                members = reference.public_members(value)
                found |= {f"{module}.{name}.{key}": member for key, member in members.items()}
    return found


def test_the_page_is_what_the_docstrings_give():
    assert reference.PAGE.read_text("utf-8") == reference.page(), "Run: python -m docs.reference"


def test_every_docstring_starts_with_a_whole_sentence(public):
    first_lines = {name: (inspect.getdoc(value) or "").partition("\n")[0] for name, value in public.items()}
    assert [name for name, line in first_lines.items() if not line.endswith(".")] == []


def test_every_parameter_is_described_and_no_other(public):
    functions = {name: value for name, value in public.items() if is_function(value)}
    assert {name: sorted(names_under(value, "Parameters")) for name, value in functions.items()} == {
        name: sorted(each.name for each in parameters(value)) for name, value in functions.items()
    }


def test_every_result_is_described(public):
    for name, value in public.items():
        if is_function(value) and inspect.signature(value).return_annotation not in (None, "None"):
            assert section(value, "Returns") or section(value, "Yields"), name


def test_every_field_is_described_and_no_other(public):
    for name, value in public.items():
        if dataclasses.is_dataclass(value):
            fields = {field.name for field in dataclasses.fields(value) if not field.name.startswith("_")}
            assert {*names_under(value, "Attributes"), *names_under(value, "Parameters")} == fields, name


def test_every_function_and_class_has_an_example_that_runs(public):
    def examples(value):
        return doctest.DocTestParser().get_examples(section(value, "Examples"))

    shown = {name: examples(value) for name, value in public.items() if callable(value)}
    assert [name for name, steps in shown.items() if not steps] == []
    assert {name for name, steps in shown.items() if steps[-1].options.get(doctest.SKIP)} == NOT_RUN
