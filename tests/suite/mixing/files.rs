//! Matrices as people save them.

use eigenlift::formats::read_square_matrix;

use super::{circulant, dense, saved, sparse};
use crate::support::{Scratch, assert_close, json, run};

#[test]
fn every_way_of_saving_a_table_gives_the_same_matrix() {
    let (scratch, expected) = (Scratch::new(), dense(&[[0.5, 0.5, 0.0], [0.25, 0.5, 0.25], [0.0, 0.125, 0.875]]));
    for text in [
        "0.5,0.5,0\n0.25,0.5,0.25\n0,0.125,0.875\n",
        "0,5;0,5;0\r\n0,25;0,5;0,25\r\n\r\n0;0,125;0,875\r\n",
        "# saved by NumPy\n5.0e-01 5.0e-01 0.0e+00\n2.5e-01 5.0e-01 2.5e-01\n0.0e+00 1.25e-01 8.75e-01\n",
        "1/2\t1/2\t\n1/4\t1/2\t1/4\n\t1/8\t7/8\n",
        ",0,1,2\n0,0.5,0.5,0\n1,0.25,0.5,0.25\n2,0,0.125,0.875\n",
        ",1,2,3\n0,0.5,0.5,0\n1,0.25,0.5,0.25\n2,0,0.125,0.875\n",
        "0,1,2\n0.5,0.5,0\n0.25,0.5,0.25\n0,0.125,0.875\n",
        "node,10,30,20\n10,0.5,0,0.5\n20,0.25,0.25,0.5\n30,0,0.875,0.125\n",
        "Mixing weights,,,\n,,,\n,C,A,B\na,0,0.5,0.5\nb,0.25,0.25,0.5\nc,0.875,0,0.125\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 0.5 0.5 0\n\"2\" 0.25 0.5 0.25\n\"3\" 0 0.125 0.875\n",
        "a,0.5,0.5,0\nb,0.25,0.5,0.25\nc,0,0.125,0.875\n",
        "[[0.5, 0.5, 0], [0.25, 0.5, 0.25], [0, 0.125, 0.875]]",
    ] {
        let read = read_square_matrix(scratch.file("p.csv", text)).unwrap_or_else(|error| panic!("{error}: {text}"));
        assert_eq!(read, &expected + &sparse(3, []), "{text}");
    }
}

#[test]
fn what_is_no_square_matrix_of_numbers_is_refused_with_its_cause() {
    let scratch = Scratch::new();
    for (text, words) in [
        ("0.5,0.5,0\n0,0.5,0.5\n", &["p.csv:1", "2 × 3", "square"][..]),
        ("0,0.5,0.5\n1,0,0\n", &["2 × 3"]),
        ("a,b,c\n0.5,0.5,0\n0,0.5,0.5\n", &["p.csv:2", "2 × 3"]),
        ("7,9\n0.5,0.5\n0.5,0.5\n", &["3 × 2", "header"]),
        (",0,1\n0,0.5,0.5\n1,0.2,0.3\n2,0.0,0.1\n", &["3 × 2"]),
        ("0,1,2\n0.5,0.5,0\n0,0.5,0.5\n", &["2 × 3", "header"]),
        ("0.5,0.5,0.0\n0.2,,0.8\n0.0,0.1,0.9\n", &["p.csv:2", "empty", "NaN"]),
        ("0.5;0.5\n;0.2\n", &["p.csv:2", "empty"]),
        ("0.5,0.5\n0.2,\n", &["p.csv:2", "one column", "--delimiter"]),
        ("source,target,weight\n0,1,0.5\n1,2,0.5\n2,0,0.5\n", &["list of edges"]),
        ("0.5,NaN\n0.5,0.5\n", &["p.csv:1", "NaN", "finite"]),
        ("0.5,0.5\n0.5,-inf\n", &["p.csv:2", "finite"]),
        ("0.5,0.5\nO.5,0.5\n", &["p.csv:2", "O.5"]),
        ("1,0,0\n0,1\n0,0,1\n", &["p.csv:2", "2 entries"]),
        (",a,x\na,1,0\nb,0,1\n", &["p.csv:1", "\"x\""]),
        ("a b\nb c\n", &["no table of numbers"]),
        ("", &["no table of numbers"]),
        ("[[1, 0], [0]]", &["row 2", "square"]),
    ] {
        run(&["spectrum", "--matrix", &scratch.file("p.csv", text)]).assert_refused(words);
    }
    let [small, large] = [4, 5].map(|size| saved(&scratch, &format!("{size}.mtx"), &circulant(size, &[0, 1])));
    run(&["spectrum", "--matrix", &small, "--matrix", &large]).assert_refused(&["5.mtx", "5 × 5", "4.mtx", "4 × 4"]);
    run(&["spectrum", "--matrix", &small, "--tolerance", "2"]).assert_refused(&["tolerance"]);
    assert_eq!(run(&["spectrum", "house", "--tolerance", "0.1"]).status, 2);
    let headed = scratch.file("p.csv", "7,9\n0.75,0.25\n0.25,0.75\n");
    assert_close(json(&["spectrum", "--matrix", &headed, "--header"])["rate"].as_f64().unwrap(), 0.5, 1e-14);
}

#[test]
fn trailing_zeros_show_that_an_entry_was_not_rounded() {
    let scratch = Scratch::new();
    for (entry, limit) in [("0.33", "mean"), ("0.330000", "none")] {
        let path = scratch.file("p.csv", format!("{entry},{entry},{entry}\n").repeat(3));
        assert_eq!(json(&["spectrum", "--matrix", &path])["consensus"]["limit"], limit);
    }
}

#[test]
fn a_workbook_holds_a_matrix_too() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/suite/mixing/gossip.xlsx");
    assert_eq!(read_square_matrix(path).unwrap(), dense(&[[0.75, 0.25], [0.5, 0.5]]));
}
