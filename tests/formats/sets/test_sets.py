import contextlib
import gzip
from collections import Counter

import networkx as nx
import pytest

import graphvar as gv
from graphvar.errors import AmbiguityError
from graphvar.formats import LAYOUTS, Options, ParseContext, SetOptions, parse_sets, read_sets
from graphvar.graph.network import as_network
from tests.cases import shared_file
from tests.formats.helpers import opening, parse, workbook, zipped

WORDS = nx.path_graph(["Zoë", "New York", "Lee, Cy", "a", "b", "c", "York", "#cats", "#dogs"])
NUMBERS = nx.path_graph(30)
ROWS = "paper,concept,year\n0704.0010,Zoë,2007\n0704.0010,a,2007\np2,b,2008\np2,b,2008\np3,x,2008\n"
PAPERS = {"0704.0010": ["Zoë", "a"], "p2": ["b", "b"], "p3": ["x"]}


def read(content, graph=WORDS, reading=None, **options):
    data = content.encode() if isinstance(content, str) else content
    own = {name: options.pop(name) for name in list(options) if name.endswith(("column", "layout"))}
    reading = reading or ParseContext(Options(**options))
    return parse_sets(data, as_network(graph), reading, SetOptions(**own))


def contents(sets):
    counts = sets.mentions.toarray().astype(int).tolist()
    return {
        name: sorted(Counter(dict(zip(sets.members, row, strict=True))).elements(), key=str)
        for name, row in zip(sets.names, counts, strict=True)
    }


def reordered(text, order):
    rows = [line.split(",") for line in text.splitlines()]
    return "\n".join(",".join(row[i] for i in order) for row in rows)


BODY = ROWS.split("\n", 1)[1]


@pytest.mark.parametrize(
    "content",
    [
        ROWS,
        BODY,
        ROWS.encode("utf-16"),
        ROWS.encode("cp1252"),
        gzip.compress(ROWS.encode()),
        zipped({"README": "About", "sets.csv": ROWS}),
        workbook({"About": [["Hello"]], "Data": [line.split(",") for line in ROWS.splitlines()]}),
        *(ROWS.replace(",", mark) for mark in "\t;| "),
        *(BODY.replace(",", mark) for mark in "\t;| "),
        *(reordered(ROWS, order) for order in ([2, 1, 0], [1, 0, 2], [2, 0, 1])),
        *(reordered(BODY, order) for order in ([1, 0, 2], [2, 0, 1], [1, 2, 0])),
        "My papers\n\nWerk,Begriff,Jahr\n" + BODY,
        "Details,,Values\nWerk,Begriff,Jahr\n" + BODY,
        "# made today\n" + ROWS + "\n\n",
        "\n".join(f"{i or ''},{line}" for i, line in enumerate(ROWS.splitlines())),
        "\n".join(
            f"{i or ''} {line}" for i, line in enumerate(ROWS.replace(",", " ").split("\n")[:-1])
        ),
        "paper,concepts,year\n0704.0010,Zoë; a,2007\np2,b;b,2008\np3,x,2008",
        "0704.0010,Zoë|a,2007\np2,b|b,2008\np3,x,2008",
        "id,tags,year\n0704.0010,\"['Zoë', 'a']\",2007\np2,\"['b', 'b']\",2008\np3,['x'],2008",
        "paper,year,first,second\n0704.0010,2007,Zoë,a\np2,2008,b,b\np3,2008,x,NA",
    ],
    ids=opening,
)
def test_sets_with_groups_as_people_save_them_read_alike(content):
    sets = read(content)
    assert contents(sets) == PAPERS
    assert sets.groups == ["2007", "2008", "2008"]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("a,b,c\nb\n\nc,x", [["a", "b", "c"], ["b"], ["c", "x"]]),
        ("a b  c\nb a", [["a", "b", "c"], ["a", "b"]]),
        ("a\nb", [["a"], ["b"]]),
        ("New York\nZoë\nNew York", [["New York"], ["Zoë"], ["New York"]]),
        ("New York,a\nNew York\nNew York", [["New York", "a"], ["New York"], ["New York"]]),
        ("Lee, Cy;a\nLee, Cy\nLee, Cy", [["Lee, Cy", "a"], ["Lee, Cy"], ["Lee, Cy"]]),
        ('"Lee, Cy",a,,\nb,,c,', [["Lee, Cy", "a"], ["b", "c"]]),
        ("# tags\n#cats #dogs a\na b\n#x #cats",
         [["#cats", "#dogs", "a"], ["a", "b"], ["#cats", "#x"]]),
        ("item1,item2,item3\na,b,c\nb,c,", [["a", "b", "c"], ["b", "c"]]),
        ("0,1,2\na,b,c\nb,c,", [["a", "b", "c"], ["b", "c"]]),
        ("a,b,c\nNew York\tx,Zoë\nb\nc,a",
         [["a", "b", "c"], ["New York\tx", "Zoë"], ["b"], ["a", "c"]]),
        ("c,b,a\n,Zoë,York\n,,b\n,a,c", [["a", "b", "c"], ["York", "Zoë"], ["b"], ["a", "c"]]),
        ("x,a\nb,c,a\na,b", [["a", "x"], ["a", "b", "c"], ["a", "b"]]),
        ("a,b\nb,c\na,c", [["a", "b"], ["b", "c"], ["a", "c"]]),
    ],
)  # fmt: skip
def test_each_line_is_a_set(content, expected):
    sets = read(content)
    assert list(contents(sets).values()) == expected
    assert not sets.groups


