//! `figures`: its numbers, and its refusals.

use std::f64::consts::TAU;

use crate::support::{Scratch, assert_close, json, run};

/// The text under a figure's heading, and the cells of its table.
fn section(results: &str, figure: usize) -> (&str, Vec<Vec<&str>>) {
    let text = results.split("## Figure ").nth(figure).unwrap();
    let rows = text.lines().filter(|line| line.starts_with('|')).skip(2);
    (
        text,
        rows.map(|row| row.trim_matches('|').split('|').map(|cell| cell.trim().trim_matches('`')).collect()).collect(),
    )
}

fn number(text: &str) -> f64 {
    text.replace(',', "").parse().unwrap_or_else(|_| panic!("{text}"))
}

/// The number that follows `lead`.
fn after(text: &str, lead: &str) -> f64 {
    number(text.split_once(lead).unwrap().1.split_whitespace().next().unwrap().trim_end_matches(['.', ',']))
}

#[test]
fn the_figures_have_the_right_numbers() {
    let scratch = Scratch::new();
    assert_eq!(run(&["figures", "--quick", "-o", &scratch.path("")]).status, 0);
    let quick = std::fs::read_to_string(scratch.path("results.md")).unwrap();
    for results in [quick.as_str(), include_str!("../../../figures/paper/results.md")] {
        let (lifting, _) = section(results, 1);
        assert!(after(lifting, "two chains is ") >= 0.0 && after(lifting, "M_G/4| is ") < 1e-15);

        for row in section(results, 2).1 {
            let [graph, parameters, rate, rounds, _, _, searched] = row[..] else { panic!("{row:?}") };
            if let Some(size) = graph.strip_prefix("ring:") {
                let rho = 2.0 * (TAU / number(size)).sin();
                assert_close(after(parameters, "rho="), rho, 1e-6);
                assert_close(number(rate), 4.0 / (3.0 - ((2.0 - rho) / (2.0 + rho)).sqrt()) - 1.0, 1e-6);
            }
            // The Jordan block adds a factor t to the error, and the start's share of the slowest mode takes some away.
            assert_close(number(rounds) * number(rate).ln() / 1e-12f64.ln(), 1.0, 0.1);
            assert!(number(searched) < number(rounds), "{row:?}");
        }

        let ranking = section(results, 3).1;
        assert_eq!([ranking[0][0], ranking[7][0], ranking[8][0]], ["ADMM", "GD", "xFILTER"]);
        for row in &ranking[..8] {
            let name = row[0].to_lowercase();
            let mut arguments = vec!["simulate", "ring:20", "--problem", "regularised", "--algorithm", &name];
            arguments.extend(row[1].split(' ').flat_map(|setting| ["--set", setting]));
            // The parameters are printed to six digits.
            assert_close(json(&arguments)["runs"][0]["rounds"].as_f64().unwrap() / number(row[2]), 1.0, 0.02);
        }

        let (sensors, rows) = section(results, 4);
        let on_ring = Vec::from_iter(rows.iter().filter(|row| row[0] == "ring"));
        on_ring.iter().for_each(|row| assert_close(number(row[3]), 31.0 * after(sensors, "with ") / 256.0, 1e-6));
        let fastest = on_ring.iter().filter(|row| !row[4].starts_with("over")).min_by_key(|row| number(row[4]) as u64);
        assert_eq!((on_ring.len(), fastest.unwrap()[1]), (7, "ADMM"));

        let (scaling, rows) = section(results, 5);
        assert_close(after(scaling, "grow as n^"), 2.0, 0.2);
        assert_close(after(scaling, "and n^"), 1.0, 0.3);
        assert!(rows.iter().all(|row| number(row[2]) > 30.0 * number(row[4])));
    }
}

#[test]
fn a_bad_folder_is_refused_before_the_computation() {
    let scratch = Scratch::new();
    run(&["figures", "-o", &scratch.file("taken", "")]).assert_refused(&["taken", "not a folder"]);
    std::fs::create_dir(scratch.path("results.md")).unwrap();
    run(&["figures", "-o", &scratch.path("")]).assert_refused(&["results.md", "not a regular file"]);
}
