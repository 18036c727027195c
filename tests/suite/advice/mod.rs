//! `compare`, `improve`, methods by name, and the page on deploying.

mod compare;
mod improve;
mod improve_command;
mod methods;
mod running;

use eigenlift::Graph;

fn family(name: &str) -> Graph {
    Graph::family(name, 0).unwrap()
}

fn data(name: &str) -> Graph {
    eigenlift::read_graph(format!("{}/data/{name}.edges", env!("CARGO_MANIFEST_DIR"))).unwrap()
}
