//! Binary files: NumPy, MATLAB and Excel. `files/binary/make.py` wrote the samples.

use eigenlift::formats::read_square_matrix;

use super::saved::assert_house;
use super::*;

/// A `.npy` file with this header and these bytes of data.
pub(super) fn npy(description: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{description}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

/// An element of a big-endian MATLAB file.
pub(super) fn element(kind: u32, content: &[u8]) -> Vec<u8> {
    let padding = vec![0; content.len().next_multiple_of(8) - content.len()];
    [&kind.to_be_bytes()[..], &(content.len() as u32).to_be_bytes(), content, &padding].concat()
}

pub(super) fn mat_file(elements: &[u8]) -> Vec<u8> {
    [&[b' '; 124][..], b"\x01\0MI", elements].concat()
}

/// A sparse matrix `A` with the given flags, shape, row indices, column pointers and element of values.
fn sparse_mat(flags: u32, shape: [u32; 2], rows: &[u32], pointers: &[u32], values: &[u8]) -> Vec<u8> {
    let words =
        |kind, words: &[u32]| element(kind, &words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<_>>());
    let parts = [
        words(6, &[5 | flags, 0]),
        words(5, &shape),
        element(1, b"A"),
        words(5, rows),
        words(5, pointers),
        values.to_vec(),
    ];
    mat_file(&element(14, &parts.concat()))
}

#[test]
fn every_storage_gives_the_house_and_its_weights() {
    for (name, format) in BINARY_FILES {
        // The name has no extension, because the content decides.
        let graph =
            read(&options(|options| (options.weighted, options.strict) = (true, true)), "input", binary_file(name));
        assert_house(&graph, true, name);
        assert_eq!(graph.info().graph.input.format.as_deref(), Some(format));
        assert_house(&read(&plain(), "input", gzipped(&binary_file(name))), false, name);
    }
}

#[test]
fn a_binary_file_is_refused_wherever_it_is_cut() {
    for name in
        ["dense.npy", "csr.npz", "problem.mat", "house.xlsx", "house.edges.bz2", "house.edges.xz", "house.edges.zst"]
    {
        let bytes = binary_file(name);
        // The first few letters of a signature may be a graph as text.
        for length in (20..bytes.len()).filter(|length| name != "house.xlsx" || length % 7 == 0) {
            assert!(plain().parse(name, &bytes[..length]).is_err(), "{name} cut to {length}");
        }
    }
}

#[test]
fn damaged_binary_files_never_panic() {
    for (name, _) in BINARY_FILES.into_iter().filter(|(_, format)| *format != "excel") {
        let original = binary_file(name);
        for (position, change) in (0..original.len().min(700)).flat_map(|position| [(position, 1), (position, 0x80)]) {
            let mut bytes = original.clone();
            bytes[position] ^= change;
            if let Err(error) = weighted().parse(name, &bytes) {
                assert!(error.to_string().starts_with(name) && !error.to_string().contains('\n'), "{error}");
            }
        }
    }
}

#[test]
fn one_clear_variable_or_sheet_is_read_and_several_are_listed() {
    for (name, note) in [
        ("dense.mat", "\"W\""),
        ("problem.mat", "\"Problem.A\""),
        ("prefix.npz", "\"adj\""),
        ("house.xlsx", "\"Ties\""),
    ] {
        assert_noted(&read(&plain(), name, binary_file(name)), note);
    }
    let two = binary_file("two.mat");
    assert_refused(&plain(), "two.mat", &[(&two, "\"A\", \"L\"; choose one with --member")]);
    assert_house(&read(&member("L"), "two.mat", &two), false, "L");
    let cases = [
        (two, "no single variable is called \"People2\"; it has \"A\", \"L\""),
        (binary_file("house.xlsx"), "no single sheet"),
        (binary_file("dense.npy"), "no parts for --member"),
        (b"1 2\n".to_vec(), "no parts for --member"),
    ];
    assert_refused(&member("People2"), "input", &cases);
    assert_refused(&member("People"), "input", &[(binary_file("house.xlsx"), "input/People:1: ")]);
    assert_refused(&member("xy"), "input", &[(binary_file("level4.mat"), "is not a node's number")]);
}

#[test]
fn the_shape_of_an_array_says_what_it_is() {
    let cases = [
        (npy("|u1", "(2, 3)", &[0, 1, 2, 1, 2, 3]), "0-1 1-2 2-3"),
        (npy("|i1", "(3, 2)", &[7, 8, 8, 9, 9, 70]), "7-8 70-9 8-9"),
        (npy("|u1", "(2, 1)", &[4, 5]), "4-5"),
        (npy("|b1", "(2, 2)", &[0, 1, 1, 0]), "0-1"),
        (
            npy("<u8", "(1L, 2L)", &[(1u64 << 60) + 1, 1 << 60].map(u64::to_le_bytes).concat()),
            "1152921504606846976-1152921504606846977",
        ),
        (npy("<c8", "(2, 2)", &[0f32, 0., 0., 2., 0., 0., 0., 0.].map(f32::to_le_bytes).concat()), "0-1"),
        // MATLAB labels the bytes of a logical sparse matrix as doubles.
        (sparse_mat(0x200, [3, 3], &[1, 2], &[0, 1, 2, 2], &element(9, &[1, 1])), "1-2 2-3"),
        (sparse_mat(0, [1, 2], &[0, 0], &[0, 1, 2], &element(2, &[1, 1])), "c1-r1 c2-r1"),
    ];
    for (content, expected) in cases {
        assert_eq!(spelled(&read(&plain(), "input", content)), expected);
    }
    let square = npy("|u1", "(3, 3)", &[1, 2, 9, 2, 3, 9, 3, 4, 9]);
    assert_noted(&read(&plain(), "input", &square), "pass --columns 1,2");
    let columns = options(|options| (options.weighted, options.columns) = (true, Some(["1".into(), "2".into()])));
    assert_eq!(spelled(&read(&columns, "input", square)), "1-2:9 2-3:9 3-4:9");
}

#[test]
fn arrays_that_are_no_graph_or_lie() {
    let ones = element(2, &[1, 1]);
    let cases = [
        (binary_file("pickled.npy"), "pickled objects, which are never run"),
        (npy("<f8", "(1000000000000, 1000000000000)", &[0; 8]), "does not fit the 8 bytes"),
        (npy("|u1", "(2, 2, 2)", &[1; 8]), "is no matrix"),
        (npy("|u1", "(5, 4)", &[1; 20]), "neither an adjacency matrix nor a list of edges"),
        (npy("|i1", "(1, 2)", &[1, 255]), "-1 is not a node's number"),
        (
            npy("<f4", "(2, 2)", &[0., f32::NAN, 1., 0.].map(f32::to_le_bytes).concat()),
            "row 1 and column 2 is not a finite",
        ),
        (sparse_mat(0, [3, 3], &[1, 3], &[0, 1, 2, 2], &ones), "the index 3 is out of range"),
        (sparse_mat(0, [3, 3], &[1, 2], &[0, 2, 1, 2], &ones), "pointers decrease"),
        (sparse_mat(0, [90_000_000; 2], &[1, 2], &[0, 1, 2, 2], &ones), "pointers do not fit"),
        (sparse_mat(0, [3, 3], &[1, 2], &[0, 1, 2, 2], &element(2, &[1])), "fewer values"),
        (mat_file(&[]), "save adjacency(G)"),
    ];
    assert_refused(&plain(), "input", &cases);
    assert_refused(&weighted(), "input", &[(npy("|i1", "(2, 2)", &[0, 255, 255, 0]), "cannot be a weight")]);
    assert_refused(&options(|options| options.format = "npy".parse().ok()), "input", &[("1 2\n", "the file is text")]);
}

#[test]
fn a_square_matrix_is_read_from_each_kind_of_file() {
    for name in ["dense.npy", "csc.npz", "bsr.npz", "dia.npz", "problem.mat", "level4.mat"] {
        let matrix = read_square_matrix(format!("{FILES}/binary/{name}")).unwrap();
        assert_eq!((matrix.shape(), matrix.nnz()), ((5, 5), 12), "{name}");
        assert!(
            HOUSE.iter().all(|&(i, j, weight)| matrix.get(i, j) == Some(&weight) && matrix.get(j, i) == Some(&weight))
        );
    }
    // These two have only the upper triangle, so they show that rows and columns are not swapped.
    for name in ["half-fortran.npy", "coo-repeats.npz"] {
        let matrix = read_square_matrix(format!("{FILES}/binary/{name}")).unwrap();
        assert!(matrix.nnz() == 6 && HOUSE.iter().all(|&(i, j, weight)| matrix.get(i, j) == Some(&weight)), "{name}");
    }
    assert!(read_square_matrix(format!("{FILES}/binary/rows.npy")).unwrap_err().to_string().contains("must be square"));
}

#[test]
fn a_record_that_breaks_the_workbook_parser_is_refused_in_one_line() {
    let mut damaged = super::binary_file("house.xls");
    damaged[1458] = 65;
    let scratch = crate::support::Scratch::new();
    crate::support::run(&["info", &scratch.file("house.xls", damaged)]).assert_refused(&["house.xls", "damaged"]);
}
