//! The corners of each format's specification, and the habits of the programs that write it.

use super::*;

const PATH: &str = "1-2 2-3";

#[test]
fn matrix_market() {
    let cases = [
        ("coordinate pattern general\n3 3 3\n1 2\n2 1\n3 2\n", PATH),
        ("coordinate integer skew-symmetric\n3 3 2\n2 1 -4\n3 2 5\n", PATH),
        ("coordinate complex hermitian\n3 3 3\n2 1 0 1\n3 2 1 0\n3 1 0 0\n", PATH),
        ("Coordinate REAL General\n%\n\n3 3 3\n1 2 1.5D+00\n\n2 3 -.5\n1 1 7\n", PATH),
        ("coordinate real symmetric\n4 4 2\n1 2 1\n2 3 1\n", "1-2 2-3 of 4 nodes, 2 edges"),
        ("coordinate pattern general\n1 2 2\n1 1\n1 2\n", "c1-r1 c2-r1"),
        ("array real general\n3 3\n0\n1\n0\n0\n0\n1\n0\n0\n0\n", PATH),
        ("array integer symmetric\n3 3\n9\n1\n0\n9\n1\n9\n", PATH),
        ("array real skew-symmetric\n3 3\n1\n0\n-1\n", PATH),
        ("array complex hermitian\n3 3\n0 0\n0 1\n0 0\n0 0\n1 1\n0 0\n", PATH),
        ("array real general\n2 3\n1\n0\n1\n1\n0\n1\n", "c1-r1 c2-r1 c2-r2 c3-r2"),
    ];
    for banner in ["%%MatrixMarket matrix", "%MatrixMarket matrix", "% a remark\n%%matrixmarket matrix"] {
        cases.iter().for_each(|(text, expected)| assert_read(&plain(), &[(&format!("{banner} {text}"), expected)]));
    }
    let uneven = "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 1\n2 1 2\n2 3 4\n";
    assert_read(&weighted(), &[(uneven, "1-2:1.5 2-3:4")]);
}

#[test]
fn pajek() {
    assert_read(
        &plain(),
        &[
            ("*vertices 3\n*edgeslist\n2 1 3\n", PATH),
            ("A title\n*VERTICES\t3\n*Arcslist\n1 2\n2 -1 3\n3\n", PATH),
            ("*Vertices 3\n*Arcs\n*Edges 2\n1 2 [1-4]\n2 3 0\n", PATH),
            ("*Vertices 3\n*Links\n1 2\n2 3\n", PATH),
            ("*Vertices 3\n*Matrix\n0 1 0 1\n0 1 0 1 0\n", PATH),
            ("*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3"),
            ("*Vertices 4\n*Edges\n1 2\n2 3\n", "1-2 2-3 of 4 nodes, 2 edges"),
            ("*Vertices 3\n1 \"x y\"\n2 \"x y\"\n3 z\n*Edges\n1 2\n2 3\n", PATH),
            ("*Vertices 2\n2 \"x y\"\n1 z\n*Edges\n1 2\n", "x y-z"),
        ],
    );
}

