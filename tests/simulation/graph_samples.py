"""Small graphs as researchers keep them. Most tables hold a kite: a triangle with a tail."""

KITE = [(0, 1), (1, 2), (0, 2), (2, 3)]
LETTERS = "pqrs"
NUMBERS = ["21", "22", "23", "24"]
COUNTED = "1234"
PEOPLE = ["Ada Finch", "Bo Wren", "Cy Lark", "Di Tern"]


def kite(names):
    return {"-".join(sorted([names[a], names[b]])) for a, b in KITE}


def rows(form, names, header=""):
    """`form` may use a, b, the row's number n and an irregular number w."""
    lines = [
        form.format(a=names[a], b=names[b], n=n, m=n + 1, w=(7, 2, 7, 5)[n])
        for n, (a, b) in enumerate(KITE)
    ]
    return "\n".join([header] * bool(header) + lines) + "\n", names


EDGE_LISTS = {
    "row id": rows("{m},{a},{b}", NUMBERS, "id,member_id,friend_id"),
    "row id that overlaps the nodes": rows(
        "{m},{a},{b},2020-01-0{m}", COUNTED, "id,user_id,friend_id,since"
    ),
    "row id over twins": rows("{m},{a},{b}", COUNTED, "id,user1,user2"),
    "row id over a pair of friends": rows("{m},{a},{b}", NUMBERS, "id,friend_a,friend_b"),
    "row id and unknown headings": rows("{m};{a};{b}", COUNTED, "Nr;wer;wen"),
    "all headings unknown": rows("{m};{a};{b}", NUMBERS, "lfd;wer;wen"),
    "row id and no header": rows("{m} {a} {b}", NUMBERS),
    "index from 0 and no header": rows("{n},{a},{b}", COUNTED),
    "index before names": rows("{n},{a},{b}", LETTERS),
    "ids with letters": rows("e{m},{a},{b},{w}", NUMBERS, "edge,u,v,weight"),
    "ids with letters and no header": rows("e{m},{a},{b}", LETTERS),
    "# for a heading": rows("{m},{a},{b}", PEOPLE, "#,From,To"),
    "two indexes": rows("{n},{n},{a},{b}", COUNTED, ",Unnamed: 0,u,v"),
    "pandas with no names": rows("{n},{a},{b},{w}", NUMBERS, ",0,1,2"),
    "pandas with no index": rows("{a},{b}", LETTERS, "0,1"),
    "R": rows('"{m}","{a}","{b}"', LETTERS, '"","V1","V2"'),
    "R with no corner": rows('"{m}" {a} {b}', NUMBERS, '"X1" "X2"'),
    "date first": rows("2021-03-0{m} 10:00,{a},{b}", NUMBERS),
    "clock first": rows("{m}40 {a} {b} 3B 3B", NUMBERS),
    "epoch first": rows("16000000{n}0,{a},{b}", LETTERS, "time,caller,callee"),
    "weight first": rows("0.{w} {a} {b}", NUMBERS),
    "attributes between": rows("{a},{w},{b},{w}", LETTERS, "ego_id,ego_age,alter_id,alter_age"),
    "SIF": rows("{a} pp {b}", LETTERS),
    "SIF with tabs": rows("{a}\tworks with\t{b}", PEOPLE),
    "SIF of numbers": rows("{a} pd {b}", NUMBERS),
    "Cytoscape's edge names": rows("{a} (kind {w}) {b}", PEOPLE),
    "a table's own key": rows("{m},{a},{b}", COUNTED, "friendship_id,requester_id,addressee_id"),
    "things of one kind": rows("{a},{b}", COUNTED, "paper,cited_paper"),
    "names of one kind": rows("{a},{b}", PEOPLE, "author,coauthor"),
    "parents and children": rows("{a},{b}", "0123", "parent,child"),
    "triples": rows("{a},kind{w},{b}", PEOPLE, "subject,predicate,object"),
    "kind under a heading": rows("{a},kind{n},{b}", LETTERS, "person,relation,other"),
    "kind first": rows("likes {a} {b}", LETTERS),
    "DIMACS": rows("e {a} {b}", COUNTED, "c a kite\np edge 4 4"),
    "arrows": rows("{a} -> {b}", PEOPLE),
    "tight arrows": rows("{a}->{b}", LETTERS),
    "dashes": rows("{a} -- {b}", PEOPLE),
    "tuples": rows("({a}, {b})", NUMBERS),
    "tuples of names": rows("('{a}', '{b}'),", PEOPLE),
    "grid nodes": rows("{a} {b} {{}}", ["(0, 0)", "(0, 1)", "(1, 0)", "(1, 1)"]),
    "grid nodes and commas": rows("{a},{b}", ["(0, 0)", "(0, 1)", "(1, 0)", "(1, 1)"]),
    "remarks in brackets": rows("{a} {b}", ["Ada (work)", "Bo", "Cy (gym club)", "Di"]),
    "square brackets": rows("{a},{b}", ["[Ada]", "[Bo] Wren", "Cy [2]", "{Di}"]),
    "full names": rows("{a} {b}", PEOPLE),
    "full names from networkx": rows("{a} {b} {{'weight': {w}}}", PEOPLE),
    "full names and a verb": rows("{a} knows {b}", PEOPLE),
    "quoted names": rows('"{a}" "{b}" {w}', PEOPLE),
    "aligned names": rows("{a:16}{b}", ["Ada", "Bo van Wren", "Cy Lark", "Di"]),
    "hashtags": rows("{a},{b}", ["#ada", "#bo", "cy", "#di"], "source,target"),
    "names like headings": rows("{a} {b}", ["user1", "user2", "user3", "user4"]),
    "Markdown": rows("| {a} | {b} |", PEOPLE, "| From | To |\n|---|:--:|"),
    "a title alone": rows("{a},{b}", LETTERS, "Our network"),
    "the kind of tie inside an arrow": rows("{a}-[:KNOWS]->{b}", LETTERS),
    "codes of countries": rows("{a},{b}", ["US", "NA", "ZA", "NO"]),
    "the size first": rows("{a} {b}", NUMBERS, "4 4"),
    "the size on two lines": rows("{a} {b}", NUMBERS, "4\n4"),
}
TOTALS = [
    "Total,,21",
    "TOTAL,4",
    "Grand Total,4,21",
    ",Sum,21",
    "Total: 4 edges",
    "(4 rows)",
    "Total,Total,21",
    ",,21",
    "Gesamtergebnis,,21",
    "Total,,21\nAverage,,5.25",
    "4 rows in set (0.01 sec)",
]
EDGE_LISTS |= {
    f"{total} under {names[0]}": (rows("{a},{b},{w}", names, "from,to,n")[0] + total, names)
    for total in TOTALS
    for names in (NUMBERS, LETTERS)
}

