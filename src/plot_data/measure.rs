//! From a kind of picture to its numbers.

use super::chains::{ChainFlows, chains};
use super::circle::{Circle, circle};
use super::kind::PlotKind;
use super::landscape::{Landscape, landscape};
use super::pseudospectrum::{Pseudospectrum, pseudospectrum};
use super::speedup::{Speedup, speedup_point};
use super::sweep::{Sweep, sweep};
use crate::graph::GraphSummary;
use crate::measurements::Measurements;
use crate::support::error::Result;

/// All that is needed to draw one picture.
pub(crate) struct PlotData {
    pub graph: GraphSummary,
    pub numbers: Numbers,
    /// Why the numbers cannot be trusted, if that is so.
    pub trouble: Option<String>,
}

pub(crate) enum Numbers {
    Circle(Circle),
    Sweep(Sweep),
    Landscape(Landscape),
    Pseudospectrum(Pseudospectrum),
    Lifting(ChainFlows),
    Speedup(Speedup),
}

/// The numbers of one picture. It asks for the same eigenvalues as the claims, so it costs about as much.
pub(crate) fn measure(measurements: &Measurements, kind: PlotKind) -> Result<PlotData> {
    match kind {
        // The nodes that this picture shows are chosen by their numbers.
        PlotKind::Lifting => measure_as_numbered(measurements, kind),
        _ => measurements.in_any_numbering(|measurements| measure_as_numbered(measurements, kind)),
    }
}

fn measure_as_numbered(measurements: &Measurements, kind: PlotKind) -> Result<PlotData> {
    let (numbers, trouble) = match kind {
        PlotKind::Circle => circle(measurements).map(|(data, trouble)| (Numbers::Circle(data), trouble))?,
        PlotKind::Sweep => sweep(measurements).map(|(data, trouble)| (Numbers::Sweep(data), trouble))?,
        PlotKind::Landscape => (Numbers::Landscape(landscape(measurements)?), None),
        PlotKind::Pseudospectrum => {
            pseudospectrum(measurements).map(|(data, trouble)| (Numbers::Pseudospectrum(data), trouble))?
        }
        PlotKind::Lifting => (Numbers::Lifting(chains(measurements)?), None),
        PlotKind::Speedup => (Numbers::Speedup(Speedup::new([speedup_point(measurements)?])), None),
    };
    measurements.settings.progress.stage("drawing")?;
    Ok(PlotData {
        graph: measurements.graph().summary(),
        numbers,
        trouble: trouble.or_else(|| measurements.spectra.unresolved()),
    })
}
