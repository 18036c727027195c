//! Real output against `docs/schema.json`.

use serde_json::Value;

use crate::support::{Scratch, run};

/// The published schema lets later releases add fields and names. Closed, it also shows that it describes all of today's.
fn close(schema: &mut Value) {
    let Some(object) = schema.as_object_mut() else { return };
    if object.contains_key("properties") {
        object.insert("additionalProperties".into(), false.into());
    }
    // A field may be called `examples` too.
    if object.get("examples").is_some_and(Value::is_array)
        && let Some(names) = object.remove("examples")
    {
        object.insert("enum".into(), names);
    }
    object.values_mut().for_each(close);
}

fn violation(definition: &str, document: &Value, closed: bool) -> Option<String> {
    let mut schema: Value = serde_json::from_str(include_str!("../../docs/schema.json")).unwrap();
    if closed {
        close(&mut schema);
    }
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.add_resource("urn:eigenlift", schema).unwrap();
    let index = compiler.compile(&format!("urn:eigenlift{definition}"), &mut schemas).unwrap();
    schemas.validate(document, index).err().map(|error| format!("{error:#}"))
}

#[test]
fn the_schema_describes_every_field_of_every_command() {
    let scratch = Scratch::new();
    let [matrix, graph] = ["ta.mtx", "graph.edges"].map(|name| scratch.path(name));
    let commands = [
        "info data/karate.edges",
        "export house --matrix TA -o MATRIX",
        "export house -o GRAPH",
        "verify bowtie",
        "verify path:2 --gamma 3",
        "verify data/les-miserables.edges --weighted --solver extremal",
        "verify bowtie --admm-matrix MATRIX --solver blocks",
        "spectrum --matrix MATRIX",
        "spectrum --matrix MATRIX --matrix MATRIX --tolerance 0.1 --solver arnoldi",
        "compare complete:12 --matrix MATRIX",
        "spectrum house --solver arnoldi",
        "verify house --admm-matrix MATRIX --rho 1",
        "tune house --rho 1 --tolerance 0.1",
        "survey bowtie house absent.g6",
        "spectrum house",
        "simulate house --rounds 50 --relative-tolerance 1e-3",
        "simulate ring:8 --algorithm gd --alpha 1e-4 --rounds 10100",
        "simulate ring:5 --problem sensors --algorithm admm3 --tune --trials 3 --rounds 200",
        "spectrum ring:30 --operator laplacian --count 2",
        "tune bowtie --tolerance 1e-3",
        "tune house --only gd",
        "compare house",
        "improve house --links 1 --penalties 3",
        "bottlenecks data/florentine.edges",
        "compare house --loss 0.1",
        "tune house --method extra --costs degree --step 9 --tolerance 0.1",
        "spectrum house --method msda2 --delta 1",
        "simulate house --costs degree --loss 0.1 --rounds 20",
        "simulate house --loss 0.1 --rounds 20",
        "export house --method node-admm -o MATRIX",
        "lift ring:4 --rho 1 --gamma 0.2",
        "lift data/les-miserables.edges --weighted --diagonal random",
    ];
    for command in commands {
        let filled = command.split(' ').map(|word| match word {
            "MATRIX" => &matrix,
            "GRAPH" => &graph,
            _ => word,
        });
        let arguments: Vec<&str> = filled.chain(["--json"]).collect();
        let document = run(&arguments).json();
        let definition = match arguments[..] {
            [_, "--matrix", ..] => "matrix_spectrum".to_owned(),
            [name, _, "--method", ..] | [name @ "compare", _, "--loss", ..] => format!("method_{name}"),
            _ => arguments[0].to_owned(),
        };
        assert_eq!(violation(&format!("#/$defs/{definition}"), &document, true), None, "{command}");
        assert_eq!(violation("", &document, false), None, "{command}");
    }
}

#[test]
fn the_schema_rejects_a_wrong_document() {
    let mut document = run(&["verify", "house", "--json"]).json();
    document["claims"][0]["verdict"] = "maybe".into();
    assert!(violation("", &document, false).is_some());
}
