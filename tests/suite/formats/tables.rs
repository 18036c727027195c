//! Edge lists, edge tables and adjacency tables, as people and programs write them.

use super::*;
use crate::support::Scratch;

const NAMED: &str = "ann-bob bob-cy cy-di";
const NUMBERED: &str = "1-2 2-3 3-4";

#[track_caller]
fn assert_all(options: &ReadOptions, expected: &str, texts: &[&str]) {
    assert_read(options, &texts.iter().map(|&text| (text, expected)).collect::<Vec<_>>());
}

#[test]
fn delimiters_comments_and_spellings_of_numbers() {
    let texts = [
        "1 2\n2 3\n3 4",
        "1,2\n2,3\n3,4\n",
        "1, 2\n2 ,3\n3 , 4\n",
        "1;2\n2;3\n3;4\n",
        "1|2\n2|3\n3|4\n",
        "1\t2\n2 3\n  3 \t 4\n",
        "1\t\t2\n2\t\t3\n3\t\t4\n",
        "1,2,\n2,3,\n,,\n3,4,\n",
        ",1,2\n,2,3\n,3,4\n",
        "1 2;\n2 3;\n3 4;\n",
        "\"1\",\"2\"\n\"2\",\"3\"\n\"3\",\"4\"\n",
        "# a, b\n1 2 # why\n\n% c\n2 3\n// d\n3 4\n",
        "% a road graph [1]\n1 2\n2 3\n3 4\n",
        "1,2 # why\n2,3\n3,4\n",
        "1 2 {}\n2 3 {'colour': 'red', 'size': 2}\n3 4 {}\n",
        "1.0 2.0\n2.0 3.0\n3.0 4.0\n",
        "1.000000e+00 2.000000e+00\n2.000000e+00 3.000000e+00\n3.000000e+00 4.000000e+00\n",
        "1 -> 2\n2 -> 3\n3 -> 4\n",
        "(1, 2)\n(2, 3)\n(3, 4)\n",
        "sep=;\n1;2\n2;3\n3;4\n",
        "# Nodes: 4 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t4\n",
        "4 4 3\n1 2\n2 3\n3 4\n",
        "4\n1 2\n2 3\n3 4\n",
        "#x.py\n# GMT now\n#\n2 1 3\n1\n3 4\n4\n",
        "1 2 7 1000\n2 3 8 1001\n3 4 -1 1002\n",
    ];
    assert_all(&plain(), NUMBERED, &texts);
}

#[test]
fn headers_titles_and_columns_in_any_order() {
    let numbered = [
        "u v\n1 2\n2 3\n3 4\n",
        "x,y\n1,2\n2,3\n3,4\n",
        "node1,node2,weight\n1,2,3\n2,3,4\n3,4,5\n",
        "a,b,c\n1,2,3\n2,3,4\n3,4,5\n",
        "Id,Source,Target\n0,1,2\n1,2,3\n2,3,4\n",
        ",0,1\n0,1,2\n1,2,3\n2,3,4\n",
        "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 4\n",
        "Flights from Oslo to Rome\n\nfrom to\n1 2\n2 3\n3 4\n",
        "# weight,source,target\n9,1,2\n8,2,3\n7,3,4\n",
        "source,target\n1,2\nsource,target\n2,3\n3,4\n",
        "source_name,source_id,target_id,target_name\n1,7,8,2\n2,8,9,3\n3,9,6,4\n",
        "node1,node2,start,end\n1,2,1990,1995\n2,3,1991,1999\n3,4,1995,2001\n",
        "#Record\tInteractor A\tInteractor B\n70\t1\t2\n80\t2\t3\n90\t3\t4\n",
        "起点,终点\n1,2\n2,3\n3,4\n",
    ];
    assert_all(&plain(), NUMBERED, &numbered);
    let named = [
        "ann bob\nbob cy\ncy di\n",
        "SOURCE;TARGET\nann;bob\nbob;cy\ncy;di\n",
        "Type\tTo\tFrom\nx\tbob\tann\ny\tcy\tbob\nx\tdi\tcy\n",
        "node1,node2\nann,bob\nbob,cy\ncy,di\n",
        "Person A,Person B\nann,bob\nbob,cy\ncy,di\n",
        "a,b\nann,bob\nbob,cy\ncy,di\n",
        "u,v\nann,bob\nbob,cy\ncy,di\n",
        "0,1\nann,bob\nbob,cy\ncy,di\n",
        "Quelle;Ziel\nann;bob\nbob;cy\ncy;di\n",
        "from,to,source\nann,bob,census\nbob,cy,census\ncy,di,letter\n",
        "Airline,Source airport,Destination airport\nx,ann,bob\nx,bob,cy\ny,cy,di\n",
        "x1,x2,source,target\n1,2,ann,bob\n2,3,bob,cy\n3,4,cy,di\n",
        "Friends,,\nSaved on Monday,,\n,,\nSource,Target,Note\nann,bob,\"x, \"\"y\"\"\nz\"\n,,\nbob,cy,\ncy,di,\n",
        "| Source | Target |\n| --- | --- |\n| ann | bob |\n| bob | cy |\n| cy | di |\n",
        " src | dst\n-----+-----\n ann | bob\n bob | cy\n cy  | di\n",
    ];
    assert_all(&plain(), NAMED, &named);
}

