"""The keyboard's routes to the lasso, to panning and to moving a node."""

import numpy as np
import pytest
from playwright.sync_api import expect


def choose(explorer, label):
    explorer.page.evaluate("(selected) => graphvar.set({selected})", label)


def test_a_loop_through_nodes_paints_them_and_what_lies_inside(visit):
    explorer = visit("graph=grid&rows=5&columns=5&paint=none")
    explorer.page.focus("#overlay")
    explorer.press("l")
    # A diamond through the middles of the sides. Its own sides pass through further nodes.
    for node in 2, 14, 22, 10:
        choose(explorer, node)
        explorer.press("Enter")
    assert explorer.painted() == []
    explorer.press("Enter")
    assert {2, 14, 22, 10, 7, 11, 12, 13, 17} <= set(explorer.painted())
    assert not {0, 1, 3, 4, 5, 9, 15, 19, 20, 21, 23, 24} & set(explorer.painted())

    # Escape drops a loop, and Shift erases one.
    explorer.press("Enter", "Escape")
    choose(explorer, 12)
    explorer.press("Enter", "Shift+Enter")
    assert {10, 12} & set(explorer.painted()) == {10}
    explorer.press("Control+z", "Control+z")
    assert explorer.painted() == []


def test_arrows_pan_with_shift_and_move_a_node_with_alt(visit):
    explorer = visit("graph=karate")
    before = explorer.places()

    def shifts():
        return {name: np.subtract(at, before[name]) for name, at in explorer.places().items()}

    explorer.page.focus("#overlay")
    explorer.press("Shift+ArrowRight")
    assert np.array([*shifts().values()]) == pytest.approx(np.tile([-60, 0], (34, 1)))
    explorer.press("Shift+ArrowLeft")
    choose(explorer, 5)
    explorer.press("Alt+ArrowLeft", "Alt+ArrowDown", "Alt+ArrowDown")
    moved = {
        name: shift.round().tolist() for name, shift in shifts().items() if shift.round().any()
    }
    assert moved == {"5": [-10, 20]}

    explorer.press("?")
    for keys in "Shift+Arrows", "Alt+Arrows", "Lasso":
        expect(explorer.page.get_by_role("dialog")).to_contain_text(keys)