#[test]
fn dimacs_and_metis() {
    assert_read(
        &plain(),
        &[
            ("c x\np edge 3 2\nn 1 5\ne 1 2\ne 2 3\n", PATH),
            ("p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH),
            ("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH),
            ("p edge 3 4\ne 1 2\ne 2 3\n", PATH),
            ("p tw 3 2\n1 2\n2 3\n", PATH),
            ("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 5\n", PATH),
            ("3 2\n2\n1 3\n2\n", PATH),
            ("3 2 0\n2\n1 3\n2\n", PATH),
            ("3 2 1\n2 9\n1 9 3 8\n2 8\n", PATH),
            ("3 2 10\n3 2\n3 1 3\n1 2\n", PATH),
            ("3 2 011\n3 2 9\n3 1 9 3 8\n1 2 8\n", PATH),
            ("3 2 100\n3 2\n3 1 3\n1 2\n", PATH),
            ("3 2 110 2\n1 1 1 2\n1 1 1 1 3\n1 1 1 2\n", PATH),
            ("5 2\n\n3\n2 4\n3\n\n", "2-3 3-4 of 5 nodes, 2 edges"),
            ("4 2\n2\n1 3\n2", "1-2 2-3 of 4 nodes, 2 edges"),
        ],
    );
    assert_eq!(spelled(&read(&plain(), "ring.graph", "3 3\n2 3\n1 3\n1 2\n")), "1-2 1-3 2-3");
    assert_eq!(spelled(&read(&plain(), "ring.edges", "3 3\n2 3\n1 3\n1 2\n")), "1-2 1-3 2-3");
    assert_eq!(spelled(&read(&plain(), "list.graph", "1 2\n2 3\n3 4\n")), "1-2 2-3 3-4");
}

#[test]
fn graph6_and_its_relatives() {
    let long = format!("~??~_{}\n", "?".repeat(325));
    assert_read(
        &plain(),
        &[
            // The three examples of nauty's formats.txt.
            ("DQc\n", "0-2 0-4 1-3 3-4"),
            (":Fa@x^\n", "0-1 0-2 1-2 of 7 nodes, 4 edges"),
            ("&DI?AO?\n", "0-2 0-4 1-3 3-4"),
            (">>graph6<<DQc", "0-2 0-4 1-3 3-4"),
            (&long, "0-1 of 63 nodes, 1 edges"),
        ],
    );
}

#[test]
fn gml_and_xml() {
    let graphml = |body: &str| format!("<graphml><graph>{body}</graph></graphml>");
    assert_read(
        &plain(),
        &[
            ("graph [ edge\u{a0}[ source 1 target 2 ] edge [ source\u{a0}2 target 3 ] ]", PATH),
            ("graph[node[id 1]node[id 2]node[id 3]edge[source 1 target 2]edge[source 2 target 3]]", PATH),
            ("graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 ] ]", "1-2"),
            (
                "graph [ node [ id 1 label \"&#233;\" ] node [ id 2 label \"a\nb\" ] edge [ source 1 target 2 ] ]",
                "a\nb-é",
            ),
            ("graph [ node [ id 1 label \"2\" ] node [ id 2 label \"C:\\\" ] edge [ source 1 target 2 ] ]", "2-C:\\"),
            (&graphml(r#"<edge source="a&amp;b" target="c"/><node id="c"/><node id="a&#38;b"/>"#), "a&b-c"),
            (
                &graphml(r#"<node id="1"><data key="x"><node id="no"/></data></node><edge source="1" target="2"/>"#),
                "1-2",
            ),
            (r#"<g:graphml xmlns:g="x"><g:graph><g:edge source="1" target="2"/></g:graph></g:graphml>"#, "1-2"),
            (
                r#"<!DOCTYPE graphml [<!ENTITY e "x">]><graphml><graph><edge source="&e;" target="2"/></graph></graphml>"#,
                "&e;-2",
            ),
            ("<x:a> <x:b>\n<x:b> <x:c>\n", "<x:a>-<x:b> <x:b>-<x:c>"),
        ],
    );
}

#[test]
fn dot() {
    assert_read(
        &plain(),
        &[
            ("digraph{1->2->3}", PATH),
            ("# 1 \"cpp\"\nDiGraph G { {1 3} -> 2; }", PATH),
            ("graph { 1, 3 -- 2 }", PATH),
            ("graph { subgraph s { 1 } subgraph s { 3 } -- 2 }", PATH),
            ("graph { a -- { b -- c } }", "a-b a-c b-c"),
            ("graph { {rank=same; a b} -- {c; d} }", "a-c a-d b-c b-d"),
            ("graph { \"a:b\" -- a:b; \"node\" -- a; node [x=y]; graph [x=y] }", "a-a:b a-node"),
            ("graph { -1.5 -- é -- \"x\\\"y\" -- \"p\\\nq\" }", "-1.5-é pq-x\"y x\"y-é"),
            ("graph { a -- b [label=\"c -- d\"]; z }", "a-b of 3 nodes, 1 edges"),
        ],
    );
    assert_read(&weighted(), &[("graph { { edge [weight=1e-3] a -- b } b -- c }", "a-b:0.001 b-c:1")]);
}

#[test]
fn json() {
    let texts = [
        r#"{"edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}], "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}]}"#,
        r#"{"nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}], "edges": [{"key": "e", "source": "a", "target": "b"}, {"source": "b", "target": "c"}]}"#,
        r#"{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}"#,
        r#"{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}"#,
        r#"{"elements": {"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]}}"#,
        r#"{"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]}}"#,
        r#"{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "adjacency": [[{"id": "b"}], [{"id": "a"}, {"id": "c"}], [{"id": "b"}]]}"#,
        r#"{"nodes": [["a", {}], ["b", {}], ["c", {}]], "edges": [["a", "b", {}], ["b", "c", {}]]}"#,
        r#"{"graph": [["name", "x"]], "links": [["a", "b"], ["b", "c"]]}"#,
        r#"[["a", "b"], ["b", "c"]]"#,
    ];
    assert_read(&plain(), &texts.map(|text| (text, "a-b b-c")));
    let linked = |nodes: &str| format!(r#"{{"nodes": [{nodes}], "links": [[0, 1], [1, 2]]}}"#);
    let shifted = linked(r#"{"id": 1}, {"id": 2}, {"id": 3}"#);
    assert_read(
        &plain(),
        &[
            (&linked(r#"{"id": 1}, {"id": 0}, {"id": 2}"#), "0-1 1-2"),
            (&linked(r#"{"name": "1"}, {"name": "0"}, {"name": "2"}"#), "0-1 0-2"),
            (&linked(r#"{"name": "x"}, {"name": "y"}, {"name": "x"}"#), "0-1 1-2"),
            (&linked("{}, {}, {}, {}"), "0-1 1-2 of 4 nodes, 2 edges"),
            (&shifted, PATH),
            (
                r#"{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}"#,
                "[0,0]-[0,1]",
            ),
        ],
    );
    assert_noted(&read(&plain(), "input", shifted), "as positions");
}

#[test]
fn the_first_of_several_graphs_is_used() {
    let graphml = r#"<graph><edge source="0" target="1"/></graph><graph><edge source="5" target="6"/></graph>"#;
    for text in [
        "A_\nBw\n",
        "graph { 0 -- 1 } graph { 5 -- 6 }",
        "graph [ edge [ source 0 target 1 ] ] graph [ edge [ source 5 target 6 ] ]",
        "*Network x\n*Vertices 2\n1 0\n2 1\n*Edges\n1 2\n*Network y\n*Vertices 6\n*Edges\n5 6\n",
        r#"{"graphs": [{"edges": [[0, 1]]}, {"edges": [[5, 6]]}]}"#,
        &format!("<graphml>{graphml}</graphml>"),
    ] {
        let graph = read(&plain(), "input", text);
        assert_eq!(spelled(&graph), "0-1");
        assert_noted(&graph, "the first of 2 graphs");
    }
}

#[test]
fn the_largest_component_has_most_nodes_then_most_edges_then_comes_first() {
    assert_read(
        &plain(),
        &[
            ("1 2\n2 3\n3 1\n4 5\n5 6\n6 7\n", "4-5 5-6 6-7 of 7 nodes, 6 edges"),
            ("1 2\n2 3\n4 5\n5 6\n6 4\n", "4-5 4-6 5-6 of 6 nodes, 5 edges"),
            ("8 9\n1 2\n", "8-9 of 4 nodes, 2 edges"),
            ("7 7\n1 2\n", "1-2 of 3 nodes, 1 edges"),
        ],
    );
}

#[test]
fn an_exact_key_wins_over_one_in_another_case_or_place() {
    let texts = [
        r#"{"links": [{"Source": "census", "source": 1, "target": 2, "Weight": 9, "weight": 2}]}"#,
        r#"{"graph": {"edges": ["any", "thing"]}, "Edges": [[7, 8]], "links": [[1, 2, 2]]}"#,
        r#"{"Graph": {"Nodes": [{"ID": 1}, {"ID": 2}], "Edges": [{"Source": 1, "Target": 2, "Weight": 2}]}}"#,
        "graph [ Edge [ source 7 target 8 ] edge [ Source \"census\" source 1 target 2 Weight 9 weight 2 ] ]",
        "Graph [ Edge [ Source 1 Target 2 Weight 2 ] ]",
        "graph { 1 -- 2 [weight=2 Weight=9] }",
    ];
    assert_read(&weighted(), &texts.map(|text| (text, "1-2:2")));
    assert_read(&plain(), &[(r#"{"Nodes": [1, 2, 3], "edges": [[1, 2]]}"#, "1-2 of 3 nodes, 1 edges")]);
}

#[test]
fn the_weight_attribute_is_chosen_once_for_a_file() {
    let gexf = |mode: &str, title: &str, edges: [&str; 2]| {
        let [first, second] = edges.map(|edge| {
            edge.replace('[', "><attvalues>")
                .replace(']', "</attvalues></edge>")
                .replace('(', "<attvalue for='0' value='")
                .replace(')', "'/>")
        });
        format!(
            "<gexf><graph><attributes class='edge' mode='{mode}'><attribute id='0' title='{title}'/></attributes><edges><edge source='1' target='2' {first}<edge source='2' target='3' {second}</edges></graph></gexf>"
        )
    };
    let texts = [
        r#"{"links": [{"source": 1, "target": 2, "value": "high"}, {"source": 2, "target": 3, "weight": 2}]}"#,
        "graph [ edge [ source 2 target 3 weight 2 ] edge [ source 1 target 2 value 9 ] ]",
        "1 2 {'value': 9}\n2 3 {'weight': 2}\n",
        &gexf("static", "value", ["[(9)]", "weight='2' [(9)]"]),
        &gexf("dynamic", "Weight", ["weight='1' []", "weight='9' [(1)(3)]"]),
    ];
    assert_read(&weighted(), &texts.map(|text| (text, "1-2:1 2-3:2")));
    assert_refused(
        &weighted(),
        "input",
        &[("graph [\nedge [ source 1 target 2 value -1 ] ]", ":2: the weight \"-1\"")],
    );
}

#[test]
fn ids_keep_their_type() {
    assert_read(
        &plain(),
        &[
            (r#"{"edges": [[1, 2], [2, "1"]], "nodes": [{"id": 1}, {"id": 2}, {"id": "1"}]}"#, "\"1\"-2 1-2"),
            (r#"{"nodes": [{"id": 1}, {"id": "2"}], "edges": [["1", 2]]}"#, "1-2"),
            ("graph [ node [ id 01 ] node [ id \"2\" ] edge [ source +1 target 2 ] ]", "1-2"),
            (
                "graph [ node [ id 1 ] node [ id \"1\" ] node [ id \"01\" ] edge [ source 1 target \"1\" ] edge [ source 1 target \"01\" ] ]",
                "\"1\"-1 01-1",
            ),
        ],
    );
}

#[test]
fn dot_defaults_follow_graphviz() {
    assert_read(
        &weighted(),
        &[
            ("graph { edge [weight=5] a -- b [weight=\"\"] b -- c edge [weight=\"\"] c -- d }", "a-b:1 b-c:5 c-d:1"),
            ("strict graph { a -- b [weight=5] b -- c edge [weight=7] b -- a c -- b [weight=2] }", "a-b:5 b-c:2"),
            ("strict digraph { a -> b [weight=1] a -> b [weight=2] b -> a [weight=4] }", "a-b:3"),
            (
                "graph { subgraph s { edge [weight=5] } subgraph t { } edge [weight=2] subgraph s { a -- b } subgraph t { b -- c } }",
                "a-b:5 b-c:2",
            ),
        ],
    );
    assert!(read(&plain(), "input", "strict graph { a -- b -- a }").notes().is_empty());
}

#[test]
fn entities_encodings_and_spellings_of_weights() {
    let graphml = |domain: &str, weight: &str| {
        format!(
            "<graphml><key id='k' for='{domain}' attr.name='weight'/><graph><edge source='1' target='2'><data key='k'>{weight}</data></edge></graph></graphml>"
        )
    };
    let texts = [
        &graphml("edge", "0x1.4p+1"),
        &graphml("node", "2.5"),
        "graph [ edge [ source NP.INT64(1) target 2 weight NP.FLOAT64(2.5) ] ]",
    ];
    assert_read(&weighted(), &texts.map(|text| (text, "1-2:2.5")));
    let labelled = "graph [ node [ id 1 label \"R&D &Aring;s &#xe9;\" ] node [ id 2 label \"&yuml;&quot;\" ] edge [ source 1 target 2 ] ]";
    assert_read(&plain(), &[(labelled, "R&D Ås é-ÿ\"")]);
    let declared = |encoding: &str| {
        let start = format!("<?xml version='1.0' encoding='{encoding}'?><graphml><graph><edge target='a' source='");
        [start.as_bytes(), b"\xa3\xf3d\xbc'/></graph></graphml>"].concat()
    };
    assert_eq!(spelled(&read(&plain(), "input", declared("ISO-8859-2"))), "a-Łódź");
    assert_refused(&plain(), "input", &[(declared("x-unknown"), ":1: the file declares the encoding")]);
}
