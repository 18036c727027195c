//! Each report opens with its answer in plain words, and that answer is true.

use crate::support::{Scratch, assert_close, json, run};

fn words(command: &str) -> Vec<&str> {
    command.split(' ').collect()
}

fn text(command: &str) -> String {
    run(&words(command)).stdout
}

/// The lines above the evidence, as one.
fn answer(command: &str) -> String {
    text(command).split("\n\n").next().unwrap().replace('\n', " ")
}

#[test]
fn every_command_opens_with_its_answer() {
    for (command, wanted) in [
        ("verify ring:20", "ADMM needs 64 rounds where gradient descent needs 283."),
        ("verify ring:3000 --solver extremal", "ADMM needs at most "),
        ("verify complete:4", "ADMM needs 14 rounds where gradient descent needs 1."),
        ("verify house --gamma 2.5 --alpha 1", "ADMM diverges, and gradient descent diverges."),
        ("verify house --gamma 2", "ADMM is not shown to converge"),
        ("verify path:5 --claim speedup", "Nothing was confirmed or refuted"),
        ("tune ring:20", "ADMM has its best rate at ρ = 0.618033, γ = 1.75943"),
        ("tune ring:20 --only gd --tolerance 1e-6", "It then needs 283 rounds"),
        ("tune ring:20 --gamma 2.5", "At your parameters ADMM diverges"),
        ("tune house --method push-sum --loss 0.2 --tolerance 1e-3", "With 20% of messages lost, it needs about "),
        (
            "lift house --alpha 0.1",
            "ADMM is not a lifting of gradient descent at α = 0.1. The lifting needs α = 0.686292.",
        ),
        ("compare ring:20", "chebyshev and chebyshev-metropolis are fastest, with 46 rounds."),
        ("bottlenecks barbell:4", "1 link joins 4 nodes to the rest. The network has 1 link and 2 nodes whose failure"),
        ("improve star:5 --links 1", "No change that was found makes ADMM faster."),
        ("spectrum ring:4 --operator walk", "The random walk is not shown to converge"),
        ("spectrum ring:4 --operator laplacian", "all 4 eigenvalues of the Laplacian L: from 0 to 4."),
        (
            "simulate ring:20 --algorithm gd,admm3 --rounds 100",
            "admm reached the tolerance first, in 61 rounds. It was not",
        ),
        ("simulate ring:20 --algorithm gd --alpha 1", "Every run diverged."),
        ("survey bowtie house --claim even-cycle", "wording of even-cycle has a counterexample."),
        ("survey path:3 --claim speedup", "No claim applied"),
        ("verify data/les-miserables.edges --weighted", "its wording is not judged"),
        ("tune data/karate.edges --method admm3", "for admm are rho = 0.994079, gamma = 2."),
        ("tune data/karate.edges --method admm", "a disturbed state may never settle"),
        ("lift house", "Only the merged one is a true Markov chain"),
        ("compare grid:4x5", "with each method at its best rate, chebyshev is fastest, with 28 rounds."),
        ("compare data/karate.edges --solver extremal", "chebyshev has the lowest bound, with at most 26"),
        ("bottlenecks path:8", "None of the other failures listed slows ADMM."),
        ("improve ring:4 --links 1", "ADMM still needs 16 rounds"),
        ("info ring:5", "5 nodes and 5 edges."),
    ] {
        assert!(answer(command).contains(wanted), "{command}: {}", answer(command));
    }
}

#[test]
fn the_rounds_of_verify_are_those_of_tune() {
    for graph in ["data/karate.edges", "ring:7 --rho 0.5 --gamma 1.9", "data/les-miserables.edges --weighted"] {
        let [verified, tuned] = ["verify", "tune --tolerance 1e-6"].map(|job| json(&words(&format!("{job} {graph}"))));
        let admm = tuned.get("given").unwrap_or(&tuned["admm"]);
        assert_eq!([&verified["rounds"]["admm"], &verified["rounds"]["gd"]], [&admm["rounds"], &tuned["gd"]["rounds"]]);
    }
}

