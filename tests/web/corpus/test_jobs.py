from tests.web.asking import STUDY, about, attach, run


def test_a_study_of_a_smaller_component_places_its_sets_in_that_drawing(client):
    links = "a b\nb c\nc d\nd e\ne f\nw x\nx y\ny z"
    graph = about(client.post("/files", data=links).json["address"] + "&component=2")
    sets = attach(client, "set,node\n1,w\n1,x\n2,w\n2,z\n3,a\n3,y\n4,y\n4,z")
    found = run(client, "study", graph, sets=sets, **STUDY)
    assert found["coverage"]["mentions_in_other_components"] == 1
    assert found["extremes"]["least"][0]["members"] == [[0, 1], [3, 1]]
    assert found["done"]
