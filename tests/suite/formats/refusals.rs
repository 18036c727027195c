//! Broken and foreign files get one line with the file, the line and the cause.

use super::*;

const BANNER: &str = "%%MatrixMarket matrix";

#[test]
fn files_that_are_no_graph() {
    let tar = [&[b'x'; 257][..], b"ustar\0"].concat();
    let mut damaged = gzipped(b"1 2\n2 3\n");
    let checksum = damaged.len() - 8;
    damaged[checksum] ^= 1;
    let cases: [(&[u8], &str); 25] = [
        (b"", "is empty"),
        (b" \n\n", "is empty"),
        (b"# only a comment\n", "no edges"),
        (b"source,target\n", "a header and no edges"),
        (b"1 1\n", "no edge between two different nodes"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"\xff\xfe1\x00 \x002", "cut off"),
        (b"PK\x03\x04", "zip archive"),
        (b"BZh91AY&SY", "bzip2 data"),
        (b"\xfd7zXZ\0", "xz"),
        (&tar, "tar archive"),
        (&damaged, "gzip data is damaged"),
        (&damaged[..12], "gzip data is cut off"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "Git LFS"),
        (b"<!DOCTYPE html><html><body>x</body></html>", "web page"),
        (b"<?xml version=\"1.0\"?><svg></svg>", "root element \"svg\""),
        (b"{\"name\": \"x\"}", "not a node-link graph"),
        (b"nodedef>name VARCHAR\na\nedgedef>node1,node2\na,a\n", "GDF"),
        (b"p cnf 3 2\n1 -2 0\n2 3 0\n", "not a graph"),
        (b"This is a letter to you.\nIt holds no graph at all.\n", "fits no graph format"),
        (b"Hello world.\n", "fits no graph format"),
        (b"404: Not Found", "fits no graph format"),
        (b"name = x\nsize = 3\n", "fits no graph format"),
        (b"0.5 1.25\n0.75 2.5\n", "measurements"),
        (b"Id,Label\n1,ann\n2,bob\n", "--columns"),
    ];
    assert_refused(&plain(), "input", &cases);
    assert_refused(&plain(), "input.tgf", &[("1 a\n2 b\n#\n1 2\n", "Trivial Graph Format")]);
    assert_refused(&plain(), "input.lgl", &[("# a\nb 1\n", "LGL")]);
}

#[test]
fn broken_tables() {
    let long: String = (0..400).map(|node| format!("{node},{}\n", node + 1)).collect();
    let cases = [
        ("1 2\n2 3\n3\n4 5\n", ":3: an edge needs two nodes"),
        ("source,target\na,b\n,c\n", ":3: an edge needs two nodes"),
        ("source,target\na,b\nLee, Ann,b\n", ":3: the row has 3 fields"),
        (&format!("{long}1,2,3,4\n"), ":401: the row has 4 fields"),
        ("source,target\na,\"b\nb,c\n", ":2: a quote is never closed"),
        ("10 20 1\n20 30 1\n30 40 1\n40 5", ":4: the file is cut off"),
        ("% sym unweighted\n% 5 4 4\n1 2\n2 3\n", ":2: 5 edges declared, 2 found"),
        (",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\nTotal,2,5,3\n", "looks like a matrix"),
        (",a,b,c,Note\na,0,2,0,x\nb,2,0,3,y\nc,0,3,0,z\n", "looks like a matrix"),
        ("a,0,2,0,0\nb,2,0,3,0\nc,0,3,0,4\nd,0,0,4,0\nTotal,2,5,7,4\n", "looks like a matrix"),
        ("0,a,b\n1,b,c\n2,c,a\n", "--columns 2,3"),
        ("name: house\nsize: 3\n", "fits no graph format"),
        ("SECTION Graph\nE 1 2 5\nE 2 3 5\n", "SteinLib"),
        ("a,b,c,kid1,kid2\n0,2,0,0,0\n2,0,3,0,0\n0,3,0,4,0\n", "looks like a matrix"),
        ("0 1 0 0 1\n1 0 1 0 0\n", "a matrix that is cut off or not square"),
        ("0,1,0,0\n1,0,NA,0\n0,1,0,1\n0,0,1,0\n", ":2: \"NA\" is not a finite number"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nb,0,1,0\n", ":4: the row \"b\" is repeated"),
        ("Ann Lee E1 {}\nAnn Lee E2 {}\n", "names seem to hold spaces"),
        ("Ann Lee E1\nAnn Lee E2\nBob Ray E1\n", "names seem to hold spaces"),
        ("#x.py\n# GMT now\n#\n0 1\n1 {}\n1 0\n", ":5: NetworkX's multiline"),
        ("# 0\n1 4\n2 5\n# 1\n2 3\n", "LGL"),
        ("\nGraph 1, order 2.\n2 1\n0 1\n", "nauty"),
    ];
    assert_refused(&plain(), "input", &cases);
}

