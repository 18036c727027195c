//! Files that allow two readings: what is taken is told, and what is in doubt is refused.

use serde_json::{Value, json};

use super::archives::zipped;
use super::*;
use crate::support::{Scratch, run};

fn read_as(options: &ReadOptions, content: impl AsRef<[u8]>) -> Value {
    let read_as = json!(read(options, "input", content).info().read_as);
    json!(["format", "member", "header", "ends", "weight"].map(|field| &read_as[field]))
}

fn with_columns(from: &str, to: &str) -> ReadOptions {
    options(|options| options.columns = Some([from.into(), to.into()]))
}

#[test]
fn info_says_what_was_taken() {
    let table = b"year,To,From,cost\n2020,a,b,2\n2021,b,c,3\n";
    assert_eq!(read_as(&weighted(), table), json!(["csv", null, true, ["From", "To"], "cost"]));
    assert_eq!(read_as(&plain(), zipped(&[("d/t.csv", table)])), json!(["csv", "d/t.csv", true, ["From", "To"], null]));
    assert_eq!(read_as(&weighted(), "1 2 5\n2 3 5\n"), json!(["edgelist", null, false, [1, 2], 3]));
    assert_eq!(
        read_as(&weighted(), "graph [ edge [ source 1 target 2 value 3 ] ]"),
        json!(["gml", null, null, null, "value"])
    );
    assert_eq!(read_as(&weighted(), binary_file("problem.mat")), json!(["mat", "Problem.A", null, null, null]));
    assert_eq!(read_as(&plain(), binary_file("house.xlsx"))[1], "Ties");
    let text = run(&["info", "data/les-miserables.edges", "--weighted"]).stdout;
    assert!(
        ["column 1 and column 2", "column 3", "\"Napoleon\" – \"Myriel\""].iter().all(|words| text.contains(words)),
        "{text}"
    );
}

#[test]
fn a_guess_gets_a_note() {
    for (text, words) in [
        ("a pp b\nb pp c\n", "took the format to be sif"),
        ("3 2\n2\n1 3\n2\n", "took the format to be metis"),
        ("stop1,stop2\nAsh,Elm\nElm,Oak\n", "took \"stop1\" and \"stop2\""),
        ("from,to,cost,count\na,b,1,2\nb,c,3,4\n", "the weights from the column \"count\""),
        ("a b 2 7\nb c 3 9\n", "the weights from column 3"),
    ] {
        assert_noted(&read(&weighted(), "input", text), words);
    }
}