#[test]
fn a_wrong_matrix_gets_details_and_no_rounds() {
    let scratch = Scratch::new();
    let matrix = scratch.path("own.mtx");
    text(&format!("export house --matrix TA --rho 1 --gamma 1.2 -o {matrix}"));
    let wrong = format!("verify house --admm-matrix {matrix}");
    assert!(answer(&wrong).starts_with("Your matrix is not") && !answer(&wrong).contains("rounds"));
    assert!(answer(&wrong).contains("It is T_A at other parameters: pass --rho 1 --gamma 1.2."));
    assert!(text(&wrong).contains("\nsolver ") && run(&words(&format!("{wrong} --json"))).json()["rounds"].is_null());
    assert!(answer(&format!("{wrong} --rho 1 --gamma 1.2")).starts_with("Your matrix is ADMM's"));
}

#[test]
fn details_come_only_when_asked_for() {
    let scratch = Scratch::new();
    for (command, label) in [
        ("verify house", "solver"),
        ("tune house", "bounds"),
        ("lift house", "diagonals"),
        ("spectrum house", "solver"),
    ] {
        let (file, label) = (scratch.path("report.txt"), format!("\n{label} "));
        let (brief, full) = (text(command), text(&format!("{command} --verbose -o {file}")));
        assert!(!brief.contains(&label) && full.contains(&label) && full.starts_with(&brief), "{full}");
        assert_eq!(std::fs::read_to_string(file).unwrap(), full);
        assert_eq!(json(&words(command)), json(&words(&format!("{command} -v"))));
    }
    assert!(text("tune house --prove").contains("are proved"));
    assert!(text("verify ring:50 --solver extremal").contains("\npartial "));
}

#[test]
fn the_lifting_says_what_gradient_descent_itself_does() {
    // A star of n nodes has λ₂ = 1 and λ_max = n.
    for (alpha, rate, wanted) in [(0.5, 3.5, "itself diverges"), (0.1, 0.9, "itself leaves 0.9 of")] {
        let command = format!("lift star:9 --rho 2 --gamma {}", 2.0 * alpha);
        assert_close(json(&words(&command))["gd_rate"].as_f64().unwrap(), rate, 1e-13);
        assert!(answer(&command).contains(wanted), "{}", answer(&command));
    }
}

#[test]
fn a_remedy_is_a_flag_in_every_report() {
    let scratch = Scratch::new();
    let doubtful = scratch.file("two.csv", "bus0,bus1,node1,node2\na,b,c,d\nb,c,d,e\na,c,e,f\n");
    for (command, flag) in [
        ("verify data/les-miserables.edges --claim tuning", "--weighted"),
        ("lift data/les-miserables.edges", "--weighted"),
        (&format!("survey house {doubtful}"), "--columns"),
    ] {
        let file = scratch.path("report.md");
        let printed = text(&format!("{command} -o {file}"));
        assert!(printed.contains(flag) && !printed.contains('`'), "{printed}");
        assert!(std::fs::read_to_string(file).unwrap().contains(flag), "{command}");
    }
}

#[test]
fn a_rate_within_rounding_of_0_prints_as_0() {
    let scratch = Scratch::new();
    let pairs = (0..7).flat_map(|i| (0..i).map(move |j| format!("{i} {j} 0.3\n")));
    let weighted = scratch.file("complete.edges", String::from_iter(pairs));
    let tiny = |word: &&str| {
        word.trim_end_matches([',', '.']).parse::<f64>().is_ok_and(|number| 0.0 < number && number < 1e-7)
    };
    for command in [
        &format!("compare {weighted} --weighted"),
        "tune complete:5 --method admm",
        "verify path:3 --claim tuning --claim gd-spectrum --claim convergence",
    ] {
        assert_eq!(text(command).split_whitespace().find(tiny), None, "{command}");
    }
}

#[test]
fn a_note_says_what_a_user_may_not_expect_of_a_file() {
    let scratch = Scratch::new();
    let matrix = scratch.file("mine.mtx", "%%MatrixMarket matrix array real general\n2 2\n0.6\n0.4\n0.4\n0.6\n");
    assert!(text(&format!("spectrum {matrix}")).contains("use --matrix") && !text("spectrum house").contains("note"));
    let nodes = r#"graph [ node [ id 1 label "None" ] node [ id 2 label "None" ] edge [ source 1 target 2 ] ]"#;
    assert!(text(&format!("info {}", scratch.file("twice.gml", nodes))).contains(r#"several have the label "None""#));
}