def test_lines_are_named_by_their_place_in_the_file():
    assert read("a,b\n\nc").names == ["line 1", "line 3"]


@pytest.mark.parametrize(
    "content",
    [
        "p,a,b,c\nq,b\nr,c,a",
        "basket,items\np,a,b,c\nq,b\nr,c,a",
        "basket,items\np,a b c\nq,b\nr,c a",
        ",0,1,2\np,a,b,c\nq,b,,\nr,c,a,",
        '"","V1","V2","V3"\n"p","a","b","c"\n"q","b",NA,NA\n"r","c","a",NA',
        'p\t"a, b, c"\nq\tb\nr\tc, a',
    ],
)
def test_a_line_can_start_with_the_name_of_its_set(content):
    assert contents(read(content)) == {"p": ["a", "b", "c"], "q": ["b"], "r": ["a", "c"]}


@pytest.mark.parametrize("content", ["p\ta|b|x\nq\tc|x|a", "Werk;Begriff\np;a|b|x\nq;c|x|a"])
def test_lists_of_one_length_with_unknown_names_do_not_set_the_separator(content):
    assert contents(read(content)) == {"p": ["a", "b", "x"], "q": ["a", "c", "x"]}


def test_a_clock_names_the_sets_only_if_no_other_column_cuts_across_it():
    with pytest.raises(AmbiguityError, match="sets could be in column 1 or in column 3"):
        read("20,a,p\n20,b,q\n40,c,q\n40,a,r\n60,b,r")
    assert read("20,a,p\n20,b,p\n40,c,q\n40,a,q\n60,b,p").names == ["20", "40", "60"]


def test_the_description_of_a_gene_set_is_not_a_member():
    sets = read("".join(f"S{i}\thttp://example.org/{i}\ta\tb\n" for i in range(6)))
    assert contents(sets) == {f"S{i}": ["a", "b"] for i in range(6)}
    assert "Did not use 'column 2'." in sets.notes


def test_members_are_the_graphs_own_nodes_and_other_names_stay_text():
    assert contents(read("set,node\n1,2\n1,99\n2,2.0", NUMBERS)) == {"1": [2, "99"], "2": [2]}
    assert contents(read("100,2\n100,3\n101,4", NUMBERS)) == {"100": [2, 3], "101": [4]}
    assert list(contents(read("5 2 7 8\n3 4\n9", NUMBERS)).values()) == [[2, 5, 7, 8], [3, 4], [9]]
    assert contents(read(",0,1,2\n0,1,2,3.0\n1,4,5,", NUMBERS)) == {"0": [1, 2, 3], "1": [4, 5]}