#[test]
fn a_flag_outranks_a_guess_and_what_it_names_must_exist() {
    assert_read(
        &with_columns("1", "3"),
        &[("a pp b 0.5\nb pp c 0.7\n", "a-b b-c"), ("0 1 2 3 4\n1 2 3 4 0\n", "0-2 of 4 nodes, 2 edges")],
    );
    assert_read(&with_columns("p", "q"), &[(r#"[{"p": 1, "q": 2, "source": "x", "target": "y"}]"#, "1-2")]);
    let typo = options(|options| (options.weighted, options.weight_name) = (true, Some("typo".into())));
    let files = HOUSE_FILES.iter().map(|file| (file.0, house_file(file.0).into_bytes()));
    for (name, content) in files.chain(BINARY_FILES.iter().map(|file| (file.0, binary_file(file.0)))) {
        assert!(
            typo.parse(name, &content).is_err() && with_columns("no", "such").parse(name, &content).is_err(),
            "{name}"
        );
    }
    run(&["info", "ring:5", "--member", "A"]).assert_refused(&["--member"]);
}

#[test]
fn two_readings_of_a_table_are_refused_with_the_flag_that_settles_it() {
    let cases = [
        ("ARC,A,B,a0,a1,a2\n0,1,2,3,0,1\n1,2,3,4,0,1\n", "--columns 2,3 or --columns 4,5"),
        ("k1,k2,u,v\n7,8,1,2\n7,9,2,3\n", "--columns 1,2 or --columns 3,4"),
        ("origin_port,dest_port,origin_land,dest_land\nAA,BB,X,Y\nBB,CC,Y,X\n", "--columns 1,2 or --columns 3,4"),
        ("buyer,seller,payer,payee,tonnes\nAnn,Bob,Cy,Di,1\nBob,Cy,Cy,Cy,2\n", "--columns 1,2 or --columns 3,4"),
        ("4 3\n0\t1\t2\n1\t3\t2\n2\t0\t0\n3\t1\t1\n0\t1\t5\n1\t2\t5\n2\t3\t5\n", "if all are pass --columns 1,2"),
        ("Nodes 4\n1 2\n2 3\n3 4\n", ":1: \"Nodes\" stands above a column of numbers"),
        ("from,to\nid,no\n1,2\n2,3\n", ":2: \"id\" stands above a column of numbers"),
        ("a pp b 0.5\nb pp c 0.7\n", "--format sif or --columns 1,3"),
        ("a pp b KEGG\nb pp c KEGG\n", "--format sif or --columns 1,3"),
    ];
    assert_refused(&plain(), "input", &cases);
    assert_refused(&options(|options| options.header = Some(true)), "input", &[("a\nb c d\nc d e\n", ":2: ")]);
    let clear = [
        ("from_id,to_id,from_name,to_name\n1,2,Ann,Bob\n2,3,Bob,Cy\n", "1-2 2-3"),
        ("source,target,start,end\na,b,2001,2002\nb,c,2002,2001\n", "a-b b-c"),
        ("hub 1\nhub 2\n1 2\n2 3\n3 1\n", "1-2 1-3 1-hub 2-3 2-hub"),
        ("PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tORIGIN\na\tpp\tb\tKEGG\nb\tpp\tc\tKEGG\n", "a-b b-c"),
    ];
    assert_read(&plain(), &clear);
}

#[test]
fn a_weight_of_zero_is_no_link_if_weights_are_used_or_every_pair_is_listed() {
    let (pairs, some) = ("1 2 1\n1 3 0.0\n1 4 0\n2 3 2\n2 4 0e0\n3 4 3\n", "a b 1\nb c 2\nc d 3\nd a 0\n");
    let two_sets = "who,what,weight\na,x,1\na,y,0\nb,x,1\nb,y,1\n";
    assert_read(&plain(), &[(pairs, "1-2 2-3 3-4"), (some, "a-b a-d b-c c-d"), (two_sets, "a-x b-x b-y")]);
    assert_read(&weighted(), &[(pairs, "1-2:1 2-3:2 3-4:3"), (some, "a-b:1 b-c:2 c-d:3")]);
    assert_read(&plain(), &[("from,to,layer\na,b,0\nb,c,1\na,c,0\n", "a-b a-c b-c")]);
    assert_noted(&read(&plain(), "input", some), "kept 1 edge of weight 0");
    assert_noted(
        &read(&plain(), "input", "0 2 -1 -1\n2 0 3 -1\n-1 3 0 1\n-1 -1 1 0\n"),
        "read each entry -1 as a link",
    );
    assert_refused(&weighted(), "input", &[("1 2 1\n2 3 1e-999\n", ":2: the weight")]);
}

#[test]
fn no_file_of_an_archive_is_read_in_the_place_of_a_damaged_one() {
    let labels: &[u8] = b"0 1\n1 1\n2 2\n";
    let cases = [
        ("0 1\n1 2\n2 0\n7\n", "input/net.txt:4: "),
        ("from,to\na,\na,b\nb,c\n", "input/net.txt:2: "),
        ("0 1 0 1\n1 0 1 0\n0 1 x\n1 0 1 0\n", "input/net.txt"),
        ("from,to\na,\nb,c\nc,\nc,d\n", "input/net.txt:2: "),
        ("graph [ edge [ source 1 ", "input/net.txt"),
    ];
    assert_refused(
        &plain(),
        "input",
        &cases.map(|(text, words)| (zipped(&[("labels.txt", labels), ("net.txt", text.as_bytes())]), words)),
    );
    for name in ["authors.edges", "citation.csv"] {
        assert_refused(&plain(), "input", &[(zipped(&[(name, labels), ("years.txt", labels)]), "--member")]);
    }
    let others: [(&str, &[u8]); 4] = [
        ("net.csv", b"from,to\na,b\nb,c\n"),
        ("people.csv", b"id,x,y\n1,.5,.2\n2,.1,.3\n3,.7,.1\n"),
        ("stats.json", br#"{"nodes": 3, "edges": 2}"#),
        ("authors.txt", b"Ann Lee\nBob Ray\n"),
    ];
    assert_eq!(spelled(&read(&plain(), "input", zipped(&others))), "a-b b-c");
    let from_a_mac = zipped(&[("a.npy", &binary_file("dense.npy")), ("__MACOSX/._a.npy", b"\0\x05")]);
    assert_eq!(read(&plain(), "input", from_a_mac).edge_count(), 6);
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let method = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Bzip2);
    archive.start_file("net.txt", method).unwrap();
    std::io::Write::write_all(&mut archive, b"1 2\n").unwrap();
    assert_eq!(spelled(&read(&plain(), "input", archive.finish().unwrap().into_inner())), "1-2");
}

/// A workbook whose sheets have rows of words. `#REF!` is an error, `=` a formula with no saved value, and `^` is merged
/// with the cell above.
fn workbook(sheets: &[&str]) -> Vec<u8> {
    let (mut listed, mut related, mut files) = (String::new(), String::new(), Vec::new());
    for (number, text) in (1..).zip(sheets) {
        let (mut rows, mut merged) = (String::new(), String::new());
        for (row, line) in (1..).zip(text.lines()) {
            rows += &format!("<row r='{row}'>");
            for (column, word) in ('A'..).zip(line.split(' ')) {
                let content = match word {
                    "#REF!" => "t='e'><v>#REF!</v>".into(),
                    "=" => "><f>1*1</f><v></v>".into(),
                    "^" | "" => ">".into(),
                    _ if word.parse::<f64>().is_ok() => format!("><v>{word}</v>"),
                    _ => format!("t='inlineStr'><is><t>{word}</t></is>"),
                };
                rows += &format!("<c r='{column}{row}' {content}</c>");
                merged.extend((word == "^").then(|| format!("<mergeCell ref='{column}{}:{column}{row}'/>", row - 1)));
            }
            rows += "</row>";
        }
        listed += &format!("<sheet name='S{number}' sheetId='{number}' r:id='r{number}'/>");
        related += &format!("<Relationship Id='r{number}' Type='/worksheet' Target='worksheets/{number}.xml'/>");
        let sheet = format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{merged}</mergeCells></worksheet>");
        files.push((format!("xl/worksheets/{number}.xml"), sheet));
    }
    let root = "<Relationships><Relationship Id='r' Type='/relationships/officeDocument' Target='xl/workbook.xml'/></Relationships>";
    files.push(("_rels/.rels".into(), root.into()));
    files.push(("xl/workbook.xml".into(), format!("<workbook><sheets>{listed}</sheets></workbook>")));
    files.push(("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{related}</Relationships>")));
    zipped(&Vec::from_iter(files.iter().map(|(path, text)| (&**path, text.as_bytes()))))
}

#[test]
fn a_cell_means_what_its_type_says() {
    for (sheet, edges) in [
        ("from to\na #4\n#4 b", "#4-a #4-b"),
        ("from to\na b\n^ c\nc d", "a-b a-c c-d"),
        ("from to remark\na b #REF!\nb c =", "a-b b-c"),
    ] {
        assert_eq!(spelled(&read(&plain(), "input", workbook(&[sheet]))), edges);
    }
    let cases = [
        (workbook(&["from to remark\na b #REF!\nb #REF! x"]), "S1:3: the cell in column 2 holds the error #REF!"),
        (
            workbook(&[" a b c\na 0 1 =\nb 1 0 1\nc = 1 0"]),
            "S1:2: the cell in column 4 holds a formula with no saved value",
        ),
        (workbook(&["from to\na b\nb c\nc", "p q\nq r"]), "S1:4: "),
    ];
    assert_refused(&plain(), "input", &cases);
}

#[test]
fn links_may_have_the_keys_that_tables_know() {
    let cases = [
        (r#"{"links": [{"node1": "a", "node2": "b"}, {"node1": "b", "node2": "c"}]}"#, "a-b b-c"),
        (r#"[{"FromNodeId": 1, "ToNodeId": 2}]"#, "1-2"),
        (r#"{"edges": [{"u": 1, "v": 2}]}"#, "1-2"),
        (r#"{"edges": [{"source": "survey", "from": 1, "to": 2}]}"#, "1-2"),
    ];
    assert_read(&plain(), &cases);
    let refused = [
        (r#"[{"node1": "a", "node2": "b", "from": 2001, "to": 2005}]"#, "the ends may be"),
        (
            r#"[{"source": 1, "target": 2}, {"source": 2, "target": null, "from": 2001, "to": 2005}]"#,
            "lacks \"source\" or \"target\"",
        ),
    ];
    assert_refused(&plain(), "input", &refused);
}

#[test]
fn landmarks_are_numbered_apart_from_poses() {
    assert_read(&plain(), &[("EDGE2 0 1 1 0 0\nBR 0 0 1 2\nBR 1 0 1 2\nBR 1 7 1 2\n", "0-1 0-l0 1-7 1-l0")]);
    assert_read(&plain(), &[(&("PARAMS_SE3OFFSET 0 0 0\n".repeat(9) + "EDGE_SE2 0 1 1 0 0\n"), "0-1")]);
}

#[test]
fn yaml_and_epanet_are_refused_by_name() {
    let cases =
        [("edges:\n  - [a, b]\n  - [b, c]\n", "YAML"), ("[TITLE]\n\n[PIPES]\n;ID Node1 Node2\n1 2 3\n", "EPANET")];
    assert_refused(&plain(), "input", &cases);
}

#[test]
fn a_table_of_node_data_takes_grouped_numbers_and_names_the_columns_that_it_ignores() {
    let (scratch, graph) = (Scratch::new(), Graph::family("path:2", 0).unwrap());
    let file = scratch.file("at.csv", "node,x,height,y\n0,\"1,200.5\",3,4\n1,2,3,4\n");
    assert_eq!(eigenlift::read_positions(&file, &graph).unwrap(), [[1200.5, 4.0], [2.0, 4.0]]);
    assert_eq!(graph.take_table_notes(), [format!("{file}: ignored 1 column: \"height\"")]);
    let costs = scratch.file("costs.csv", "node,curvature,value,town\n0,1,2,Ur\n1,2,3,Uruk\n");
    let simulated = run(&["simulate", "path:2", "--algorithm", "node-admm", "--costs", &costs]);
    assert_eq!(simulated.stderr, format!("warning: {costs}: ignored 1 column: \"town\"\n"));
    let twice = scratch.file("twice.csv", "node,x,y,lon\n0,1,2,3\n1,2,3,4\n");
    assert!(eigenlift::read_positions(&twice, &graph).unwrap_err().to_string().contains("two columns may hold the x"));
}
