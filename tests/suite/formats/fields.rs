//! The text formats of power systems, robotics, transport, sociology and biology, and those that are refused by name.

use super::*;

/// A MATPOWER case with the buses 1 to 4, the given branches (from, to, x, status), and then `code`.
fn case(branches: &[(u32, u32, f64, u32)], code: &str) -> String {
    let rows: String =
        branches.iter().map(|(i, j, x, status)| format!("{i} {j} 0 {x} 0 0 0 0 0 0 {status};\n")).collect();
    format!("function mpc = grid\nmpc.bus = [1 3; 2 1; 3 1; 4 1];\nmpc.branch = [\n{rows}];\n{code}")
}

#[test]
fn matpower_adds_up_parallel_branches_and_leaves_out_those_out_of_service() {
    let text = case(&[(1, 2, 0.5, 1), (2, 1, -0.25, 1), (2, 3, 2.0, 1), (3, 4, 1.0, 0), (1, 2, 0.0, 0)], "");
    let graph = read(&weighted(), "input", text);
    assert_eq!(spelled(&graph), "1-2:6 2-3:0.5 of 4 nodes, 2 edges");
    assert_noted(&graph, "left out 2 branches that are out of service");
    assert_noted(&graph, "adding up their weights");
    let spellings = [
        "bus = [1; 2];\nbranch = [1, 2, 0, 0.5, 0, 0, ... more\n 0, 0, 0, 0, 1];\n",
        "%{\ns.bus = [7];\n%}\ns.bus=[\n1 % ]\n2\n]; s.branch=[\n% 2 1 0 1 0 0 0 0 0 0 1\n1.0 2e0 0 5d-1 0 Inf 0 0 0 0 1\n]\n",
    ];
    assert_read(&weighted(), &spellings.map(|text| (text, "1-2:2")));
}

#[test]
fn matpower_code_is_never_run_and_never_ignored_if_it_matters() {
    let with = |code: &str| case(&[(1, 2, 0.5, 1)], code);
    let scaling = "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;\nmpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / z;";
    assert_noted(&read(&weighted(), "input", with(scaling)), "the factor that line 7 applies");
    assert_eq!(read(&plain(), "input", with("mpc.branch(1, 4) = 9;")).edge_count(), 1);
    let codes = [
        "mpc.branch(1, 4) = 9;",
        "mpc.branch(1, BR_STATUS) = 0;",
        "x = 1; mpc.branch(1, :) = [];",
        "mpc.branch = [mpc.branch; new];",
        "if true, mpc.branch(2, 11) = 0; end",
        "disp('at 90%'); y = x'; mpc.branch(2, ...\n 10:11) = 0;",
        "mpc.branch(:, 4) = mpc.branch(:, 4) * 2 + 1;",
    ];
    let unknown = [
        "mpc = apply_changes(1, mpc, table);",
        "mpc.('branch')(1, 11) = 0;",
        "[mpc, x] = f(mpc);",
        "open_breakers",
        "x = eval(y);",
        "PD = 1;",
    ];
    assert_refused(&plain(), "input", &unknown.map(|code| (with(code), ":6: this code may change the network")));
    let harmless = "define_constants\n[PQ, PV] = idx_bus;\nif a == 1\n for k = 1:2, mpc.gen(k, 2) = 0; end\nend\nmpc.bus(:, 3:4) = 0;\nmpc.names = {'a;%'};\nreturn;";
    assert_read(&plain(), &[(&with(harmless), "1-2 of 4 nodes, 1 edges")]);
    let guarded = with("").replace("mpc.bus =", "if nargin < 1\n k = 1;\nend\nmpc.bus =");
    assert_read(&plain(), &[(&guarded, "1-2 of 4 nodes, 1 edges")]);
    let isolated = case(&[(1, 2, 1.0, 1), (2, 3, 1.0, 1), (4, 1, 1.0, 1)], "").replace("3 1;", "3 4;");
    assert_read(&plain(), &[(&isolated, "1-2 1-4")]);
    assert_refused(&weighted(), "input", &codes.map(|code| (with(code), ":6: this code changes the branch table")));
    let cases = [
        (case(&[(1, 2, 0.0, 1)], ""), ":4: the branch from bus 1 to bus 2 has no weight"),
        (case(&[(1, 9, 1.0, 1)], ""), ":4: a branch ends at bus 9"),
        (with("").replace("];\nmpc.branch", "]';\nmpc.branch"), ":2: the table is part of an expression"),
        (with("").replace("0.5", "1 / 2"), ":4: \"/\" is not a plain number"),
        (with("").replace(" 1;\n", ";\n"), ":4: the branch has 10 columns"),
        ("function mpc = grid\nmpc = loadcase('case9');\n".to_owned(), "has no table"),
    ];
    assert_refused(&weighted(), "input", &cases);
}