MATRICES = {
    "facts about each person first": (
        "name,sex,age,p,q,r,s\np,F,31,0,1,1,0\nq,M,40,1,0,1,0\nr,F,27,1,1,0,1\ns,M,52,0,0,1,0\n",
        LETTERS,
    ),
    "bare": ("0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", COUNTED),
    "weighted": ("0 2.5 7 0\n2.5 0 1 0\n7 1 0 3\n0 0 3 0\n", COUNTED),
    "from NumPy": ("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n".replace("1", "1.000e+00"), COUNTED),
    "ones on the diagonal": ("1 1 1 0\n1 1 1 0\n1 1 1 1\n0 0 1 1\n", COUNTED),
    "upper half": ("0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", COUNTED),
    "its size first": ("4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", COUNTED),
    "yes and no": (",p,q,r,s\np,,Y,Y,N\nq,Y,,Y,N\nr,Y,Y,,Y\ns,N,N,Y,\n", LETTERS),
    "margins": (
        ",p,q,r,s,All\np,0,1,1,0,2\nq,1,0,1,0,2\nr,1,1,0,1,3\ns,0,0,1,0,1\nAll,2,2,3,1,8\n",
        LETTERS,
    ),
    "lower triangle": ("0\n1 0\n1 1 0\n0 0 1 0\n", COUNTED),
    "labelled": (",p,q,r,s\np,0,1,1,0\nq,1,0,1,0\nr,1,1,0,1\ns,0,0,1,0\n", LETTERS),
    "a word in the corner": ("name,p,q,r,s\np,-,1,1,\nq,1,-,1,\nr,1,1,-,1\ns,,,1,-\n", LETTERS),
    "crosses": (",p,q,r,s\np,,x,X,\nq,,,x,\nr,,,,x\ns,,,,\n", LETTERS),
    "no corner": ("p q r s\np 0 1 1 0\nq 1 0 1 0\nr 1 1 0 1\ns 0 0 1 0\n", LETTERS),
    "rows in another order": (",p,q,r,s\ns,0,0,1,0\nr,1,1,0,1\np,0,1,1,0\nq,1,0,1,0\n", LETTERS),
    "only columns labelled": ("p,q,r,s\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", LETTERS),
    "only rows labelled": ("p,0,1,1,0\nq,1,0,1,0\nr,1,1,0,1\ns,0,0,1,0\n", LETTERS),
    "from pandas": (",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n", "0123"),
    "from pandas with no index": ("0,1,2,3\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", "0123"),
    "from R": (
        '"","V1","V2","V3","V4"\n"1",0,1,1,0\n"2",1,0,1,0\n"3",1,1,0,1\n"4",0,0,1,0\n',
        COUNTED,
    ),
    "ids for labels": ("id,21,22,23,24\n21,0,2,1,0\n22,2,0,1,0\n23,1,1,0,4\n24,0,0,4,0\n", NUMBERS),
    "ids and no row labels": ("21,22,23,24\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", NUMBERS),
    "decimal commas": (";p;q;r;s\np;0;0,5;1;0\nq;0,5;0;1;0\nr;1;1;0;1\ns;0;0;1;0,0\n", LETTERS),
    "a title and totals": (
        "Who knows whom,,,,,\n,p,q,r,s,Total\np,0,1,1,0,2\nq,1,0,1,0,2\nr,1,1,0,1,3\ns,0,0,1,0,1\n"
        "Total,2,2,3,1,8\n",
        LETTERS,
    ),
}

