//! Downloads as they come: compressed, and in archives with other files.

use std::io::{Cursor, Write};

use super::saved::assert_house;
use super::*;
use crate::support::{Scratch, json, run};

const PATH: &[u8] = b"1 2\n2 3\n";
const PROSE: &[u8] = b"The file holds the network of friends.\nPlease cite the paper, if you use it.\n";

pub(super) fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in files {
        archive.start_file(*path, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn tarred(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (path, content) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        archive.append_data(&mut header, path, *content).unwrap();
    }
    archive.into_inner().unwrap()
}

#[test]
fn every_compression_is_read_and_its_streams_may_be_joined() {
    for name in ["house.edges.bz2", "house.edges.xz", "house.edges.zst"] {
        let mut bytes = binary_file(name);
        assert_house(&read(&weighted(), "input", &bytes), true, name);
        assert_noted(&read(&plain(), "input", bytes.repeat(2)), "merged 6 repeated");
        let middle = bytes.len() / 2;
        bytes[middle] ^= 1;
        assert_refused(&plain(), "input", &[(bytes, "data is ")]);
    }
    let skippable = [&b"\x50\x2a\x4d\x18\x02\0\0\0ab"[..], &binary_file("house.edges.zst")].concat();
    assert_house(&read(&weighted(), "input", skippable), true, "a skippable frame");
}

#[test]
fn zeros_may_follow_a_gzip_stream_and_nothing_else() {
    assert_eq!(spelled(&read(&plain(), "input", [gzipped(PATH), vec![0; 10_000]].concat())), "1-2 2-3");
    assert_refused(
        &plain(),
        "input",
        &[([&gzipped(PATH)[..], b"\0\0and then some text"].concat(), "gzip data is damaged")],
    );
    let codes = Scratch::new();
    assert_eq!(json(&["survey", &codes.file("padded.gz", [gzipped(b"Bw\nC~\n"), vec![0; 512]].concat())])["graphs"], 2);
}

#[test]
fn the_graph_is_found_among_the_files_that_collections_ship_with_it() {
    let (matrix, gml) = (house_file("house.mtx"), house_file("house.gml"));
    let (konect, table) = (house_file("house.konect"), house_file("house.csv"));
    let coordinates = b"%%MatrixMarket matrix array real general\n1 2\n1\n2\n";
    let long_path = format!("{}/house.mtx", "folder".repeat(30));
    let downloads: [&[(&str, &[u8])]; 7] = [
        &[
            ("house/house_coord.mtx", coordinates),
            ("house/house.mtx", matrix.as_bytes()),
            ("house/house_nodename.txt", PATH),
        ],
        &[("h/README.h", PATH), ("h/out.h", konect.as_bytes()), ("h/meta.h", PATH), ("h/ent.h.name", PATH)],
        &[("readme.html", PATH), (&long_path, matrix.as_bytes()), ("__MACOSX/._house.mtx", PATH)],
        &[("house.txt", PROSE), ("house.gml", gml.as_bytes())],
        &[("nodes.csv", PATH), ("edges.csv", table.as_bytes()), ("gprops.csv", PATH)],
        &[("LICENSE", PROSE), ("house.mtx.gz", &gzipped(matrix.as_bytes()))],
        &[("README", PROSE), ("dense.mat", &binary_file("dense.mat"))],
    ];
    for files in downloads {
        for archive in [zipped(files), tarred(files), gzipped(&tarred(files))] {
            let graph = read(&weighted(), "download", archive);
            assert_house(&graph, true, files[1].0);
            assert_noted(&graph, &format!("read {:?} from the archive", files[1].0));
            assert_eq!(graph.info().graph.input.name, "download");
        }
    }
}

#[test]
fn several_graphs_are_listed_and_one_can_be_chosen() {
    let two = binary_file("two.mat");
    let files: [(&str, &[u8]); 4] =
        [("d/a.txt", PATH), ("d/b.edges", b"5 6\n7\n"), ("README", PROSE), ("d/two.mat", &two)];
    for archive in [zipped(&files), tarred(&files)] {
        assert_refused(
            &plain(),
            "input",
            &[(&archive, "\"d/a.txt\", \"d/b.edges\", \"d/two.mat\"; choose one with --member")],
        );
        assert_refused(&member("c"), "input", &[(&archive, "no single file is called \"c\"")]);
        assert_refused(&member("b.edges"), "input", &[(&archive, "input/d/b.edges:2: ")]);
        for name in ["d/a.txt", "a.txt"] {
            assert_eq!(spelled(&read(&member(name), "input", &archive)), "1-2 2-3");
        }
        assert_house(&read(&member("two.mat/A"), "input", &archive), false, "a variable in an archive");
    }
    assert_house(&read(&member("A"), "input", zipped(&files[2..])), false, "the only file is implied");
    assert_refused(
        &plain(),
        "input",
        &[(zipped(&[("README", PROSE)]), "no file in it is clearly a graph; it has \"README\"")],
    );
}

#[test]
fn the_flag_reaches_every_command_and_nothing_is_unpacked_to_disk() {
    let scratch = Scratch::new();
    let path = scratch.file("both.zip", zipped(&[("../a.edges", PATH), ("b.g6", b"Bw\nC~\n")]));
    run(&["info", &path]).assert_refused(&["both.zip", "--member"]);
    assert_eq!(json(&["verify", &path, "--member", "a.edges"])["graph"]["edges"], 2);
    assert_eq!(json(&["survey", &path, "--member", "b.g6"])["graphs"], 2);
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
fn a_broken_archive_is_refused() {
    let files: [(&str, &[u8]); 2] = [("a.edges", PATH), ("README", PROSE)];
    let (zip, tar) = (zipped(&files), tarred(&files));
    assert!((4..zip.len()).all(|length| plain().parse("input", &zip[..length]).is_err()));
    assert!((20..5 * 512).all(|length| plain().parse("input", &tar[..length]).is_err()));
    let nested = (0..5).fold(PATH.to_vec(), |inner, _| zipped(&[("inner", &inner)]));
    let cases = [
        (nested, "nest deeper"),
        (with_declared_length(zip.clone(), 4), "zip data is damaged"),
        (with_declared_length(zip.clone(), 400), "zip data is damaged"),
        (with_declared_length(zip, 4_000_000_000), "limit of 2000000000 bytes"),
        (zipped(&[("model/data.pkl", b""), ("model/version", b"3")]), "PyTorch pickle"),
        (zipped(&[("mimetype", b""), ("content.xml", b"")]), "OpenDocument"),
    ];
    assert_refused(&plain(), "input", &cases);
}

/// Changes the length that a zip file's directory declares for its first file.
pub(super) fn with_declared_length(mut zip: Vec<u8>, length: u32) -> Vec<u8> {
    let entry = zip.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    zip[entry + 24..entry + 28].copy_from_slice(&length.to_le_bytes());
    zip
}