#[test]
fn pose_graphs() {
    assert_read(
        &plain(),
        &[
            ("EDGE_SE2 0 1 1 0 0\nEDGE_SE2 1 2 1 0 0\n", "0-1 1-2"),
            (
                "# TORO\nVERTEX2 0 0 0 0\nVERTEX2 1 0 0 0\nVERTEX2 2 0 0 0\nEDGE2 0 1 1 0 0\nEQUIV 1 2\n",
                "0-1 of 3 nodes, 1 edges",
            ),
            (
                "PARAMS_SE3OFFSET 0 0 0\nEDGE_SE3:QUAT 1 2 0 0\nEDGE_SE3_PRIOR 1 0 5 5\nEDGE_SE3_TRACKXYZ 2 9 0 1 1\n",
                "1-2 2-9",
            ),
        ],
    );
    let cases = [
        ("EDGE_SE2 0 1 1 0 0\nEDGE_SE2 1 2", ":2: the line has 2 numbers"),
        ("EDGE_SE2 0 1 1 0 0\nEDGE_OF_THREE 1 2 3 0\n", ":2: the g2o tag \"EDGE_OF_THREE\""),
        ("EDGE_SE2 0 1.5 1 0 0\n", ":1: a vertex's id"),
    ];
    assert_refused(&plain(), "input", &cases);
}

#[test]
fn road_networks() {
    let net = |nodes: u64, links: u64, body: &str| {
        format!("<NUMBER OF NODES> {nodes}\n<NUMBER OF LINKS>\t{links}\t\n<END OF METADATA>\n~ a\n{body}")
    };
    assert_read(
        &weighted(),
        &[
            (&net(3, 2, "1 2 10 7;\n2 1 20 7 ;\n"), "1-2:15 of 3 nodes, 1 edges"),
            (&net(2, 1, "700 900 1.5e+006 7\n"), "700-900:1500000"),
        ],
    );
    let length = options(|options| (options.weighted, options.weight_name) = (true, Some("Length".into())));
    assert_read(&length, &[(&net(2, 1, "1 2 10 7 ;\n"), "1-2:7")]);
    let cases = [
        (net(3, 1_000_000_000_000, "1 2 1 1\n"), ":2: 1000000000000 links declared, 1 found"),
        (net(1_000_000_000_000, 1, "1 2 1 1\n"), "past the limit"),
        (net(2, 2, "1 2 1 1\n2 3 1 1\n"), ":1: 2 nodes declared, 3 found"),
        ("<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n2 : 5.0;\n".to_owned(), "ends in _net.tntp"),
    ];
    assert_refused(&plain(), "input", &cases);
}

#[test]
fn ucinet() {
    assert_read(
        &plain(),
        &[
            ("dl n=3\ndata:\n0 1 0 1\n0 1 0 1 0", "1-2 2-3"),
            ("DL N 3, FORMAT=lowerhalf diagonal=absent\nDATA:\n1\n0 1\n", "1-2 2-3"),
            ("dl n=3 format=uh\nlabels:\n\"x y\",data\nrow\ndata:\nNA 1 0\nNA 1\nNA\n", "data-row data-x y"),
            ("dl n=3\nlabels embedded\ndata:\na b c\nC 0 1 0\nA 0 1 0\nB 1 0 1\n", "a-b b-c"),
            ("dl n=4 format=edgelist1\nlabels embedded:\ndata:\na b 2\nb c\nc a 0\n", "a-b b-c of 4 nodes, 2 edges"),
            ("dl n=3 format=nodelist1\ndata:\n2 1 3\n1\n", "1-2 2-3"),
            ("dl n=3 format=nodelist1b\ndata:\n0\n2 1 3\n0\n", "1-2 2-3"),
            ("dl nr=1 nc=2 format=edgelist2\ndata:\n1 1\n1 2\n", "c1-r1 c2-r1"),
            ("dl nr=1, nc=2\nrow labels:\nann\ncol labels:\nx,y\ndata:\n1 1\n", "ann-x ann-y"),
            ("dl n=2 nm=2\nmatrix labels:\nlikes,hates\ndata:\n0 1\n1 0\n\n0 0\n0 0\n", "1-2"),
        ],
    );
    assert_noted(&read(&plain(), "input", "dl n=3 nm=2 format=el1\ndata:\n1 2\n!\n2 3\n"), "the first of 2 graphs");
    let cases = [
        ("dl n=3\ndata:\n0 1 0\n1 0", "cut off"),
        ("dl n=2\ndata:\n0 1 1 0\n1", ":4: there are more data"),
        ("dl n=99999999 nm=99999999999\ndata:\n0 1\n", "cut off"),
        ("dl n=2 format=el1\ndata:\n1 3\n", ":3: the number 3 is outside"),
        ("dl n=2 format=el1 labels embedded\ndata:\na b\nb c\n", ":4: \"c\" is one node more"),
        ("dl n=3\nlabels:\na,b\ndata:\n", "3 labels declared, 2 found"),
        ("dl n=2 format=blockmatrix\ndata:\n", "export it as edgelist1"),
    ];
    assert_refused(&plain(), "input", &cases);
}

