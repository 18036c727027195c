//! The rate of ADMM at many values of ρ, from one eigensolve: `many_parameters GRAPH COUNT`.

use eigenlift::{Analysis, Method, ReadOptions, TuneOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [source, count] = &arguments[..] else { return Err("usage: many_parameters GRAPH COUNT".into()) };
    let (graph, count) = (ReadOptions::default().open(source)?, count.parse::<u32>()?);
    let (analysis, mut options) = (Analysis::new(&graph), TuneOptions::default());
    options.only = Some(Method::Admm);
    for rho in (1..=count).map(|step| 2.0 * f64::from(step) / f64::from(count)) {
        let given = analysis.with_parameters(Some(rho), Some(1.5), None)?.tune_with(&options)?.given;
        println!("{rho} {}", given.ok_or("the parameters were given")?.rate);
    }
    Ok(())
}
