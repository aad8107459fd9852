"""Tables as researchers keep them."""

import csv
import io
import random

import pytest

from onehop.simulation.graphs import GraphError, load_graph
from tests.simulation.graph_samples import KITES, REFERRALS, TWO_MODE, kite
from tests.support.graphs import read


@pytest.mark.parametrize("case", KITES)
def test_each_layout_gives_the_kite(tmp_path, case):
    content, names = KITES[case]
    found = read(tmp_path, content)
    assert (found.ties, found.graph.nodes) == (kite(names), 4), found.account


def resavings(content):
    table = list(csv.reader(io.StringIO(content)))
    width = max(map(len, table))

    def saved(table, **dialect):
        csv.writer(text := io.StringIO(), **dialect).writerows(table)
        return text.getvalue()

    yield saved(table, delimiter=";").encode("utf-8-sig")
    yield saved(table, delimiter="\t").encode("utf-16")
    yield saved(table, quoting=csv.QUOTE_ALL)
    yield saved([["Spring wave", *[""] * (width - 1)], [""] * width, *table, [""] * width])
    yield saved([[*row, "", ""] for row in table])
    yield saved([["", *row] for row in table])
    yield saved([[cell.upper() for cell in table[0]], *table[1:]])


@pytest.mark.parametrize(
    "case",
    [
        "edges: row id",
        "edges: triples",
        "edges: Total,,21 under p",
        "matrix: bare",
        "matrix: labelled",
        "matrix: from pandas",
        "lists: numbered friends",
        "lists: among other answers",
        "lists: ids, with 0 for nobody",
    ],
)
def test_a_sheet_saved_in_another_way_gives_the_same(tmp_path, case):
    content, names = KITES[case]
    for resaved in resavings(content):
        assert read(tmp_path, resaved).ties == kite(names), resaved


@pytest.mark.parametrize(
    "seed", ["NA", "", "0", "-1", "seed", "Seed 2", "None", "NULL", "-", "999"]
)
@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("id,recruiter.id", "{0},{1}"),
        ("Referred by,Participant,Age", "{1},{0},30"),
        ("id,wave,coupons,parent_id", "{0},1,3,{1}"),
    ],
)
def test_seeds_have_no_recruiter(tmp_path, header, form, seed):
    referrals = [(1, seed), (2, 1), (3, 1), (4, seed), (5, 4), (6, seed)]
    content = "\n".join([header, *(form.format(*row) for row in referrals)])
    found = read(tmp_path, content, directed=True)
    assert (found.ties, found.graph.nodes) == ({"1>2", "1>3", "4>5"}, 6)


@pytest.mark.parametrize("content", REFERRALS)
def test_referrals_are_told_without_the_usual_headings(tmp_path, content):
    found = read(tmp_path, content, directed=True)
    assert (found.ties, found.graph.nodes) == ({"p>q", "p>r", "s>t"}, 5)


def test_a_square_sheet_of_coupons_is_no_matrix(tmp_path):
    rows = "1,5,,11,12\n2,3,11,13,14\n3,8,12,15,16\n4,2,15,17,18\n5,4,17,19,20\n"
    found = read(tmp_path, "id,netsize,own.coupon,coupon.1,coupon.2\n" + rows)
    assert found.graph.edges == 4, found.account


def test_a_recruiter_with_no_row_is_pointed_out(tmp_path):
    found = read(tmp_path, "Volunteer,Brought by\np,Staff\nq,p\n", directed=True)
    assert found.ties == {"Staff>p", "p>q"}
    assert "with no row, who are taken to be people: 'Staff'." in found.account


@pytest.mark.parametrize("case", TWO_MODE)
def test_two_kinds_of_node_stay_apart(tmp_path, case):
    graph = read(tmp_path, TWO_MODE[case]).graph
    assert sorted(filter(None, graph.degrees)) == [1, 1, 2, 2, 2]


@pytest.mark.parametrize(
    ("content", "ties"),
    [
        ("1 2 5\n2 3 1\n3 4 7\n", "1-2 2-3 3-4"),
        ("1 2 5\n2 3 4\n3 1 7\n", "1-2 2-3 1-3"),
        ("0 1 2\n0 2 3\n0 3 1\n", "0-1 0-2 0-3"),
        ("1 2 1\n2 3 1\n3 4 1\n4 2 1\n", "1-2 2-3 3-4 2-4"),
        ("p,q,kin\nq,r,work\nr,p,kin\n", "p-q q-r p-r"),
        ("p,q,f,m\nq,r,m,f\nr,s,f,f\n", "p-q q-r r-s"),
        ("Shell,Total\nEni,Shell\nTotal,Eni\n", "Shell-Total Eni-Shell Eni-Total"),
        ("source,a\na,target\nsource,target\n", "a-source a-target source-target"),
        ("id,friend_id,score\n1,2,3\n2,3,1\n3,1,2\n", "1-2 2-3 1-3"),
        ("p,q,1,2\np,r,1,2\nq,s,1,2\n", "p-q p-r q-s"),
        ("GO:1 GO:2\nGO:2 GO:3\n", "GO:1-GO:2 GO:2-GO:3"),
        ("from,to\np,NA\np,q\nq,r\nr,NA\n", "p-q q-r"),
    ],
)
def test_an_edge_list_that_resembles_something_else_is_still_one(tmp_path, content, ties):
    assert read(tmp_path, content).ties == set(ties.split())