#[test]
fn sif() {
    assert_eq!(
        spelled(&read(&weighted(), "a.sif", "Ann Lee\t2\tBo\tCy\nDi\n")),
        "Ann Lee-Bo:2 Ann Lee-Cy:2 of 4 nodes, 2 edges"
    );
    assert_eq!(spelled(&read(&plain(), "a.sif.gz", gzipped(b"1 binds 2 3\n"))), "1-2 1-3");
    assert_refused(&plain(), "a.sif", &[("a pp b\nb pp", ":2: a SIF line")]);
}

#[test]
fn two_rows_are_an_edge_index_unless_they_fit_something_else() {
    assert_read(
        &plain(),
        &[
            ("0 1 1 2\n1 0 2 1\n", "0-1 1-2"),
            ("[[0, 1, 2, 3],\n [1, 2, 3, 0]]\n", "0-1 0-3 1-2 2-3"),
            ("0.0e+00,1.0e+00,2.0e+00,3.0e+00\n1.0e+00,2.0e+00,3.0e+00,4.0e+00\n", "0-1 1-2 2-3 3-4"),
            ("1 2 5 1000\n2 3 7 1001\n", "1-2 2-3"),
            ("1 2 3\n2 3 4\n", "1-2 2-3"),
        ],
    );
    let row = |ids: std::ops::Range<u32>| ids.map(|id| format!("{id} ")).collect::<String>();
    assert_refused(
        &plain(),
        "input",
        &[(format!("{}\n{}", row(0..20), row(1..18)), ":2: the rows of the edge_index have 20 and 17")],
    );
}

#[test]
fn known_formats_are_refused_by_name_and_with_no_flag_to_try() {
    let cases: [(&[u8], &str); 16] = [
        (b"0, 100.00, 33 / a case\n\n\n1,'a',110\n2,'b',110\n0 / END OF BUS DATA\n", "psse2mpc"),
        (b"{\n\"_module\": \"pandapower.auxiliary\",\n\"_class\": \"pandapowerNet\"}", "to_mpc"),
        (b"?SNDlib native format; type: network\nNODES (\n a\n)\n", "SNDlib"),
        (b"<?xml version=\"1.0\"?>\n<network xmlns=\"http://sndlib.zib.de/network\"></network>", "SNDlib"),
        (b"<?xml version=\"1.0\"?>\n<osm version=\"0.6\"></osm>", "OSMnx"),
        (b"\0\0\0\x0d\x0a\x09OSMHeader", "OSMnx"),
        (b"OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", "a mesh"),
        (b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "a mesh"),
        (b"ply\nformat ascii 1.0\nelement vertex 3\n", "a mesh"),
        (b"solid a\nfacet normal 0 0 1\n", "a mesh"),
        (b"A title\n 3 1 1 1\nRSA 2 2 1 0\n(16I5) (16I5) (5E16.8)\n1 2 2\n", "Harwell-Boeing"),
        (b"NAME: a\nTYPE: TSP\nNODE_COORD_SECTION\n1 5 6\n2 7 8\nEOF\n", "TSPLIB"),
        (b"MATLAB 7.3 MAT-file, Platform: GLNXA64", "save -v7"),
        (b"\x80\x04\x95\x10\0", "pickle, which is never run"),
        (b"3 2\n0 10 90\n1 17 85\n2 24 81\n0 1 307\n1 2 607\n", "as Inet does it"),
        (b"1 2\n2 3\n3 4\n1 2 7\n2 3 8\n3 4 9\n", "keep only the rows that are edges"),
    ];
    assert_refused(&plain(), "input", &cases);
    let mut known =
        cases.iter().filter(|(_, words)| !words.contains("Inet") && !words.starts_with("keep only the rows"));
    assert!(known.all(|(content, _)| plain().parse("input", content).unwrap_err().remedies().is_empty()));
}