@pytest.mark.parametrize(
    "content",
    [
        "0,1,2\n4,5,6.0\n7,,\n5,8,",
        ";0;1;2\n0;4;5,0;6,0\n1;7;;\n2;5;8,0;",
        '0,"[4, 5, 6]",2001\n1,[7],2001\n2,"[5, 8]",2002',
        'items\n"[4, 5, 6]"\n[7]\n"[5, 8]"',
        "[4, 5, 6]\n[7]\n[5, 8]",
        "4 5 6\t100\n7\t101\n5 8\t102",
        "0,p,4\n1,p,5\n2,p,6\n3,q,7\n4,r,5\n5,r,8",
        ",foo,bar\n0,20,4\n0,20,5\n0,20,6\n1,21,7\n2,22,5\n2,22,8",
    ],
)
def test_numbered_nodes_as_pandas_saves_them_read_alike(content):
    assert list(contents(read(content, NUMBERS)).values()) == [[4, 5, 6], [7], [5, 8]]


def test_json_lines_of_names_are_sets_and_other_spaces_do_not_matter():
    sets = read('["Lee, Cy", "New\xa0York"]\n["a"]')
    assert contents(sets) == {"line 1": ["Lee, Cy", "New York"], "line 2": ["a"]}


def test_nodes_go_by_their_ids_only_where_names_do_not_fit():
    graph = parse('graph [ node [ id 1 label "Ann" ] node [ id 2 label "Bob" ] ]')
    assert contents(read("p,1\np,2", graph)) == {"p": ["Ann", "Bob"]}
    assert contents(read("1,Ann\n1,Eve\n2,Eve", graph)) == {"1": ["Ann", "Eve"], "2": ["Eve"]}


def test_numbers_that_could_be_sets_or_nodes_need_the_layout():
    content = "1,2\n1,3\n2,4"
    with pytest.raises(gv.FormatError, match="Choose the layout 'rows' or 'lines'"):
        read(content, NUMBERS)
    assert contents(read(content, NUMBERS, layout="rows")) == {"1": [2, 3], "2": [4]}
    assert contents(read(content, NUMBERS, set_column="2", node_column="1"))["4"] == [2]
    assert len(read(content, NUMBERS, layout="lines")) == 3


def test_a_column_that_counts_the_lines_names_the_sets():
    sets = read("".join(f"{i} 20{' 21' * (i % 3)}\n" for i in range(12)), NUMBERS)
    assert contents(sets) == {str(i): [20] + [21] * (i % 3) for i in range(12)}
    assert "choose the layout 'lines'" in sets.notes[1]


def numbered_lines(ids):
    return "".join(f"{name} 20 21{' 22' * (i % 3)}\n" for i, name in enumerate(ids))


@pytest.mark.parametrize(
    "ids",
    [[1, 2], [1, 2, 4], [10, 15, 19], [3, 1, 2], ["1.0", "2.0", "3.0"], [*range(12), *range(12)]],
    ids=str,
)
def test_a_first_column_that_could_number_the_sets_needs_the_layout_at_any_length(ids):
    with pytest.raises(AmbiguityError, match="Choose the layout 'named-lines' or 'lines'"):
        read(numbered_lines(ids), NUMBERS)
    assert read(numbered_lines(ids), NUMBERS, layout="lines").members[0] == float(ids[0])
    assert (
        read(numbered_lines(ids), NUMBERS, layout="named-lines").members
        == [20, 21, 22][: len(ids) + 1]
    )
    assert len(read(numbered_lines(ids), NUMBERS, layout="lines").notes) == 1


@pytest.mark.parametrize("ids", [[1, 7], [5, 3, 9], [1, 1, 2, 2, 3], [4, 5, 6, 2]], ids=str)
def test_lines_that_start_with_any_numbers_have_no_note(ids):
    assert len(read(numbered_lines(ids), NUMBERS).notes) == 1


def test_a_few_lines_that_column_1_counts_need_the_layout():
    with pytest.raises(gv.FormatError, match="Choose the layout 'named-lines' or 'lines'"):
        read("1 4 7\n2 3 5 9\n3 0 2", NUMBERS)


def test_a_first_row_outside_the_graph_is_not_a_header():
    assert contents(read("p1,x\np2,a\np2,b")) == {"p1": ["x"], "p2": ["a", "b"]}
    assert contents(read("one,x\none,a")) == {"one": ["a", "x"]}
    assert contents(read("one,x\ntwo,a", header=False)) == {"one": ["x"], "two": ["a"]}


WORDY, NUMERIC = "a b c\nb c\nc a b York\n", "5 2 7 8\n3 4\n9 1 2\n3 5\n"


