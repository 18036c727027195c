use super::matrices::admm_entry_count;
use super::*;
use crate::linalg::{Dense, Operator};
use crate::support::parameters::AdmmParameters;
use crate::support::random::{random_vector, seeded};

const PARAMETERS: AdmmParameters = AdmmParameters { rho: 0.7, gamma: 1.6 };

fn graphs() -> Vec<Graph> {
    let mut graphs: Vec<Graph> =
        ["path:2", "star:6", "bowtie", "petersen", "er:25"].map(|family| Graph::family(family, 3).unwrap()).into();
    let weighted = graphs[4].edges().enumerate().map(|(edge, (i, j))| (i, j, 0.1 + (edge % 7) as f64));
    graphs.push(Graph::from_weighted_edges(weighted).unwrap());
    graphs
}

#[track_caller]
fn assert_same(actual: &[f64], expected: &[f64]) {
    assert_eq!(actual.len(), expected.len());
    for (actual, expected) in actual.iter().zip(expected) {
        assert!((actual - expected).abs() <= 1e-12 * expected.abs().max(1.0), "{actual} is not {expected}");
    }
}

/// One round of the paper's Algorithm 2, as edges and nodes would compute it.
fn pass_messages(graph: &Graph, z: &mut [f64], u: &mut [[f64; 2]]) {
    let AdmmParameters { rho, gamma } = PARAMETERS;
    let mut totals = vec![0.0; z.len()];
    for (edge, (i, j)) in graph.edges().enumerate() {
        // The edge minimises ½(x − y)² + (ρ/2)((x − a)² + (y − b)²), by Cramer's rule.
        let (a, b) = (z[i] - u[edge][0], z[j] - u[edge][1]);
        let determinant = (1.0 + rho).powi(2) - 1.0;
        let x = [rho * ((1.0 + rho) * a + b) / determinant, rho * (a + (1.0 + rho) * b) / determinant];
        for (side, node) in [i, j].into_iter().enumerate() {
            u[edge][side] += gamma * x[side] + (1.0 - gamma) * z[node];
            totals[node] += graph.weight(edge) * u[edge][side];
        }
    }
    z.iter_mut().zip(totals).zip(graph.degrees()).for_each(|((z, total), degree)| *z = total / degree);
    for (edge, (i, j)) in graph.edges().enumerate() {
        u[edge] = [u[edge][0] - z[i], u[edge][1] - z[j]];
    }
}

#[test]
fn the_assembled_form_the_factors_and_message_passing_agree() {
    for graph in graphs() {
        let (assembled, factored) = (Admm::new(&graph, PARAMETERS), Admm::factored(&graph, PARAMETERS));
        assert_eq!(assembled.form, OperatorForm::Assembled);
        let mut z = random_vector(&mut seeded(1), graph.node_count());
        let mut u = vec![[0.0; 2]; graph.edge_count()];
        let state = |z: &[f64], u: &[[f64; 2]]| -> Vec<f64> {
            graph.end_nodes().iter().zip(u.as_flattened()).map(|(&node, u)| z[node as usize] - u).collect()
        };
        let (mut by_matrix, mut by_factors) = (state(&z, &u), state(&z, &u));
        for _ in 0..20 {
            pass_messages(&graph, &mut z, &mut u);
            (by_matrix, by_factors) = (assembled.image(&by_matrix), factored.image(&by_factors));
            assert_same(&by_matrix, &state(&z, &u));
            assert_same(&by_factors, &state(&z, &u));
        }
    }
}

#[test]
fn the_factors_give_the_entries_and_left_products_of_the_matrix() {
    for graph in graphs() {
        let (assembled, factored) = (Admm::new(&graph, PARAMETERS), Admm::factored(&graph, PARAMETERS));
        let x = random_vector(&mut seeded(2), assembled.dimension());
        assert_same(&factored.left_product(&x), &assembled.left_product(&x));
        assert!(factored.entries_against_product(&x) <= factored.rounding());
        let dense = Dense::from_operator(&assembled);
        let (mut copies, mut weighted_sums) = (0, vec![0.0; x.len()]);
        factored.for_each_entry(|entries| {
            assert_same(&[entries.value], &[dense[(entries.row, entries.column)]]);
            copies += entries.copies;
            weighted_sums[entries.column] += entries.row_weight * entries.value;
        });
        assert_eq!(copies as f64, admm_entry_count(&graph));
        let weights: Vec<f64> = (0..x.len()).map(|end| graph.weight(end / 2)).collect();
        assert_same(&weighted_sums, &assembled.left_product(&weights));
    }
}

#[test]
fn the_chain_operator_is_the_chain_matrix() {
    for graph in graphs() {
        let (admm, chains) =
            (Admm::factored(&graph, PARAMETERS), Chains::new(&graph, PARAMETERS.rho, &Diagonal::Degree, 0));
        let matrix = chains.admm_chain_matrix(&assemble_admm(&graph, PARAMETERS));
        let x = random_vector(&mut seeded(3), matrix.rows());
        assert_same(&chains.admm_chain(&admm).image(&x), &matrix.image(&x));
        assert_same(&chains.admm_chain(&admm).left_product(&x), &left_product(&matrix, &x));
    }
}

#[test]
fn a_hub_is_not_assembled() {
    assert_eq!(Admm::new(&Graph::family("star:2000", 0).unwrap(), PARAMETERS).form, OperatorForm::Factored);
}
