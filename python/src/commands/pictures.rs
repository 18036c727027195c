//! `plot`.

use eigenlift::plot::{PlotKind, Speedup};
use eigenlift::{Analysis, Graph, Width};

use crate::failure::{Failure, Result};
use crate::keywords::Keywords;
use crate::outcome::{Outcome, write_picture};

pub fn plot(keywords: &Keywords) -> Result<Outcome> {
    let (kind, graphs) = (keywords.parsed("kind")?.unwrap_or(PlotKind::Circle), keywords.graphs("graphs")?);
    // A bad width is refused before the work.
    keywords.parsed::<Width>("width")?;
    let analysis = |graph: &Graph| Ok::<_, Failure>(Analysis::owning(graph.clone(), keywords.settings_for(graph)?)?);
    let (plot, speedup) = match &graphs[..] {
        [] if keywords.get("matrix").is_some() => (keywords.matrix_spectrum()?.plot(), None),
        [_, ..] if kind == PlotKind::Speedup => {
            let points = graphs.iter().map(|graph| Ok(analysis(graph)?.speedup()?));
            let speedup = Speedup::new(points.collect::<Result<Vec<_>>>()?);
            (speedup.plot(), Some(speedup))
        }
        [graph] => (analysis(graph)?.plot(kind)?, None),
        [] => return Err(Failure::Value("there is no graph to draw".to_owned())),
        _ => return Err(Failure::Value(format!(r#"kind="{kind}" takes one graph; only "speedup" takes several"#))),
    };
    let mut outcome = Outcome::default().judged(plot.warnings.is_empty(), &plot.warnings);
    outcome.add_numbers("slope", speedup.as_ref().and_then(|speedup| speedup.slope));
    Ok(outcome.with_views(move |format, keywords, out| match &speedup {
        Some(speedup) if format == "csv" => Ok(speedup.write_csv(out)?),
        _ => write_picture(plot.picture.clone(), format, keywords, out),
    }))
}
