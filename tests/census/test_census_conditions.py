from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pmlattice.census.columns import ALL as NAMES
from pmlattice.census.expression import Condition
from pmlattice.errors import InputError, Undecided

VALUES = SimpleNamespace(vertices=10, edges=15, rank=6, bricks=None, brick=None, matchable=True, brace=False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("matchable or brace and brace", True),
        ("(matchable or brace) and brace", False),
        ("not rank == 6", False),
        ("rank == edges - vertices + 2 - 1", True),
        ("2 + 2 * 2 == rank and -rank % 4 == 2 and edges // 2 == 7", True),
        ("edges / vertices == 1.5 and 0.1 + 0.2 == 0.3", True),
        ("5 < rank <= 6 < vertices", True),
        ("5 < rank < 6", False),
        ("rank in (5, 6) and vertices not in [rank, edges]", True),
        ("  matchable == true\nand brace == False", True),
        ("brick", False),
        ("not brick", True),
        ("brick == false", False),
        ("bricks >= 0 or bricks < 0 or bricks + 1 > 0", False),
        ("bricks != 1 and bricks == none and bricks is None and rank is not null", True),
        ("rank / 0 == none and rank % 0 == none", True),
    ],
)
def test_meaning(text, expected):
    assert bool(Condition(text).holds(VALUES)) == expected


class Hard:
    matchable, brace = True, False

    @property
    def birkhoff_von_neumann(self):
        raise Undecided


def test_an_undecided_invariant_is_read_last_and_is_neither_true_nor_false():
    assert Condition("birkhoff_von_neumann or matchable").holds(Hard())
    assert not Condition("not birkhoff_von_neumann and brace").holds(Hard())
    for text in ("X", "not X", "X or not X", "X == none", "X != true", "matchable and not (X or brace)"):
        with pytest.raises(Undecided):
            Condition(text.replace("X", "birkhoff_von_neumann")).holds(Hard())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" ", "is empty"),
        ("  brick and brik", "column 13: there is no invariant 'brik'; did you mean brick?"),
        ("bvn", "did you mean birkhoff_von_neumann"),
        ("rank = 3", "column 6: unexpected '='; write '=='"),
        ("brick && brace", "column 7: unexpected '&&'; write 'and'"),
        ("!brick", "column 1: unexpected '!'; write 'not'"),
        ("rank ≥ 3", "column 6: unexpected '≥'; write '>='"),
        ("brick and", "column 10: the condition ends too soon"),
        ("brick brace", "column 7: unexpected 'brace'"),
        ("(brick", "column 1: '(' was never closed"),
        ("brick, brace", "join conditions with"),
        ("rank in 3", "column 9: 'in' needs a list"),
        ("__import__('os')", "column 12: unexpected"),
        ("exit(3)", "column 1: 'exit(3)' is not allowed"),
        ("rank.real", "is not allowed"),
        ("9 ** 9 ** 9", "is not allowed"),
        ("1e999999999 > 1", "is not allowed"),
        ("graph", "there is no invariant"),
        ("\x1b[2J", r"'\x1b'"),
        pytest.param("not " * 2000 + "brick", "nested", id="deep"),
        pytest.param("(" * 2000 + "brick", "nested", id="brackets"),
        pytest.param("1" * 20000, "longer than", id="long"),
    ],
)
def test_messages(text, message):
    with pytest.raises(InputError) as refusal:
        Condition(text)
    assert message in str(refusal.value)


WORDS = "rank bricks brick 0 2 1.5 none true ( ) [ ] , + - * / // % < >= == != in is not and or if . ="


@settings(max_examples=300)
@given(st.lists(st.sampled_from(WORDS.split()), max_size=7).map(" ".join) | st.text(max_size=8))
def test_any_text_is_refused_or_has_a_value_that_its_canonical_form_shares(text):
    try:
        condition = Condition(text)
    except InputError as error:
        assert str(error).startswith("--where")
    else:
        found = SimpleNamespace(**dict.fromkeys(NAMES) | vars(VALUES))
        assert condition.holds(found) == Condition(condition.canonical).holds(found)
