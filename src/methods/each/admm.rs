//! The paper's ADMM. Each edge minimises its own cost near z − u; then, at each end of each edge,
//! h = γx + (1 − γ)z + u, z⁺ is the mean of h at the node, and u⁺ = h − z⁺.
//!
//! A node holds h for each of its edges and z, since u = h − z. It sends z − u along each edge, and reads out z.
//! A round is then a single pass over the edges.

use super::defaults::{pick_gamma, pick_rho};
use super::ratio::Ratio;
use crate::methods::{
    Choice, Coupling, Form, Mailboxes, Method, Modal, Model, Nodes, Parameter, Problem, Started, Traits, Values,
    WorstCase,
};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::parameters::AdmmParameters;
use crate::theory::Omega;
use crate::theory::polynomials::Decay;
use crate::theory::tuning as table;
use crate::tuning::optimum::{counts, omega_bar};

pub(crate) struct Admm;

impl<C: Coupling> Method<C> for Admm {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Edge, &[Parameter::Rho, Parameter::Gamma])
    }

    fn traits(&self) -> Traits {
        Traits { relaxation: Some((Parameter::Gamma, 2.0)), ..Traits::PLAIN }
    }

    fn choose(&self, model: &Model<C>, choice: &mut Choice) -> Result<()> {
        let ((least_degree, greatest_degree), epsilon) = (model.graph.degree_range(), model.epsilon);
        let (rho, gamma) = match model.problem {
            Problem::Canonical => tuned(model).map(|tuned| (tuned.rho, tuned.gamma))?,
            Problem::Regularised => ((epsilon / greatest_degree * (2.0 + epsilon / least_degree)).sqrt(), 1.9),
            // At length 0, g has the curvature −4d². The iteration settles only if ρ exceeds four times its size.
            Problem::Sensors => (2.5 * model.coupling.curvature(model.graph, &model.start), 1.0),
        };
        pick_rho(model, choice, rho);
        pick_gamma(choice, gamma);
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<C>, values: &Values, start: &[C::Point]) -> Result<Started<'a, C>> {
        let run = |start: Vec<C::Point>| Ends::new(model, values[&Parameter::Rho], values[&Parameter::Gamma], start);
        Ok(if model.plain_mean { Box::new(Ratio::new(model.graph, start, run)) } else { Box::new(run(start.to_vec())) })
    }

    fn weighs_by_degree(&self, model: &Model<C>) -> bool {
        !model.plain_mean
    }

    fn modal<'a>(&self, model: &'a Model<C>, values: &Values) -> Result<Option<Modal<'a>>> {
        let parameters = AdmmParameters { rho: values[&Parameter::Rho], gamma: values[&Parameter::Gamma] };
        let hidden = (counts(model.graph).surplus() > 0).then_some(1.0 - parameters.gamma);
        Ok((model.problem == Problem::Canonical).then(|| Modal { hidden, ..modal(model, parameters) }))
    }

    fn closed_form(&self, model: &Model<C>) -> Result<Option<WorstCase>> {
        let worst_case = modal(model, tuned(model)?).worst_case(model.scales.solver)?;
        Ok(Some(WorstCase { gap: model.scales.admm_optimum()?.gap, ..worst_case }))
    }
}

fn modal<'a>(model: &Model<'a, impl Coupling>, parameters: AdmmParameters) -> Modal<'a> {
    Modal::new(model.scales.spectra, Pencil::Walk, move |omega| Decay::admm(omega, parameters))
}

/// What the tuning table gives on this graph, or would give if δ were as estimated.
fn tuned(model: &Model<impl Coupling>) -> Result<AdmmParameters> {
    let (spectra, truth) = (model.scales.spectra, model.scales.spectra.walk_gap()?.value);
    // The table's parameters stop changing at a gap of 1.
    let gap = (model.gap_factor * truth).min(truth.max(1.0));
    let optimum = if gap == truth {
        model.scales.admm_optimum()?
    } else if counts(model.graph).surplus() > 0 || gap > 1.0 {
        table::with_surplus(Omega::from_gap(gap))
    } else {
        let bottom = if model.graph.is_bipartite() { Omega::from_complement(gap) } else { omega_bar(spectra)? };
        table::without_surplus(Omega::from_gap(gap), bottom)
    };
    Ok(optimum.parameters)
}

