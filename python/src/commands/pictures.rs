//! `plot` and `explore`.

use eigenlift::plot::{PlotKind, PlotOptions, Speedup};
use eigenlift::{Graph, Width};

use crate::failure::{Failure, Result};
use crate::keywords::{Keywords, required};
use crate::outcome::Outcome;
use crate::value::Value;

pub fn plot(keywords: &Keywords) -> Result<Outcome> {
    let (kind, graphs) = (keywords.parsed("kind")?.unwrap_or(PlotKind::Circle), keywords.graphs("graphs")?);
    // A bad width is refused before the work.
    keywords.parsed::<Width>("width")?;
    let method = graphs.first().map(|graph| keywords.method(graph, &["diagonal"])).transpose()?.flatten();
    let is_other = method.is_some() || graphs.is_empty() || kind == PlotKind::Speedup;
    let (plot, speedup) = match &graphs[..] {
        _ if is_other && keywords.get("rhos").or(keywords.get("positions")).is_some() => {
            return Err(Failure::Value(
                "several rho, and positions=, are for the paper's ADMM on one graph".to_owned(),
            ));
        }
        _ if method.is_some() && kind != PlotKind::Circle => {
            return Err(Failure::Value(format!(
                r#"kind="{kind}" is for the paper's ADMM; a method has only a circle"#
            )));
        }
        [] if keywords.get("matrix").is_some() => (keywords.matrix_spectrum()?.plot(), None),
        [_, ..] if kind == PlotKind::Speedup => {
            let points = graphs.iter().map(|graph| Ok(keywords.analysis(graph)?.speedup()?));
            let speedup = Speedup::new(points.collect::<Result<Vec<_>>>()?);
            (speedup.plot(), Some(speedup))
        }
        [graph] => match method {
            Some(method) => (keywords.analysis(graph)?.method_spectrum(&method)?.plot(), None),
            None => (keywords.analysis(graph)?.plot_with(kind, &options(keywords, graph)?)?, None),
        },
        [] => return Err(Failure::Value("there is no graph to draw".to_owned())),
        _ => return Err(Failure::Value(format!(r#"kind="{kind}" takes one graph; only "speedup" takes several"#))),
    };
    let mut outcome = Outcome::default().judged(plot.warnings.is_empty(), &plot.warnings);
    outcome.add_numbers("slope", speedup.as_ref().and_then(|speedup| speedup.slope));
    Ok(match speedup {
        Some(speedup) => outcome.with_output(speedup),
        None => outcome.with_output(plot),
    })
}

pub fn explore(keywords: &Keywords) -> Result<Outcome> {
    let graph = keywords.graph()?;
    let explorer = keywords.analysis(&graph)?.explore(&options(keywords, &graph)?)?;
    let explorer = explorer.with_python_call(required("call", keywords.text("call")?)?);
    Ok(Outcome::default().judged(explorer.warnings.is_empty(), &explorer.warnings).with_output(explorer))
}

fn options(keywords: &Keywords, graph: &Graph) -> Result<PlotOptions> {
    let mut options = PlotOptions::default();
    (options.rhos, options.positions) = (keywords.each("rhos", "numbers", Value::number)?, keywords.positions(graph)?);
    Ok(options)
}