#[test]
fn names_are_kept_as_written() {
    assert_read(
        &plain(),
        &[
            ("Ann Lee,Bob Ray\nBob Ray,Cy\n", "Ann Lee-Bob Ray Bob Ray-Cy"),
            ("Ann Lee\tBob Ray\nBob Ray\tCy\n", "Ann Lee-Bob Ray Bob Ray-Cy"),
            ("\"Lee, Ann\",\"O\"\"Ray\"\n\"O\"\"Ray\",Cy\n", "Cy-O\"Ray Lee, Ann-O\"Ray"),
            ("\"Ann Lee\" 'Bob Ray'\n'Bob Ray' Cy\n", "Ann Lee-Bob Ray Bob Ray-Cy"),
            ("東京 Москва\nМосква Αθήνα\n", "Αθήνα-Москва Москва-東京"),
            ("7 007\n007 7a\n", "007-7 007-7a"),
            ("9007199254740993 9007199254740992\n", "9007199254740992-9007199254740993"),
            ("10.0.0.1 10.0.0.2\n10.0.0.2 10.0.0.10\n", "10.0.0.1-10.0.0.2 10.0.0.10-10.0.0.2"),
            ("source,target\n#a,#b\n#b,C#\n", "#a-#b #b-C#"),
            ("1#a,1#b\n1#b,2\n", "1#a-1#b 1#b-2"),
            ("node1 node2\nnode2 node3\n", "node1-node2 node2-node3"),
            ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
            ("(0, 0) (0, 1)\n(0, 1) (1, 1)\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
            ("(0, 0),(0, 1)\n(0, 1),(1, 1)\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
            ("% bip unweighted\n1 1\n1 2\n2 2\n", "c1-r1 c2-r1 c2-r2"),
            ("node1,node2\n1,2\n2,3\n", "1-2 2-3"),
            ("0 1\n1 0\n", "0-1"),
            ("u;v;weight\n0;1;1\n2;1;1\n", "0-1 1-2"),
            ("#x.py\n# GMT now\n(0, 0) (0, 1) (1, 0)\n(0, 1)\n", "(0, 0)-(0, 1) (0, 0)-(1, 0)"),
            ("3 4\n1 2\n2 3\n1 3\n0 1\n", "0-1 1-2 1-3 2-3 3-4"),
            ("0 1 1\n1 0 1\n1 1 0\n", "0-1"),
        ],
    );
}

#[test]
fn weights_in_every_spelling() {
    let texts = [
        "1 2 0.5\n2 3 2\n",
        "1 2 0,5\n2 3 2\n",
        "1;2;0,5\n2;3;2,000\n",
        "1\t2\t0,5\n2\t3\t2\n",
        "1,2,\"0,5\"\n2,3,2\n",
        "1,2,5E-1\n2,3,+2.\n",
        "1 2 {'weight': 0.5}\n2 3 {'size': 9, 'weight': np.float64(2.0)}\n",
        "Weight (kg),Target,Source\n0.5,2,1\n2,3,2\n",
        "von;nach;Gewicht\n1;2;0,5\n2;3;2\n",
        "source,target,year,weight\n1,2,1990,0.5\n2,3,1991,2\n",
        "1 2 0.25\n2 1 0.5\n2 3 2\n1 2 0.75\n3 3 -1\n",
    ];
    assert_all(&weighted(), "1-2:0.5 2-3:2", &texts);
    assert_all(&weighted(), "1-2:1234.5", &["1;2;1.234,5\n", "1,2,\"1,234.5\"\n", "1;2;1\u{a0}234,5\n"]);
}

#[test]
fn adjacency_tables() {
    let numbered = [
        "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
        "0,1,0,0\n0,0,-2,0\n0,0,0,1\n0,0,0,0\n",
        "1;1;0;0\n1;1;0,5;0\n0;0,5;1;1\n0;0;1;1\n",
        "0.0e+00 1.0e+00 0.0e+00 0.0e+00\n1.0 0.0 1.0 0.0\n0.0 1.0 0.0 1.0\n0.0 0.0 1.0 0.0\n",
        "False,True,False,False\nTrue,False,True,False\nFalse,True,False,True\nFalse,False,True,False\n",
        ",1,2,3,4\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,1\n4,0,0,1,0\n",
        "1,2,3,4\n0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n",
        "4\n0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
    ];
    assert_all(&plain(), NUMBERED, &numbered);
    let named = [
        "ann,bob,cy,di\n0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n",
        "ann,0,1,0,0\nbob,1,0,1,0\ncy,0,1,0,1\ndi,0,0,1,0\n",
        "ann bob cy di\nann 0 1 0 0\nbob 1 0 1 0\ncy 0 1 0 1\ndi 0 0 1 0\n",
        "Who knows whom\nname;ann;bob;cy;di\ndi;;;1;-\ncy;;1;-;1\nbob;1;-;1;\nann;NA;1;;\n",
    ];
    assert_all(&plain(), NAMED, &named);
    // The first row and column match, and are no names.
    assert_read(&weighted(), &[("0 5 0 7\n5 0 2 0\n0 2 0 3\n7 0 3 0\n", "1-2:5 1-4:7 2-3:2 3-4:3")]);
    assert_read(&weighted(), &[(";0,5;0;7\n0,5;;2;0\n0;2;;3\n7;0;3;\n", "1-2:0.5 1-4:7 2-3:2 3-4:3")]);
    assert_read(&weighted(), &[("a,b,kid1,kid2\n0,2,0,0\n2,0,3,0\n0,3,0,4\n0,0,4,0\n", "a-b:2 b-kid1:3 kid1-kid2:4")]);
    assert_read(&plain(), &[("id,10,17,24\n10,0,1,0\n17,1,0,1\n24,0,1,0\n", "10-17 17-24")]);
    assert_read(&plain(), &[("start,a,b,end\n0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n", "a-b a-start b-end")]);
}

#[test]
fn an_ambiguous_table_names_the_flag_that_settles_it() {
    let format = |name: &str| options(|options| options.format = name.parse().ok());
    let columns = |from: &str, to: &str| options(|options| options.columns = Some([from.into(), to.into()]));
    let header = |is_header| options(|options| options.header = Some(is_header));
    let cases = [
        ("source target\ntarget sink\n", "--no-header", header(false), "sink-target source-target"),
        ("from,to\nfrom,a\na,b\n", "--header", header(true), "a-b a-from"),
        ("1 2 5 9\n2 3 6 8\n3 4 7 7\n4 1 8 6\n", "--format edgelist", format("edgelist"), "1-2 1-4 2-3 3-4"),
        ("3 3\n2 3\n1 3\n1 2\n", "--format metis", format("metis"), "1-2 1-3 2-3"),
        ("a b c d\nb c\nc\n", "--format adjlist", format("adjlist"), "a-b a-c a-d b-c"),
        ("a: b, c\nb: c\n", "--format adjlist", format("adjlist"), "a-b a-c b-c"),
        (
            "1 4 5 6\n2 4 5 6\n3 4 5 6\n4 1 2 3\n5 1 2 3\n6 1 2 3\n",
            "--format adjlist",
            format("adjlist"),
            "1-4 1-5 1-6 2-4 2-5 2-6 3-4 3-5 3-6",
        ),
        ("ann likes bob\nbob knows cy\n", "--columns 1,3", columns("1", "3"), "ann-bob bob-cy"),
        (
            "who,whom,from,to\nann,bob,1990,1995\nbob,cy,1991,1999\n",
            "--columns 1,2",
            columns("Who", "whom"),
            "ann-bob bob-cy",
        ),
        ("p,q,r\n1,5,6\n2,6,7\n", "--columns", columns("q", "r"), "5-6 6-7"),
        ("1:2\n2:3\n", "--delimiter", options(|options| options.delimiter = Some(':')), "1-2 2-3"),
        ("# Nodes: 9 Edges: 9\n1 2\n2 3\n", "--format edgelist", format("edgelist"), "1-2 2-3"),
    ];
    for (text, flag, settled, expected) in cases {
        assert_refused(&plain(), "input", &[(text, flag)]);
        assert_read(&settled, &[(text, expected)]);
    }
}

#[test]
fn a_guess_is_noted() {
    for (text, note) in [
        ("chef,commis\nann,bob\nbob,cy\ncy,di\n", "if they name the columns, pass --header"),
        ("3 2\n1 2\n1 3\n", "if it counts the nodes and edges, pass --header"),
        ("3 3\n1 2 5\n2 3 5\n1 3 5\n", "if it is an edge, pass --no-header"),
        ("My data\n\nsource,target\n1,2\n2,3\n", "skipped 1 line above the table"),
        ("1,2\n2,3\n3,4\n4,5\nTotal,4\n", "read \"Total\" as a node"),
        ("0 1 1\n1 0 1\n1 1 0\n", "pass --format adjacency-csv"),
        ("0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0\n", "to number the nodes"),
        ("Ann Lee,bob\nbob,ann\u{a0}lee.\n", "differ only in case, accents or spacing"),
        ("Zoé,bob\nbob,Zoe\u{301}\n", "differ only in case, accents or spacing"),
        ("140 15 31\n160 15 22\n500 22 16\n", "pass --columns 2,3"),
        ("a,b\nb,NA\n", "it may mark a missing value"),
        ("a b\n#b c\nb d\n", "skipped 1 line among the edges"),
        ("chef,commis,n\nann,bob,1\nbob,cy,2\n", "took \"chef\" and \"commis\""),
    ] {
        assert_noted(&read(&plain(), "input", text), note);
    }
    let late: String = (0..400).map(|node| format!("n{node} n{}\n", node + 1)).collect();
    assert_noted(&read(&plain(), "input", format!("head tail\n{late}n0 head\n")), "pass --no-header");
}

#[test]
fn another_column_or_attribute_can_hold_the_weights() {
    let cost = options(|options| (options.weighted, options.weight_name) = (true, Some("km".into())));
    let texts = [
        "source,target,weight,KM\n1,2,9,0.5\n",
        "1 2 {'weight': 9, 'km': 0.5}\n",
        "graph [ edge [ source 1 target 2 weight 9 km 0.5 ] ]",
        "graph { 1 -- 2 [weight=9 km=0.5] }",
        r#"{"links": [{"source": 1, "target": 2, "weight": 9, "km": 0.5}]}"#,
        r#"<graphml><key id="k" attr.name="km"/><graph><edge source="1" target="2"><data key="k">0.5</data></edge></graph></graphml>"#,
    ];
    assert_all(&cost, "1-2:0.5", &texts);
    assert_refused(&cost, "input", &[("source,target,weight\n1,2,9\n", "no column \"km\"")]);
}

#[test]
fn a_first_row_that_may_number_the_columns_gets_a_note() {
    let notes =
        |text: &str| eigenlift::ReadOptions::default().parse("t.csv", text.as_bytes()).unwrap().notes().join("");
    assert!(notes("0,1\n1,2\n2,3\n3,4\n4,1\n").contains("`header`"));
    assert_eq!(["0,1\n1,2\n2,3\n3,0\n", "0,1\n1,2\n2,3\n"].map(notes), ["", ""]);
}

#[test]
fn a_node_whose_name_has_a_comma_is_no_decimal_number() {
    let (scratch, edge) = (Scratch::new(), "0,1\t0,2\t3.125\n");
    for (format, text) in [("edgelist", edge), ("adjacency-csv", "\t0,1\t0,2\n0,1\t0\t3.125\n0,2\t3.125\t0\n")] {
        let options = options(|options| (options.weighted, options.format) = (true, format.parse().ok()));
        let graph = read(&options, "input", text);
        assert_eq!(graph.weights(), Some(&[3.125][..]), "{text:?}");
        assert_eq!(eigenlift::simulation::read_distances(scratch.file("apart.tsv", edge), &graph).unwrap(), [3.125]);
        assert_refused(&options, "input", &[(text.replace("3.125", "3,125"), "may mean 3125")]);
    }
}

#[test]
fn a_blank_corner_shows_that_decimal_numbers_are_names() {
    assert_all(&plain(), "0.5-1.5 1.5-2.5", &[",0.5,1.5,2.5\n0.5,0,1,0\n1.5,1,0,1\n2.5,0,1,0\n"]);
    assert_all(&weighted(), "1-2:0.5 2-3:1.5 3-4:2.5", &[",0.5,0,0\n0.5,,1.5,0\n0,1.5,,2.5\n0,0,2.5,\n"]);
}

#[test]
fn a_first_row_that_looks_like_a_comment_is_found_again() {
    let matrix = options(|options| options.format = "adjacency-csv".parse().ok());
    let text = "Source,Target,x,2\nc,d,3\n//d,y\"a\": \"c\", \"b\": \"d \",\"z},\n \",0.25\nd2,0,3,0,d,3\n//d,a\n9\n";
    assert_refused(&matrix, "input", &[(text, "not a square of numbers")]);
}

#[test]
fn the_ends_are_found_beside_row_ids_and_inside_other_delimiters() {
    assert_read(
        &plain(),
        &[
            ("name,bus0,bus1,type\n1,1,2_220kV,x\n2,2_220kV,3,x\n", "1-2_220kV 2_220kV-3"),
            ("name,bus0,bus1\nline0,bus0,bus1\nline1,bus1,bus2\n", "bus0-bus1 bus1-bus2"),
            ("id;fbus;tbus\n1;1;2\n2;2;3\n", "1-2 2-3"),
            ("Perth,WA Darwin,NT 2\nDarwin,NT Cairns,QLD 3\n", "Cairns,QLD-Darwin,NT Darwin,NT-Perth,WA"),
            ("a;1,b;2\nb;2,c;3\n", "a;1-b;2 b;2-c;3"),
            ("from,to\n1e+05,7\n7,100000\n7,2E10\n", "100000-7 2E10-7"),
            ("from,to\n\"1e+05\",\"7.0\"\n7,100000\n", "100000-7 100000-7.0"),
            ("name,boss\nann,bob\nbob,cy\n", "ann-bob bob-cy"),
            // Stars, whose first column is constant or has no name twice.
            ("0 1 1\n0 2 1\n0 3 2\n", "0-1 0-2 0-3"),
            ("1 hub\n2 hub\n3 hub\n", "1-hub 2-hub 3-hub"),
        ],
    );
    assert_read(&weighted(), &[(",a,b\na,0,\"1,200.5\"\nb,\"1,200.5\",0\n", "a-b:1200.5")]);
}

#[test]
fn a_layout_that_the_whole_file_does_not_support_is_refused() {
    let edges: String = (0..400).map(|node| format!("{node} {}\n", node + 1)).collect();
    let tagged: String = edges.lines().map(|line| format!("LINK {line}\n")).collect();
    let cases = [
        (&tagged[..], "pass --columns 2,3"),
        ("9 1 2 5\n9 1 3 5\n9 2 3 5\n", ":1: the first column never changes"),
        ("L1 1 2\nL2 2 3\nL3 3 1\n", "pass --columns 2,3"),
        ("name,left,right,km\n1,1,2,9\n2,2,3,9\n3,3,1,9\n", ":1: the column \"name\" seems to name the rows"),
        ("city,country,size\nOslo,NO,1\nBergen,NO,2\nRome,IT,3\n", "seems to list nodes"),
        ("1 50 60\n2 70 80\n3 90 10\n", "seems to list nodes"),
        ("v 1\nv 2\ne 1 2\n", "seems to say what each row is"),
        ("1 ann\n2 bob\n3 cy\n", "seems to list nodes"),
        ("1 40 41\n2 50 51\n3 60 61\n4 70 71\n1 2 9\n2 3 9\n3 4 9\n", ":1: the first 4 rows seem to list the nodes"),
        (&format!("{edges}0 5 9\n1 6 9\n2 7 9\n"), ":401: the rows change from 2 to 3 fields"),
        (&format!("{edges}0.5 1.25\n"), ":401: \"0.5\" stands where"),
        ("source,target\nann,bob\n\nid,label\nann,Ann\n", ":4: a second table starts here"),
        ("a #b\n#b c\nc a\n", ":2: the line may be a comment or an edge"),
    ];
    assert_refused(&plain(), "input", &cases);
    assert_eq!(read(&plain(), "input", format!("{edges}0 5 9\n{edges}")).edge_count(), 401);
}

#[test]
fn konect_says_what_repeated_lines_mean() {
    assert_read(
        &weighted(),
        &[
            ("% sym positive\n1 2\n2 1\n2 3 4\n2 3\n", "1-2:2 2-3:5"),
            ("% sym posweighted\n1 2 1\n2 1 3\n", "1-2:2"),
            ("% sym dynamic\n% 5 3 3\n1 2 +1 5\n2 1 -1 4\n2 3 +1 1\n1 3 +1 1\n3 1 -1 1\n", "1-2 2-3"),
            ("% asym dynamic\n1 2 1\n2 1 1\n2 1 -1\n2 3 1\n2 3 -1\n", "1-2 of 3 nodes, 1 edges"),
        ],
    );
    assert_refused(&plain(), "input", &[("% sym dynamic\n1 2 7\n", ":2: a dynamic network has +1 or -1")]);
}