#[test]
fn broken_files_of_numbered_nodes() {
    let matrices = [
        ("coordinate real general\n", "cut off"),
        ("coordinate pattern general\n3 3 9\n1 2\n", ":2: 9 entries declared, 1 found"),
        ("coordinate pattern general\n3 3 1\n1 2\n2 3\n", ":2: 1 entries declared, 2 found"),
        ("coordinate pattern general\n3 3 1\n0 2\n", ":3: the number 0 is outside"),
        ("coordinate pattern general\n3 3 1\n1 4\n", ":3: the number 4 is outside"),
        ("coordinate real general\n3 3 1\n1 2\n", ":3: the line ends before"),
        ("coordinate real general\n3 3 1\n1 2 nan\n", ":3: \"nan\" is not a finite number"),
        ("coordinate real general\n3 3 1\n1 2 3 4\n", ":3: \"4\" follows"),
        ("coordinate real symmetric\n3 4 1\n1 2 3\n", ":2: a symmetric matrix must be square"),
        ("coordinate quaternion general\n", ":1: \"quaternion\""),
        ("array real general\n2 2 4\n", ":2: the size line"),
    ];
    assert_refused(&plain(), "input", &matrices.map(|(text, words)| (format!("{BANNER} {text}"), words)));
    let others = [
        ("*Vertices 2\n*Edges\n1 3\n", ":3: the number 3 is outside"),
        ("*Vertices 2\n1 a\n", "cut off"),
        ("*Edges\n1 2\n", ":1: edges come before"),
        ("*Vertices 2\n*Matrix\n0 1\n1\n", ":2: 4 matrix entries declared, 3 found"),
        ("*Vertices 2\n*Events\nAE 1 2\n", ":2: the Pajek section"),
        ("*Vertices 2 3\n*Edges\n", ":1: the first set"),
        ("p edge 3 3\ne 1 2\n", ":1: 3 edges declared, 1 found"),
        ("p edge 3 1\nq 1 2\n", ":2: no DIMACS line"),
        ("e 1 2\ne 2 3\n", ":1: expected DIMACS's problem line"),
        ("p sp 3 1\na 1 x\n", ":2: a node's number must be a whole number"),
    ];
    assert_refused(&plain(), "input", &others);
    let metis = [
        ("3 2\n2\n1 3\n", ":1: 3 METIS node lines declared, 2 found"),
        ("3 3\n2\n1 3\n2\n", ":1: 6 METIS edge ends declared, 4 found"),
        ("3 2\n2\n1 3\n1\n", "from both its nodes"),
        ("2 1\n2\n1\n1\n", ":4: the header declares only 2 nodes"),
        ("2 1 1\n2 5\n1\n", ":3: the line ends before an edge's weight"),
        ("1000000000000 2\n2\n1 3\n2\n", ":1: 1000000000000 nodes is past the limit"),
        ("2 1 7\n2\n1\n", ":1: METIS's flags"),
    ];
    assert_refused(&plain(), "input.graph", &metis);
    let codes =
        [("DQ\n", ":1: a graph of 5 nodes takes 2"), ("DQd\n", ":1: the padding"), (">>graph6<<D c\n", ":1: ' '")];
    assert_refused(&plain(), "input.g6", &codes);
}

