//! Properties of random graphs, from fixed seeds.

use eigenlift::formats::{GraphWriter, read_matrix, read_square_matrix, write_matrix};
use eigenlift::{Format, Graph};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use super::*;
use crate::support::{Scratch, assert_close, run_with_input};

/// Pieces of names that mean something to some reader.
const PIECES: [&str; 28] = [
    "a", "B", "é", "東", "1", "0", ".0", "-", "->", " ", "\t", "\n", "\"", "'", "\\", ",", ";", "|", "#", "%", "<",
    "&", "(", ")", "{", "source", "target", "*Edges",
];

fn random_edges(random: &mut Xoshiro256PlusPlus, most_nodes: usize) -> Vec<(usize, usize, f64)> {
    let graph = Graph::family(&format!("er:{}", random.random_range(2..=most_nodes)), random.random()).unwrap();
    graph.edges().map(|(i, j)| (i, j, random.random_range(-3.0..3.0f64).exp())).collect()
}

fn written(graph: &Graph, format: Format) -> Vec<u8> {
    let mut file = Vec::new();
    GraphWriter::new(graph, format).unwrap().write(&mut file).unwrap();
    file
}

fn numbered_edges(graph: &Graph) -> Vec<(usize, usize)> {
    let mut edges: Vec<_> = graph.edges().map(|(i, j)| (i.min(j), i.max(j))).collect();
    edges.sort_unstable();
    edges
}

#[test]
fn writing_and_reading_back_keeps_the_graph() {
    for seed in 0..300 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut names = Vec::new();
        while names.len() < 70 {
            let name: String = (0..random.random_range(1..4)).map(|_| *PIECES.choose(random).unwrap()).collect();
            names.extend((!names.contains(&name)).then_some(name));
        }
        let edges = random_edges(random, if seed % 10 == 0 { 70 } else { 6 });
        let links: Vec<_> = edges.iter().map(|&(i, j, weight)| (&names[i], &names[j], weight)).collect();
        for options in [plain(), weighted()] {
            let graph = read(&options, "input", serde_json::json!({ "links": links }).to_string());
            assert_eq!(graph.edge_count(), edges.len());
            for format in [Format::EdgeList, Format::GraphMl] {
                assert_eq!(spelled(&read(&options, "copy", written(&graph, format))), spelled(&graph), "seed {seed}");
            }
            for format in [Format::MatrixMarket, Format::Graph6].into_iter().take(2 - usize::from(options.weighted)) {
                let copy = read(&options, "copy", written(&graph, format));
                assert_eq!((numbered_edges(&copy), copy.weights()), (numbered_edges(&graph), graph.weights()));
            }
        }
    }
}

#[test]
fn relabelling_and_shuffling_keep_the_spectrum() {
    let spectrum = |edges: &[(usize, usize, f64)], name: &dyn Fn(usize) -> String, flags: &[&str]| {
        let text: String = edges.iter().map(|&(i, j, weight)| format!("{} {} {weight}\n", name(i), name(j))).collect();
        let arguments = [&["spectrum", "-", "--operator", "laplacian", "--json"], flags].concat();
        let document = run_with_input(&arguments, text.as_bytes()).json();
        let copies = |value: &serde_json::Value| {
            vec![value["re"].as_f64().unwrap(); value["multiplicity"].as_u64().unwrap() as usize]
        };
        document["eigenvalues"].as_array().unwrap().iter().flat_map(copies).collect::<Vec<f64>>()
    };
    for seed in 0..12 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let (edges, mut labels) = (random_edges(random, 20), (0..20).collect::<Vec<usize>>());
        labels.shuffle(random);
        let mut shuffled: Vec<_> =
            edges.iter().map(|&(i, j, w)| if random.random() { (j, i, w) } else { (i, j, w) }).collect();
        shuffled.shuffle(random);
        let flags: &[&str] = if seed % 2 == 0 { &[] } else { &["--weighted"] };
        let before = spectrum(&edges, &|node| node.to_string(), flags);
        let after = spectrum(&shuffled, &|node| format!("v{}", labels[node]), flags);
        assert_eq!(before.len(), after.len());
        // A symmetric eigensolver is accurate to a small multiple of n ε ‖L‖.
        before.iter().zip(after).for_each(|(&value, other)| assert_close(other, value, 1e-13 * before[0]));
    }
}

/// Plain integers take a faster path, in chunks of half a megabyte. Quotes force the general one.
#[test]
fn the_fast_and_the_general_reader_agree() {
    for (seed, delimiter, line_end, rows) in [(0, " ", "\n", 60_000), (1, ",", "\r\n", 2000), (2, "\t", " \n\n", 2000)]
    {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let stride = [1, 1_000_003, 7][seed as usize];
        let mut field = || random.random_range(1..=1000u64) * stride;
        let rows: Vec<[u64; 3]> = (0..rows).map(|_| [field(), field(), field()]).collect();
        let text = |quote: &str| -> String {
            rows.iter().map(|[i, j, w]| format!("{quote}{i}{quote}{delimiter}{j}{delimiter}{w}{line_end}")).collect()
        };
        let [fast, general] = ["", "\""].map(|quote| read(&weighted(), "input", text(quote)));
        assert!(fast.edges().eq(general.edges()) && fast.notes() == general.notes());
        assert_eq!(spelled(&fast), spelled(&general));
    }
}

#[test]
fn damaged_files_never_panic() {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(0);
    for (name, ..) in HOUSE_FILES {
        let original = house_file(name).into_bytes();
        for _ in 0..500 {
            let mut bytes = original.clone();
            let start = random.random_range(0..bytes.len());
            let end = bytes.len().min(start + random.random_range(0..4));
            bytes.splice(start..end, PIECES.choose(random).unwrap().bytes());
            if let Err(error) = weighted().parse(name, &bytes) {
                assert!(error.to_string().starts_with(name) && !error.to_string().contains('\n'), "{error}");
            }
        }
    }
}

#[test]
fn a_matrix_reads_back_exactly_in_every_storage() {
    let scratch = Scratch::new();
    let matrix = sprs::CsMat::new((2, 2), vec![0, 1, 2], vec![1, 0], vec![-0.1 - 0.2, 0.1 + 0.2]);
    let mut ours = Vec::new();
    write_matrix(&matrix, "two\nlines", &mut ours).unwrap();
    for file in [
        ours,
        b"%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 2\n2 1 0.1\n2 1 0,2\n".to_vec(),
        gzipped(
            b"%%MatrixMarket matrix array real general\r\n2 2\r\n0\r\n0.30000000000000004\r\n-0.30000000000000004\r\n0",
        ),
    ] {
        let path = scratch.file("matrix.mtx", file);
        assert_eq!(read_matrix(&path, 2).unwrap(), matrix);
        assert_eq!(read_square_matrix(&path).unwrap(), matrix);
        assert!(read_matrix(&path, 4).unwrap_err().to_string().contains("is 2 × 2, and must be 4 × 4"));
    }
}

#[test]
fn a_matrix_of_unknown_size_must_be_square_and_finite() {
    let scratch = Scratch::new();
    for (body, words) in
        [("2 3 1\n1 1 1\n", "must be square"), ("0 0 0\n", "not empty"), ("2 2 1\n1 1 inf\n", "finite")]
    {
        let path = scratch.file("matrix.mtx", format!("%%MatrixMarket matrix coordinate real general\n{body}"));
        let error = read_square_matrix(path).unwrap_err();
        assert!(matches!(error, eigenlift::Error::Input { .. }) && error.to_string().contains(words), "{error}");
    }
}