@pytest.mark.parametrize(
    ("title", "body", "graph"),
    [
        ("List of a few sets", WORDY, WORDS),
        ("Table 1", NUMERIC, NUMBERS),
        ("Top 3 4 lists", NUMERIC, NUMBERS),
        ("name,a,b,others,more", "p,a,b,c\nq,b\nr,c,a,b\n", WORDS),
    ],
)
def test_a_title_that_names_a_node_needs_the_header_option(title, body, graph):
    expected = list(contents(read(body, graph)).values())
    with pytest.raises(AmbiguityError, match=r"Line 1 .* could be a header or a set. Use header="):
        read(f"{title}\n{body}", graph)
    assert list(contents(read(f"{title}\n{body}", graph, header=True)).values()) == expected
    assert list(contents(read(f"{title}\n{body}", graph, header=False)).values())[1:] == expected


@pytest.mark.parametrize(
    "title", ["members", "sets", "Members of each set", "Sets of nodes", "concepts (from the text)"]
)
def test_the_words_of_a_title_do_not_name_columns_of_lines(title):
    sets = read(f"{title}\n{WORDY}")
    assert list(contents(sets).values()) == [["a", "b", "c"], ["b", "c"], ["York", "a", "b", "c"]]
    assert sets.names == ["line 2", "line 3", "line 4"]


@pytest.mark.parametrize("content", ["x,a,b\n" + "a,b\nc", "x,a\nb,c,a\ny,b\na"])
def test_a_first_set_that_is_partly_outside_like_others_has_no_note(content):
    assert len(read(content).notes) == 1


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["北京", "a"], "gbk"),
        (["数学", "物理"], "gbk"),
        (["서울", "a"], "euc_kr"),
        (["Şişli", "a"], "cp1254"),
        (["Dvořák", "a"], "cp1250"),
    ],
)
def test_the_nodes_settle_a_legacy_code_page(names, encoding):
    sets = read(f"{','.join(names)}\n{names[0]}".encode(encoding), nx.path_graph(names))
    assert sets.members == names
    assert "choose another encoding" in sets.notes[1]


def test_a_guessed_code_page_is_named_when_no_name_is_a_node():
    with pytest.raises(gv.FormatError, match="the encoding, which was guessed as cp1252"):
        read("Müller,Noël\nNoël".encode("cp1252"))


def test_numbers_and_errors_as_a_spreadsheet_writes_them_stay_in_their_sets():
    sets = read("#N/A,2,7,8\n3E+00,4\n1.2E+01,1,2", NUMBERS)
    assert list(contents(sets).values()) == [["#N/A", 2, 7, 8], [3, 4], [1, 12, 2]]


def test_a_guessed_header_names_the_option_that_keeps_it():
    assert "say that the file has no header" in read("A,B,C\na,b\nb,c,a").notes[1]


def test_groups_belong_to_sets():
    assert read("set,node,group\np,a,\np,b,g\nq,a,").groups == ["g", None]
    assert not read(ROWS, group_column=False).groups
    assert not read("order,item,quantity\np,a,1\nq,b,1\nr,b,2").groups
    by_item = read("order,item,category\np,a,fruit\np,b,bread")
    assert not by_item.groups
    assert "differs within a set" in by_item.notes[1]


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("set,node\np,x\np,y", {}, r"None of the names in the file \('x', 'y'\)"),
        ("x,y,z\ny,w", {}, "None of the names"),
        ("set,node,group\np,a,g\np,b,h", {}, "Line 3 puts the set 'p' in .* 'h', but line 2"),
        ("p,a\np,b\nq,a", {"header": True}, "is no header"),
        ("York,a\nb\nb,c,a", {"header": True}, "is no header"),
        ("set,node,year\np,a,1\np,Lee, Cy,1", {}, "Line 3 has 4 columns"),
        ("p,a\np,b\nq,Lee, Cy\nq,a", {}, "Line 3 has 3 columns"),
        ("set,node", {}, "no sets"),
        ("id,a,b,c\np,1,0,1\nq,0,1,1", {}, "a column for each node"),
        ('[["a", "b"], ["c"]]', {}, "JSON"),
        ("a\nb", {"layout": "rows"}, "one column"),
        (ROWS, {"node_column": "idea"}, "no column 'idea'. Choose 'paper'"),
        (ROWS, {"set_column": "year", "group_column": "year"}, "chosen twice"),
        (ROWS, {"layout": "wide"}, "no layout 'wide'"),
        (ROWS, {"set_column": 1}, "number as text"),
        (ROWS, {"group_column": True}, "group_column takes"),
    ],
)  # fmt: skip
def test_a_bad_file_or_option_is_refused_with_its_cause(content, options, cause):
    with pytest.raises(gv.InputError, match=cause):
        read(content, **options)