#[test]
fn broken_files_of_nested_parts() {
    let cases = [
        ("graph [\nedge [ source 1 ]\n]", ":2: the edge lacks a source or a target"),
        ("graph [\nnode [ x 1 ]\n]", ":2: the node has no id"),
        ("graph [\nedge [ source 1 source 2 target 3 ]\n]", ":2: source is given twice"),
        ("graph [\nnode [ id 1 label \"x ]\n]", ":2: the file is cut off"),
        ("graph [ ]\n]", ":2: this ] closes nothing"),
        ("<graphml><graph>\n<edge source=\"a\"/></graph></graphml>", ":2: the edge lacks"),
        ("<graphml><graph>\n<hyperedge/></graph></graphml>", ":2: a hyperedge"),
        ("<graphml><graph>\n<locator/></graph></graphml>", ":2: part of the graph is in another file"),
        ("<graphml><graph>\n</node></graphml>", ":2: the XML is broken"),
        ("<graphml></graphml>", "holds no graph"),
        ("<gexf><graph><nodes>\n<node/></nodes></graph></gexf>", ":2: the node has no id"),
        ("graph {\na -- ; }", ":2: expected a name, found \";\""),
        ("graph {\na -- \"b }", ":2: this string is never closed"),
        ("graph { a -- b /* }", "inside a comment"),
        ("{\"links\": [\n{\"source\": 1}]}", ":2: the link lacks"),
        ("{\"links\": [[1, 2]\n[2, 3]]}", ":2: the JSON is broken"),
        (r#"{"nodes": [{"id": "a"}], "links": [[0, 7]]}"#, "ids or positions"),
        (r#"{"edges": {"a": ["b", "c"]}}"#, "one item for each link"),
        ("[[0, 1, 1], [1, 0, 1], [1, 1, 0]]", "pairs of nodes"),
    ];
    assert_refused(&plain(), "input", &cases);
}

#[test]
fn a_bad_weight_is_refused_with_its_line_and_only_if_weights_are_used() {
    let templates = [
        "1 2 1\n2 3 1\n3 4 @\n",
        "source,target,weight\n1,2,1\n2,3,@\n",
        "graph [\nedge [ source 1 target 2 weight 1 ]\nedge [ source 2 target 3 weight @ ]\n]",
        "<graphml><key id=\"w\" attr.name=\"weight\"/>\n<graph><edge source=\"1\" target=\"2\">\n<data key=\"w\">@</data></edge></graph></graphml>",
        "<gexf><graph>\n<edges>\n<edge source=\"1\" target=\"2\" weight=\"@\"/></edges></graph></gexf>",
        "*Vertices 2\n*Edges\n1 2 @\n",
        "c\np sp 2 1\na 1 2 @\n",
        "graph {\n\n1 -- 2 [weight=\"@\"] }",
        "{\"links\": [\n\n{\"source\": 1, \"target\": 2, \"weight\": \"@\"}]}",
    ];
    for template in templates {
        for weight in ["-1", "nan", "inf", "1e999"] {
            let text = template.replace('@', weight);
            assert_refused(&weighted(), "input", &[(&text, &format!(":3: the weight \"{weight}\" is not"))]);
            assert!(read(&plain(), "input", &text).weights().is_none());
        }
    }
    let cases = [
        (&format!("{BANNER} coordinate real general\n2 2 1\n1 2 -1\n")[..], ":3: the weight \"-1\""),
        (&format!("{BANNER} coordinate complex general\n2 2 1\n1 2 1 1\n"), ":3: a complex entry"),
        ("3 2 1\n2 1\n1 1 3 -1\n2 -1\n", ":3: the weight \"-1\""),
        ("0 1 0 0\n1 0 1 0\n0 1 0 -1\n0 0 -1 0\n", ":3: the weight \"-1\""),
        ("from,to,km\n1,2,1\n2,3,n/a\n3,4,1\n", ":3: the weight \"n/a\""),
        ("1 2 1\n2 3 abc\n", ":2: the weight \"abc\""),
        ("source,target,weight\n1,2,1\n2,3,\n", ":3: the edge has no weight"),
        ("1\t2\t1,234\n2\t3\t5\n", ":1: \"1,234\" may mean 1234 or 1,2340"),
        ("1;2;0,5\n2;3;1.234\n", ":2: \"1.234\" may mean"),
        ("1;2;1,23,4\n", ":1: the weight"),
        ("1 2 1e-200\n", "rescale the weights"),
    ];
    assert_refused(&weighted(), "input", &cases);
}

#[test]
fn strict_refuses_each_change() {
    let cases =
        [("1 2\n2 2\n", "1 loop"), ("1 2\n2 1\n", "1 repeated or reversed edge"), ("1 2\n3 4\n", "2 components")];
    assert_refused(&options(|options| options.strict = true), "input", &cases);
}
