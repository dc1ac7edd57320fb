"""A page's components for an address."""


def test_the_query_chooses_the_graph_whatever_else_it_holds(client):
    answer = client.post("/pages/explorer", data="graph=path&n=5&self=1&twice=1&twice=2")
    parts = {part["props"].get("id"): part["props"] for part in answer.json["props"]["children"]}
    assert parts["scene"]["data"]["labels"] == list("01234")


def test_an_address_that_is_no_pages_gets_a_sentence(client):
    answer = client.post("/pages/frame")
    assert answer.status_code == 404
    assert "no page at this address" in answer.json["error"]