@pytest.mark.parametrize("order", ["sorted", "shuffled"])
@pytest.mark.parametrize(
    "form",
    [
        "{a} {b} {w}",
        "{a},{b},{w},{t},{u}",
        "{n},{a},{b}",
        "{n},{a},{b},{w}",
        "{t} {a} {b}",
        "{a} r{w} {b}",
    ],
)
def test_a_long_file_is_told_from_its_first_rows(tmp_path, form, order):
    graph, rng = load_graph("social:nodes=300"), random.Random(0)
    pairs = list(zip(*graph.edge_ends(), strict=True))
    if order == "shuffled":
        rng.shuffle(pairs)
    lines = [
        form.format(a=a, b=b, n=n, w=rng.randint(1, 9), t=9000 + n // 3 * 20, u=9020 + n // 3 * 20)
        for n, (a, b) in enumerate(pairs)
    ]
    assert read(tmp_path, "\n".join(lines)).ties == {f"{a}-{b}" for a, b in pairs}


@pytest.mark.parametrize(
    ("content", "usual", "flag", "options", "other"),
    [
        (
            "0 1 2\n1 2 3\n2 3 1\n3 5 1\n",
            "0-1 1-2 2-3 3-5",
            "--columns 2,3",
            {"columns": [2, 3]},
            "1-2 2-3 1-3 1-5",
        ),
        ("wer,wen\np,q\nq,r\n", "wen-wer p-q q-r", "--header", {"header": True}, "p-q q-r"),
        ("4 3\n1 2\n2 3\n3 4\n", "1-2 2-3 3-4", "--no-header", {"header": False}, "1-2 2-3 3-4"),
        (
            "1 0\n2 1\n3 1\n",
            "0-1 1-2 1-3",
            "--layout referrals",
            {"layout": "referrals"},
            "1-2 1-3",
        ),
        ("id,boss\np,NA\nq,p\n", "p-q", "--layout edges", {"layout": "edges"}, "NA-p p-q"),
        ("0 2 5\n2 0 3\n5 3 0\n", "1-2 1-3 2-3", "--layout edges", {"layout": "edges"}, "0-2 3-5"),
        (
            "1 2 3\n2 3 1\n3 1 2\n",
            "1-2 2-3 1-3",
            "--layout lists",
            {"layout": "lists"},
            "1-2 2-3 1-3",
        ),
        (
            "name,friend,rival\np,q,r\nq,r,p\nr,,\n",
            "p-q q-r",
            "--columns 1,2,3",
            {"columns": [1, 2, 3]},
            "p-q q-r p-r",
        ),
        (
            "wer wo\n1 1\n1 2\n",
            "1-2",
            "--layout two-mode",
            {"layout": "two-mode"},
            "wer 1-wo 1,wer 1-wo 2",
        ),
    ],
)
def test_a_second_reading_is_named_with_its_flag(tmp_path, content, usual, flag, options, other):
    found, decided = read(tmp_path, content), read(tmp_path, content, **options)
    assert found.ties == set(usual.split())
    assert f"If so, give {flag}." in found.account
    assert decided.ties == set(other.split("," if "," in other else None))
    assert f"give {flag}" not in decided.account


def test_the_account_names_the_columns_used_and_left(tmp_path):
    assert read(tmp_path, "id,from,to\n1,5,6\n2,6,7\nTotal,2\n").account == (
        "Read as an edge list: 3 nodes and 2 mutual ties. "
        "Ties go from column 2 ('from') to column 3 ('to'). Left unread: column 1 ('id'). "
        "The data begins below line 1. The closing line 'Total,2' was passed over."
    )


def test_columns_are_chosen_by_heading_or_number(tmp_path):
    content = "name,friend1,friend2,rival\np,q,r,s\nq,r,,s\n"
    assert read(tmp_path, content, columns=["NAME", "4"], directed=True).ties == {"p>s", "q>s"}
    assert read(tmp_path, content, columns=["name", "friend2", "rival"]).ties == {
        "p-r",
        "p-s",
        "q-s",
    }


def test_a_matrix_is_directed_from_row_to_column(tmp_path):
    assert read(tmp_path, ",p,q,r\nq,0,0,1\np,0,1,0\nr,0,1,0\n", directed=True).ties == {
        "p>q",
        "q>r",
        "r>q",
    }


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("0 1 1 0\n1 0 1 0\n1 1 0 1\n", {}, "matrix is cut off"),
        ("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0", {}, "row 4 of the matrix is shorter"),
        ("New York Boston\nBoston Salt Lake City\nBoston Reno\n", {}, "names may hold spaces"),
        ("name,friend1,friend2\np,q,r\n,p,q\n", {}, "line 3 lists 'p', but does not say who"),
        ("a,b\np,q\n", {"layout": "matrix"}, "no matrix"),
        (
            "from,to\np,q\n",
            {"columns": ["from", "too"]},
            r"no column 'too'; there are 1 \('from'\)",
        ),
        ("from,to\np,q\n", {"columns": [1, 1]}, "two different columns"),
        ("1 2\n", {"layout": "tree"}, "not a layout"),
        ("digraph g {\n a -> b\n}", {}, "DOT"),
        ("1 Ada\n2 Bo\n#\n1 2\n", {}, "TGF"),
        ("0,1,1,0\n1,0,#REF!,0\n1,1,0,1\n0,0,1,0\n", {}, "'#REF!' on line 2 is not a number"),
        ("who,p,q,r,town\np,0,1,1,Ely\nq,1,0,0,Rye\nr,1,0,0,Ely\n", {}, "'Ely' on line 2 is not"),
        ("p,q,r,who\n0,1,1,p\n1,0,0,q\n1,0,0,r\n", {}, "labels are not in the first column"),
        (",p,q,r\np,,kin,\nq,kin,,work\nr,,work,\n", {}, "looks like a matrix, but 'kin'"),
        ("dl n=4\ndata:\n0 1\n", {}, "UCINET"),
    ],
)
def test_what_cannot_be_read_safely_is_refused(tmp_path, content, options, message):
    with pytest.raises(GraphError, match=message):
        read(tmp_path, content, **options)