LISTS = {
    "a name in two columns": (
        "Surname,Forename,Friend 1,Friend 2\nFinch,Ada,Bo Wren,Cy Lark\nWren,Bo,Cy Lark,\n"
        "Lark,Cy,Di Tern,\n",
        PEOPLE,
    ),
    "words for nobody": ("name,friend1,friend2\np,q,r\nq,r,keiner\nr,s,don't know\n", LETTERS),
    "a question with yes and no": ("name,Q1,Q2,Q3\np,q,r,yes\nq,r,,no\nr,s,p,yes\n", LETTERS),
    "who else": ("Name,Your best friend?,Who else?\np,q,r\nq,r,\nr,s,\n", LETTERS),
    "numbered friends": ("pupil,Friend 1,Friend 2\np,q,r\nq,r,\nr,s,\ns,,\n", LETTERS),
    "among other answers": (
        "Timestamp,Your name,Age,First friend,Second friend,Town\n1/2/2021 10:00,Ada Finch,31,"
        "Bo Wren,Cy Lark,Ely\n1/2/2021 10:05,Bo Wren,40,Cy Lark,N/A,Ely\n"
        "1/2/2021 11:00,Cy Lark,31,,Di Tern,Rye\n",
        PEOPLE,
    ),
    "ids, with 0 for nobody": (
        "id,sex,nom1,nom2,nom3\n1,1,2,3,0\n2,2,3,0,0\n3,1,4,0,0\n4,2,0,0,0\n",
        COUNTED,
    ),
    "ids, with codes for nobody": (
        "id,friend1,friend2\n21,22,23\n22,23,-99\n23,24,NA\n24,999,999\n",
        NUMBERS,
    ),
    "ids and no gaps": ("id,friend1,friend2\n1,2,3\n2,1,3\n3,4,1\n", COUNTED),
    "each friend's details": (
        "ego,alter1,alter1_age,alter2,alter2_age\n21,22,23,23,24\n22,23,24,,\n23,24,21,,\n",
        NUMBERS,
    ),
    "typed with any capitals": ("name,friend1,friend2\np,Q,R\nq,r,\nr,S,\ns,,\n", LETTERS),
    "a row id too": ("id,name,friend_1,friend_2\n1,p,q,r\n2,q,r,\n3,r,s,\n", LETTERS),
    "one heading again and again": ("name,contact,contact\np,q,r\nq,r,\nr,s,\n", LETTERS),
    "headings we do not know": ("Wer,Wahl 1,Wahl 2\np,q,r\nq,r,\nr,s,\n", LETTERS),
    "questions for headings": ("Name,Lunch with?,Study with?\np,q,r\nq,r,p\nr,s,\n", LETTERS),
    "no header": ("p,q,r\nq,r,\nr,s,\n", LETTERS),
    "several in a cell": (
        'name,friends\nAda Finch,"Bo Wren, Cy Lark"\nBo Wren,Cy Lark\nCy Lark,Di Tern\nDi Tern,\n',
        PEOPLE,
    ),
    "semicolons in a cell": ("id,knows\n21,22;23\n22,23\n23,24\n", NUMBERS),
    "Python's lists": ("node,neighbors\np,\"['q', 'r']\"\nq,['r']\nr,['s']\ns,[]\n", LETTERS),
    "adjacency list": ("1 2 3\n2 3\n3 4\n4\n", COUNTED),
    "adjacency list of names": ("p q r\nq p r\nr p q s\ns r\n", LETTERS),
    "colons": (
        "Ada Finch: Bo Wren, Cy Lark\nBo Wren: Cy Lark\nCy Lark: Di Tern\nDi Tern:\n",
        PEOPLE,
    ),
    "colons and spaces": ("1: 2 3\n2: 3\n3: 4\n", COUNTED),
    "SIF with several targets": ("p pp q r\nq pp r\nr pd s\ns\n", LETTERS),
}
KITES = {
    **{f"edges: {name}": case for name, case in EDGE_LISTS.items()},
    **{f"matrix: {name}": case for name, case in MATRICES.items()},
    **{f"lists: {name}": case for name, case in LISTS.items()},
}


