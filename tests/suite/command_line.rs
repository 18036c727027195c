//! What scripts rely on: exit statuses, refusals, colour and pipes.

use std::process::{Command, Stdio};

use crate::support::{Scratch, json, program, run};

#[test]
fn the_exit_status_follows_the_verdicts() {
    assert_eq!(run(&["verify", "bowtie"]).status, 0);
    assert_eq!(run(&["verify", "bowtie", "--as-printed"]).status, 1);
    assert_eq!(run(&["verify", "house", "--as-printed", "--claim", "even-cycle"]).status, 0);
    assert_eq!(run(&["verify", "house", "--gamma", "1e-17"]).status, 1);
    assert_eq!(run(&["verify", "house", "--claim", "riemann"]).status, 2);
}

#[test]
fn verify_fits_one_screen_and_only_harmful_errors_stand_out() {
    let [karate, bowtie] = ["data/karate.edges", "bowtie"].map(|graph| run(&["verify", graph]).stdout);
    for text in [&karate, &bowtie] {
        assert!(text.lines().count() <= 24 && text.lines().all(|line| line.chars().count() <= 120), "{text}");
    }
    assert!(!karate.contains("PAPER WRONG") && karate.contains("factor ρ"));
    assert!(bowtie.contains("PAPER WRONG tuning") && bowtie.contains("does not converge"));
}

#[test]
fn each_parameter_defaults_to_its_tuned_value_whatever_the_others_are() {
    let (tuned, used) = (json(&["tune", "house"]), json(&["verify", "house", "--rho", "0.3"]));
    assert_eq!(used["parameters"]["rho"], 0.3);
    assert_eq!(used["parameters"]["gamma"], tuned["admm"]["gamma"]);
    assert_eq!(used["parameters"]["alpha"], tuned["gd"]["alpha"]);
}

#[test]
fn a_parameter_that_is_not_finite_and_positive_is_refused() {
    for flag in ["--rho", "--gamma", "--alpha"] {
        for value in ["0", "-1", "nan", "inf", "1e999"] {
            run(&["verify", "house", flag, value]).assert_refused(&[&flag[2..], "finite and positive"]);
        }
    }
    run(&["verify", "house", "--rho", "abc"]).assert_refused(&["--rho", "abc"]);
    for tolerance in ["0", "1", "nan"] {
        run(&["tune", "house", "--tolerance", tolerance]).assert_refused(&["tolerance"]);
    }
    run(&["spectrum", "house", "--count", "0"]).assert_refused(&["count"]);
}

#[test]
fn a_missing_or_broken_file_is_refused() {
    run(&["verify", "absent.gml"]).assert_refused(&["absent.gml"]);
    run(&["verify", "ring:2"]).assert_refused(&["ring:N"]);
    let scratch = Scratch::new();
    run(&["verify", &scratch.file("cut.gml", "graph [\n node [ id 1 ]\n edge [ source 1")])
        .assert_refused(&["cut.gml:"]);
}

#[test]
fn a_dense_solve_that_cannot_fit_is_refused() {
    for command in ["verify", "spectrum", "lift", "tune"] {
        for solver in ["dense", "blocks"] {
            // Under `blocks`, tuning needs the whole spectrum only to count rounds.
            let rounds: &[&str] = if (command, solver) == ("tune", "blocks") { &["--tolerance", "1e-6"] } else { &[] };
            run(&[&[command, "ring:1000000", "--solver", solver], rounds].concat())
                .assert_refused(&["memory", "extremal"]);
        }
    }
    let scratch = Scratch::new();
    run(&["export", "star:1000000", "--matrix", "TA", "-o", &scratch.path("a.mtx")]).assert_refused(&["memory"]);
}

#[test]
fn the_spectrum_as_csv_is_the_spectrum_as_json() {
    let scratch = Scratch::new();
    let document = json(&["spectrum", "petersen", "--rho", "1", "-o", &scratch.path("s.csv")]);
    let table = std::fs::read_to_string(scratch.path("s.csv")).unwrap();
    let (rows, values): (Vec<_>, _) = (table.lines().skip(1).collect(), document["eigenvalues"].as_array().unwrap());
    assert_eq!(rows.len(), values.len());
    for (row, value) in rows.iter().zip(values) {
        let cells: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert_eq!(cells[..3], ["re", "im", "multiplicity"].map(|field| value[field].as_f64().unwrap()));
    }
}

#[test]
fn the_number_of_threads_does_not_change_the_verdicts() {
    let verdicts = |threads| {
        let document = json(&["verify", "regular:120,8", "--threads", threads]);
        document["claims"].as_array().unwrap().iter().map(|claim| claim["verdict"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(verdicts("1"), verdicts("3"));
}

#[test]
fn colour_needs_a_terminal_and_yields_to_no_color() {
    let coloured = |variables: &[&str]| {
        let mut command = program();
        command.args(["verify", "bowtie"]).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap().stdout.contains(&0x1b)
    };
    let cases: [&[&str]; 3] = [&[], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]];
    assert_eq!(cases.map(coloured), [false, true, false]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in [&["spectrum", "ring:90"][..], &["verify", "house", "--json"], &["completions", "zsh"], &["man"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = program().args(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &[][..]), "{arguments:?}");
    }
}

#[test]
fn bash_completes_a_flag_and_the_man_page_lists_it() {
    let script = run(&["completions", "bash"]).stdout
        + "COMP_WORDS=(eigenlift verify --as); COMP_CWORD=2; _eigenlift eigenlift --as verify; echo $COMPREPLY";
    let scratch = Scratch::new();
    assert_eq!(Command::new("bash").arg(scratch.file("complete", script)).output().unwrap().stdout, b"--as-printed\n");
    let page = run(&["man"]).stdout;
    assert!(page.contains(".TH eigenlift 1") && page.contains("EIGENLIFT VERIFY") && page.contains(r"\-\-as\-printed"));
}

#[test]
fn a_result_never_replaces_an_input() {
    let scratch = Scratch::new();
    let [graph, values] =
        [("net.csv", "a,b\nb,c\n"), ("v.csv", "a,1\nb,2\nc,3\n")].map(|(name, text)| scratch.file(name, text));
    let again = scratch.path("./net.csv");
    let commands: [&[&str]; 5] = [
        &["spectrum", &graph, "-o", &again],
        &["spectrum", &graph, "--vectors", &graph],
        &["survey", "house", &graph, "-o", &graph],
        &["plot", &graph, "--kind", "speedup", "-o", &graph],
        &["simulate", &graph, "--values", &values, "--solution", &values],
    ];
    commands.iter().for_each(|arguments| run(arguments).assert_refused(&["is an input too"]));
    assert_eq!(std::fs::read_to_string(graph).unwrap(), "a,b\nb,c\n");
}

#[test]
fn a_survey_of_nothing_warns() {
    assert!(run(&["survey", "-"]).stderr.contains("no graph"));
}
