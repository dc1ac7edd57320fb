import networkx as nx
import numpy as np
from playwright.sync_api import expect


def test_a_student_works_through_every_lesson(visit):
    explorer = visit("/learn", reduced_motion="reduce")
    page = explorer.page

    def turn_to(part):
        page.evaluate("(part) => (location.hash = part)", part)
        page.wait_for_selector(f"#bench[data-showing='{part}']")

    def node(name):
        return page.locator(f"[data-node='{name}']").first

    def slide(name, value):
        page.get_by_role("slider", name=name).fill(str(value))

    def settle(**numbers):
        for name, value in numbers.items():
            explorer.settles(f"lesson-{name}", value)

    node(10).click()
    spread = np.repeat(np.arange(11), [0, 1, 3, 4, 2, 1, 0, 0, 0, 1, 1]).var()
    settle(ordinary=spread, variance=spread)
    expect(page.locator("[data-part='spread/line'] mjx-container[display] > svg")).to_be_visible()
    page.get_by_role("link", name="Next").click()
    page.wait_for_selector("#bench[data-showing='spread/ring']")
    settle(line=spread)

    page.get_by_role("link", name="2 Resistance").click()
    slide("Routes", 5)
    settle(resistance=1 / (1 / 3 + 4 / 4), path=3)

    turn_to("maximum/conditions")
    settle(c2=1, c3=0)
    for name in 0, 1, 1, 5, 8:
        node(name).press("Enter")
    settle(c2=1, c3=1, variance=explorer.number("lesson-maximum"))
    turn_to("maximum/solver")
    page.get_by_role("button", name="Play").click()
    settle(remaining=13, spent=0)

    turn_to("families/tree")
    node(0).click()
    explorer.shows("#lesson-leaves", "of 5")
    turn_to("families/path")
    page.click("[data-link='0–1']")
    settle(maximum=3 / 4)
    turn_to("families/symmetric")
    settle(maximum=nx.effective_graph_resistance(nx.cubical_graph()) / 64)

    turn_to("star/twins")
    expect(page.get_by_role("img", name="boundary")).to_have_count(8)
    slide("Odd weight", 3)
    settle(star=2 / 3)
    expect(page.get_by_role("img", name="boundary")).to_have_count(6)

    turn_to("layers/peeling")
    page.get_by_role("button", name="Karate club").click()
    settle(remaining=34)
    page.get_by_role("button", name="Step").click()
    settle(remaining=21)

    turn_to("indices/kemeny")
    kemeny = explorer.number("lesson-product")
    node(4).click()
    explorer.shows("#lesson-remark", "From node 4")
    page.click("[data-link='4–5']")
    explorer.shows("#lesson-error", "cut the graph in two")
    settle(classical=kemeny)

    turn_to("geometry/simplex")
    page.get_by_role("button", name="Equal weights").click()
    settle(radius=3 / 16)
    face = page.locator(".face").first
    before = face.get_attribute("d")
    page.get_by_role("application").press("ArrowLeft")
    expect(face).not_to_have_attribute("d", before)
    turn_to("geometry/fiedler")
    settle(departure=0)
    turn_to("geometry/schur")
    settle(after=1 / 6)
    turn_to("geometry/magnitude")
    node(3).click()
    settle(diversity=25 / 7, magnitude=4)
    expect(page.locator("[data-mjx-error]")).to_have_count(0)

    page.get_by_role("link", name="Open in the explorer").click()
    page.wait_for_selector("main[data-page=explorer]")
    explorer.settles("variance", (1 - 7 / 25) / 4)
    explorer.open("/learn#geometry/magnitude")
    settle(diversity=25 / 7)