REFERRALS = [
    "id,degree,own coupon,coupon1,coupon2\np,5,,11,12\nq,3,11,13,14\nr,8,12,15,16\n"
    "s,2,,17,18\nt,4,17,19,20\n",
    "p,NA\nq,p\nr,p\ns,NA\nt,s\n",
    "p,\nq,p\nr,p\ns,\nt,s\n",
    "source,target\n,p\np,q\np,r\n,s\ns,t\n",
    "row,name,invited_by\n1,p,\n2,q,p\n3,r,p\n4,s,\n5,t,s\n",
    "id,coupon,coupon1,coupon2\np,,101,102\nq,101,103,104\nr,102,,\ns,seed,105,106\nt,106,107,\n",
]

PATH = "1 1\n1 2\n2 2\n2 3\n"
TWO_MODE = {
    "KONECT": "% bip unweighted\n% 4 2 3\n" + PATH,
    "KONECT with weights": "% bip posweighted\n" + PATH.replace("\n", " 3 1200000000\n"),
    "headings": "userId movieId rating\n" + PATH.replace("\n", " 4.5\n"),
    "a comment": "# Bipartite graph of clubs\n" + PATH,
    "headings over names": "actor,movie\nAda,Up\nAda,Jaws\nBo,Jaws\nBo,Big\n",
    "numbered things": "name,club 1,club 2\nAda,chess,choir\nBo,choir,darts\n",
    "things in one cell": "name,clubs\nAda,chess;choir\nBo,choir;darts\n",
    "the thing first": "event_id person_id\n" + PATH,
    "Matrix Market": "%%MatrixMarket matrix coordinate pattern general\n2 3 4\n" + PATH,
    "labelled matrix": ",chess,choir,darts\nAda,1,1,0\nBo,0,1,1\n",
    "tall matrix": "name,chess,choir\nAda,x,\nBo,x,x\nCy,,x\n",
    "numbered matrix": ",1,2,3\n1,1,1,0\n2,0,1,1\n",
    "bare matrix": "1 0\n1 1\n0 1\n".replace("\n", " 0 0\n"),
    "names": "Ada,chess\nAda,choir\nBo,choir\nBo,darts\n",
}