struct Ends<'a, C: Coupling> {
    model: &'a Model<'a, C>,
    mailboxes: Option<Mailboxes<C::Point>>,
    rho: f64,
    gamma: f64,
    z: Vec<C::Point>,
    h: Vec<[C::Point; 2]>,
    /// z and the running sum of h at each node, side by side so that an edge touches one cache line at each end.
    nodes: Vec<[C::Point; 2]>,
    /// For each node, 1/(ρ + ε/d) and the share of the way to c that the regulariser moves v. Empty if ε = 0.
    regulariser: Vec<[f64; 2]>,
}

impl<'a, C: Coupling> Ends<'a, C> {
    fn new(model: &'a Model<C>, rho: f64, gamma: f64, z: Vec<C::Point>) -> Self {
        let (graph, epsilon) = (model.graph, model.epsilon);
        let of_node = |degree: &f64| [1.0, epsilon / degree].map(|part| part / (rho + epsilon / degree));
        let regulariser = if epsilon > 0.0 { graph.degrees().iter().map(of_node).collect() } else { Vec::new() };
        let h = graph.edges().map(|(i, j)| [z[i], z[j]]).collect();
        let nodes = z.iter().map(|&z| [z, C::Point::default()]).collect();
        Self { model, mailboxes: model.loss.mailboxes(2 * graph.edge_count()), rho, gamma, z, h, nodes, regulariser }
    }

    /// Turns each node's sum of h into z.
    fn read_out(&mut self) {
        for ((z, node), degree) in self.z.iter_mut().zip(&mut self.nodes).zip(self.model.graph.degrees()) {
            *z = node[1] * degree.recip();
            *node = [*z, C::Point::default()];
        }
    }

    /// One pass over the edges. From a node and z − u, `anchor` gives the centre v and the step of the proximal
    /// term at that end. From an end and the v that was sent to it, `hear` gives the v that it goes on with.
    fn pass<const IS_LOSSY: bool>(
        (model, gamma): (&Model<C>, f64),
        h: &mut [[C::Point; 2]],
        nodes: &mut [[C::Point; 2]],
        anchor: impl Fn(usize, C::Point) -> (C::Point, f64),
        mut hear: impl FnMut(usize, C::Point) -> C::Point,
    ) {
        for (edge, (h, (i, j))) in h.iter_mut().zip(model.graph.edges()).enumerate() {
            let (z_i, z_j) = (nodes[i][0], nodes[j][0]);
            let ((v_i, step_i), (v_j, step_j)) = (anchor(i, z_i * 2.0 - h[0]), anchor(j, z_j * 2.0 - h[1]));
            let gradient = |difference| model.coupling.envelope_gradient(edge, difference, step_i + step_j);
            let at_i = gradient(v_i - hear(2 * edge, v_j));
            let at_j = if IS_LOSSY { gradient(hear(2 * edge + 1, v_i) - v_j) } else { at_i };
            *h = [h[0] + (v_i - at_i * step_i - z_i) * gamma, h[1] + (v_j + at_j * step_j - z_j) * gamma];
            let weight = model.graph.weight(edge);
            nodes[i][1] += h[0] * weight;
            nodes[j][1] += h[1] * weight;
        }
    }
}

impl<C: Coupling> Nodes<C::Point> for Ends<'_, C> {
    fn step(&mut self) {
        let (model, regulariser, step) = (self.model, &self.regulariser, self.rho.recip());
        let (fixed, (h, nodes)) = ((model, self.gamma), (&mut self.h[..], &mut self.nodes[..]));
        let anchor = |node: usize, v: C::Point| match regulariser.get(node) {
            Some(&[step, pull]) => (v - (v - model.values[node]) * pull, step),
            None => (v, step),
        };
        match &mut self.mailboxes {
            Some(mailboxes) => Self::pass::<true>(fixed, h, nodes, anchor, |end, v| mailboxes.hear(end, v)),
            None if regulariser.is_empty() => Self::pass::<false>(fixed, h, nodes, |_, v| (v, step), |_, v| v),
            None => Self::pass::<false>(fixed, h, nodes, anchor, |_, v| v),
        }
        self.read_out();
    }

    fn estimates(&self) -> &[C::Point] {
        &self.z
    }

    fn state(&mut self) -> Option<Vec<&mut [C::Point]>> {
        Some(vec![self.h.as_flattened_mut()])
    }

    fn resume(&mut self) {
        for (end, (&node, &h)) in self.model.graph.end_nodes().iter().zip(self.h.as_flattened()).enumerate() {
            self.nodes[node as usize][1] += h * self.model.graph.weight(end / 2);
        }
        self.read_out();
    }
}
