"""A lecturer and two students with phones. On a path of 5 nodes the maximum variance is 1."""

import networkx as nx
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.explorer import Explorer
from tests.serving import GRAPHVAR, Server

PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}


class Phone(Explorer):
    def join(self, path):
        self.page.goto(self.address + path)
        return self.seated()

    def seated(self):
        self.wait_until("window.graphvar?.state.room")
        return self

    def place_of(self, node):
        return self.page.evaluate(
            """(node) => {
                const [box, at] = [surface.getBoundingClientRect(), graphvar.camera.screenOf(node)];
                return {x: box.x + at.x, y: box.y + at.y};
            }""",
            node,
        )

    def tap(self, *nodes):
        for node in nodes:
            self.page.touchscreen.tap(**self.place_of(node))

    def swipe(self, first, last):
        touch = self.page.context.new_cdp_session(self.page)
        for kind, nodes in ("Start", [first]), ("Move", [last]), ("End", []):
            points = [self.place_of(node) for node in nodes]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})


@pytest.fixture
def phone(browser, address):
    phones = []

    def phone(at=address):
        phones.append(Phone(browser.new_context(**PHONE).new_page(), at))
        return phones[-1]

    yield phone
    for each in phones:
        each.page.context.close()
        assert unexpected(each.faults) == []


def unexpected(faults):
    """Chromium logs each request that is refused or cut off."""
    return [fault for fault in faults if not fault.startswith("Failed to load resource")]


def start_class(lecturer):
    """Return the path that students open."""
    lecturer.page.click("#do-class")
    lecturer.shows(".inviting .code", "-")
    return f"/join/{lecturer.page.inner_text('.inviting .code')}"


def assert_accessible(visitor):
    for theme in "light", "dark":
        visitor.page.emulate_media(color_scheme=theme)
        visitor.wait_until("(theme) => graphvar.state.theme === theme", theme)
        visitor.wait_until("document.getAnimations().length === 0")
        found = Axe().run(visitor.page).response["violations"]
        serious = [rule for rule in found if rule["impact"] in ("serious", "critical")]
        assert [(rule["id"], node["target"]) for rule in serious for node in rule["nodes"]] == []
    fits = "scrollWidth <= innerWidth && scrollHeight <= innerHeight"
    assert visitor.page.evaluate(
        f"(({{scrollWidth, scrollHeight}}) => {fits})(document.documentElement)"
    )


def test_a_class_from_its_start_to_its_scores(visit, phone):
    lecturer = visit("graph=path&n=5")
    path = start_class(lecturer)
    lecturer.shows("#local", "Phones cannot open this address")
    first, second = phone().join(path), phone()
    second.page.goto(f"{second.address}/join")
    assert_accessible(second)
    second.page.fill("#code", path[6:].lower().replace("-", " "))
    second.press("Enter")
    names = [student.seated().page.inner_text("#nickname") for student in (first, second)]

    first.tap(0, 4)
    first.shows("#score", "100.0%")
    second.swipe(1, 2)
    second.settles("score", 1 / 4)
    second.page.reload()
    assert second.seated().painted() == [1, 2]
    second.shows("#nickname", names[1])

    lecturer.page.reload()
    lecturer.shows("#joined", "2")
    expect(lecturer.page.locator("#leaders li")).to_have_text(
        [f"1{names[0]}100.0%", f"2{names[1]}25.0%"]
    )
    lecturer.wait_until("`${graphvar.state.mass}` === '0.25,0.25,0.25,0,0.25'")
    assert first.page.evaluate("graphvar.state.boundary") is None
    assert_accessible(first)

    lecturer.page.click("#do-reveal")
    lecturer.shows("#caption", "2 of 2 boundary nodes, with 50% of its paint")
    second.shows("#score-remark", "Place 2 of 2")
    second.tap(0)
    assert second.painted() == [1, 2]
    assert second.page.evaluate("graphvar.state.boundary.support") == [0, 4]
    assert_accessible(lecturer)

    lecturer.page.click("#do-choose")
    lecturer.page.get_by_role("button", name="Karate club").click()
    first.shows("#score-remark", "round 2")
    assert first.painted() == []
    first.tap(11, 16)
    lecturer.shows("#leaders", names[0])
    expect(lecturer.page.locator("#leaders")).not_to_contain_text("0.0%")

    lecturer.page.click("#do-close")
    lecturer.page.get_by_role("button", name="Close it").click()
    second.shows("#trouble", "has been closed")
    rows = lecturer.saved("[data-action=save]")
    assert [(row["round"], row["nickname"]) for row in rows] == [
        ("1", names[0]),
        ("1", names[1]),
        ("2", names[0]),
    ]
    apart = nx.resistance_distance(nx.karate_club_graph(), 11, 16)
    assert [float(row["variance"]) for row in rows] == pytest.approx([1, 1 / 4, apart / 4])

    late = phone()
    late.page.goto(late.address + path)
    late.shows("#refusal", "has been closed")
    late.page.goto(f"{late.address}/room")
    late.shows("#refusal", "Only the tab that started")


def test_the_next_graph_is_chosen_in_the_explorer_with_its_answer_hidden(visit, phone):
    lecturer = visit("graph=path&n=5")
    student = phone().join(start_class(lecturer))
    lecturer.page.click("#do-choose")
    lecturer.page.get_by_role("link", name="in the explorer").click()
    lecturer.ready().choose("Weighted star")
    lecturer.wait_until("graphvar.state.scene.source === 'star'")
    expect(lecturer.page.locator("#maximum-part")).to_be_hidden()
    lecturer.page.get_by_role("button", name="Next round").click()
    lecturer.shows("#round", "Round 2: Weighted star")
    student.shows("#caption", "Thick links")

    lecturer.page.get_by_role("button", name="Show another address").click()
    lecturer.page.fill("#origin", "192.0.2.7:8050")
    lecturer.press("Enter")
    lecturer.shows(".inviting .address", "192.0.2.7:8050/join")
    expect(lecturer.page.locator("#local")).to_be_hidden()

    lecturer.open("graph=path&n=1001").page.click("#do-class")
    lecturer.shows("#class-error", "too large to paint on a phone")
    lecturer.faults[:] = unexpected(lecturer.faults)


def test_paint_survives_a_lost_network_a_reload_and_a_restart_under_a_prefix(
    visit, phone, tmp_path
):
    with Server(GRAPHVAR, tmp_path, "--workers", "2", prefix="/maths") as server:
        lecturer = visit("graph=path&n=5", server.address)
        student = phone(server.address).join(start_class(lecturer))
        lecturer.shows(".inviting .address", "/maths/join")

        student.page.context.set_offline(True)
        student.tap(1, 3)
        student.shows("#trouble", "Your paint is kept")
        student.page.context.set_offline(False)
        lecturer.shows("#leaders", "50.0%")

        server.stop()
        student.page.tap("#do-clear")
        student.tap(0, 4)
        student.page.goto("about:blank")
        server.start()
        student.join(f"/join/{lecturer.page.inner_text('.inviting .code')}")
        lecturer.shows("#leaders", "100.0%")
        expect(lecturer.page.locator("#joined")).to_have_text("1")

        student.shows("#score", "100.0%")
        student.page.context.set_offline(True)
        student.tap(2)
        lecturer.page.click("#do-reveal")
        lecturer.shows("#caption", "The class painted")
        student.page.context.set_offline(False)
        student.shows("#trouble", "do not count")
        assert student.painted() == [0, 4]
    lecturer.page.goto("about:blank")
    lecturer.faults[:] = unexpected(lecturer.faults)