def test_the_reading_records_the_choices_even_of_a_failure():
    reading = ParseContext()
    read(ROWS, reading=reading)
    assert reading.used == {
        "encoding": "utf-8", "separator": ",", "header": True, "layout": "rows",
        "set_column": "paper", "node_column": "concept", "group_column": "year",
    }  # fmt: skip
    reading = ParseContext()
    with pytest.raises(gv.FormatError):
        read("1,2\n1,3", NUMBERS, reading)
    assert reading.offers["layout"] == list(LAYOUTS)
    assert reading.offers["node_column"] == ["column 1", "column 2"]
    assert reading.used["layout"] is None


@pytest.mark.parametrize("top", ["#", "# ", "~", "~ ", "Source: a survey\nDate: May\n\n"])
@pytest.mark.parametrize("titles", ["paper,concept,year", "Werk,Begriff,Jahr"])
@pytest.mark.parametrize("separator", ",\t")
def test_a_header_may_be_marked_or_stand_below_metadata(top, titles, separator):
    content = f"{top}{titles}\n{BODY}".replace(",", separator)
    first, second, _ = titles.split(",")
    for options in {}, {"header": True}, {"set_column": first, "node_column": second}:
        assert contents(read(content, **options)) == PAPERS


def test_rows_without_a_set_are_skipped_and_counted():
    sets = read("set,node\np1,a\n,b\nNA,c\np1,NaN")
    assert contents(sets) == {"p1": ["a"]}
    assert "Skipped 2 rows without a set" in sets.notes[1]
    assert read("set,node\nDE,a\nNA,c").names == ["DE", "NA"]


def test_nodes_numbered_from_one_are_matched_in_order_or_refused():
    graph = nx.path_graph(3)
    assert contents(read("set,node\np,1\np,2\nq,3", graph)) == {"p": [0, 1], "q": [2]}
    with pytest.raises(gv.FormatError, match="from 1, and the graph from 0"):
        read("set,node\np,1\nq,3", graph)


@pytest.mark.parametrize(
    ("content", "answer", "expected"),
    [
        ("a,b\na,c\nb,c\nb,York", {"layout": "rows"}, [["b", "c"], ["York", "c"]]),
        ("p,a,b\np,b,c\nq,c,a", {"layout": "rows", "node_column": "3"}, [["b", "c"], ["a"]]),
        ("u,a,s\nu,b,s\nu,c,t\nv,c,w", {"set_column": "3"}, [["a", "b"], ["c"], ["c"]]),
        ("x\na,b\ny\nb,c,a", {"header": False}, [["x"], ["a", "b"], ["y"], ["a", "b", "c"]]),
    ],
)
def test_a_doubt_is_a_question_for_the_option_that_settles_it(content, answer, expected):
    *given, asked = answer
    reading = ParseContext()
    with pytest.raises(AmbiguityError) as caught:
        read(content, reading=reading, **{option: answer[option] for option in given})
    assert caught.value.options == (asked,)
    assert asked in reading.offers
    assert reading.table.rows
    assert list(contents(read(content, **answer)).values()) == expected


@pytest.mark.parametrize(
    ("content", "roles"),
    [
        (ROWS, ["set", "node", "group"]),
        ("p,a,b\nq,c", ["set", "node", "node"]),
        ("set,node,group\np,a,g\np,b,h", ["set", "node", "group"]),
    ],
)
def test_the_preview_has_the_roles_even_of_a_failure(content, roles):
    reading = ParseContext()
    with contextlib.suppress(gv.FormatError):
        read(content, reading=reading)
    assert reading.table.roles == roles


def test_the_papers_corpus_reads_without_options():
    graph = gv.read_graph(shared_file("knowledge/links.csv"))
    sets = read_sets(shared_file("knowledge/mentions.csv.gz"), graph)
    assert (len(sets), sets.mentions.sum()) == (142_071, 547_866)
    assert sets.groups[sets.names.index("1508.07407")] == "2015"
