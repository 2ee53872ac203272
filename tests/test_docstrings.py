"""Each public function's docstring has its parameters, its cost, an example and a reference.

This sees that the parts are there, not that they are true. `test_manual.py` runs the examples and follows the links.
"""

import doctest
import inspect
import re

import pytest

import pmlattice as pml

FUNCTIONS = [getattr(pml, name) for name in pml.__all__ if name[0].islower()]
COST = re.compile(r"\b(costs?|linear|quadratic|polynomial|exponential)\b|\bO\(")
REFERENCE = re.compile(r"\b(19|20)\d\d[,)]|\]\([\w-]+\.md")  # a year of publication, or a page of the manual


def missing_parts(function):
    text = inspect.getdoc(function)
    prose = re.split(r"(?m)^(?:Args:|Raises:|Warns:|>>>)", text)[0]
    section = re.search(r"(?m)^Args:\n((?: .*\n?)+)", text)
    examples = doctest.DocTestParser().get_examples(text)
    parts = {
        "parameters": section
        and re.findall(r"(?m)^    (\w+): ", section[1]) == [*inspect.signature(function).parameters],
        "cost": COST.search(prose),
        "example": any(f"{function.__name__}(" in each.source for each in examples) and examples[-1].want,
        "reference": REFERENCE.search(text.partition(">>>")[0]),
    }
    return [part for part, found in parts.items() if not found]


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_a_public_function_has_every_part(function):
    assert missing_parts(function) == []


def test_missing_parts_are_found():
    def careless(graph, seed):
        """It forgets a parameter, and its example is of something else.

        Args:
            graph: Any.

        >>> len("linear (1965)")
        13
        """

    assert missing_parts(careless) == ["parameters", "cost", "example", "reference"]