NODES = '<node id="a"/><node id="b"/><node id="c"/>'
EDGES = '<edge source="a" target="b"/><edge source="b" target="c"/>'
GRAPHML = f'<graphml><graph edgedefault="undirected">{NODES}{EDGES}</graph></graphml>'
GEXF = f"<gexf><graph><nodes>{NODES}</nodes><edges>{EDGES}</edges></graph></gexf>"
GML = (
    'graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] node [ id 2 label "c" ]\n'
    "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"
)
VERTICES = '*Vertices 3\n1 "a" 0.1 0.2 0.5\n2 b\n3 "c" ic Red\n'
PAJEK = VERTICES + "*Edges\n1 2\n2 3\n"
PATHS = {
    "GraphML with no namespace": GRAPHML,
    "GraphML in UTF-16": f'<?xml version="1.0" encoding="UTF-16"?>\n{GRAPHML}'.encode("utf-16"),
    "GraphML after a blank line": f'\n<?xml version="1.0"?><!-- note -->{GRAPHML}',
    "GraphML with odd data": GRAPHML.replace(
        "<graph ", '<key id="k" attr.type="int"/><graph '
    ).replace('"a"/>', '"a"><data key="k">NA</data><data key="none"/><port name="p"/></node>', 1),
    "GraphML with a nested graph": GRAPHML.replace(
        NODES + EDGES, f'<node id="a"><graph><node id="b"/><node id="c"/>{EDGES}</graph></node>'
    ),
    "GraphML from igraph": '<graphml><key id="v" for="node" attr.name="name"/><graph>'
    + "".join(f'<node id="n{n}"><data key="v">{name}</data></node>' for n, name in enumerate("abc"))
    + '<edge source="n0" target="n1"/><edge source="n1" target="n2"/></graph></graphml>',
    "GEXF of any version": GEXF.replace("<gexf>", '<gexf xmlns="http://gexf.net/1.2">'),
    "GEXF with a repeated edge": GEXF.replace(EDGES, EDGES * 2),
    "GML with a creator": f'Creator "someone, on a day"\nVersion 1\n{GML}'.replace(
        "graph [", "graph\n["
    ),
    "GML with a repeated edge": GML.replace("edge [", "edge [ source 1 target 2 ] edge [", 1),
    "GML with odd attributes": GML.replace("id 1", 'id 1 _x 1e-5 a.b "]" graphics [ id 7 w -inf ]'),
    "Pajek": PAJEK,
    "Pajek with a title": f"% note\n*Network trial\n{PAJEK.upper().lower()}".replace("\n", "\r\n"),
    "Pajek with empty arcs": VERTICES + "*Arcs\n*Edges\n1 2 1.5\n\n2 3 2 c Blue\n",
    "Pajek with relations": VERTICES + '*Arcs :1 "likes"\n1 2\n*Arcs :2 "helps"\n2 3\n',
    "Pajek's lists": VERTICES + "*Edgeslist\n2 1 3\n",
    "Pajek's matrix": VERTICES + "*Matrix\n0 1 0\n1 0 1\n0 1 0\n",
    "Pajek with two modes": '*Vertices 3 1\n1 "b"\n2 "a"\n3 "c"\n*Matrix\n1 1\n',
    "Pajek's project": PAJEK + "*Partition sex\n*Vertices 3\n1\n2\n1\n",
}
