"""A typed graph can be longer than any server lets an address be."""

import pytest

LINKS = 400
PATH = ", ".join(f"{node}-{node + 1}" for node in range(LINKS))
# A path's variance is at most a quarter of its length, with half the mass at each end.
MAXIMUM = LINKS / 4


def paste_values(page, text):
    page.click("#do-values")
    page.fill("#values-text", text)
    page.click("#do-use-values")


def test_a_typed_graph_and_its_paint_survive_a_reload_other_pages_and_a_new_browser(visit):
    explorer = visit("graph=links&paint=none")
    page, sent = explorer.page, []
    page.on("request", lambda request: sent.append(request.url.partition("#")[0]))
    page.get_by_label("Links", exact=True).fill(PATH)
    explorer.settles("max-variance", MAXIMUM)
    paste_values(page, f"node,value\n0,1\n{LINKS},1")
    explorer.settles("variance", MAXIMUM)
    explorer.reload()
    assert explorer.painted() == [0, LINKS]

    paste_values(page, "node,first,second\n0,1,2\n5,3,1")
    page.get_by_role("link", name="Study all 2 columns").click()
    page.wait_for_selector("main[data-page=values]")
    explorer.ready().shows("main", "second")
    explorer.go_to("Learn").go_to("Explore")
    assert explorer.painted() == [0, LINKS]
    assert max(len(url) for url in sent if url.startswith("http")) < 2100

    visit(page.url.removeprefix(explorer.address)).settles("max-variance", MAXIMUM)


def test_a_saved_long_address_opens_and_another_can_be_pasted_over_it(visit):
    explorer = visit(f"graph=links&paint=0:1,8:1&links={PATH}")
    assert explorer.variance() == pytest.approx(2)
    explorer.page.wait_for_url(f"{explorer.address}/#graph=links*")
    with explorer.page.expect_event("load"):
        explorer.page.evaluate("location.hash = 'graph=star&weights=' + '1,'.repeat(1500)")
    explorer.ready().shows("#graph-size", "1,501 nodes")
