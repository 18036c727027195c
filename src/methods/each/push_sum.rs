//! Push-sum. A node holds y = hc and s = h, splits both in equal shares for itself and each neighbour, and reads out
//! y/s, or c while s = 0. A message holds the running totals of all shares sent, so the shares in a lost message arrive
//! with the next. Here they wait on the link, which is the same.

use crate::graph::Graph;
use crate::methods::{
    Channel, Choice, Form, Local, Method, Modal, Model, Nodes, Parameter, Quadratic, Recurrence, Started, Traits,
    Values,
};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::theory::polynomials::Decay;

pub(crate) struct PushSum;

impl Method<Quadratic> for PushSum {
    fn signature(&self) -> (Form, &'static [Parameter]) {
        (Form::Edge, &[])
    }

    fn traits(&self) -> Traits {
        Traits { takes_costs: true, survives_loss: true, numbers_per_message: 2, ..Traits::PLAIN }
    }

    fn choose(&self, _: &Model<Quadratic>, _: &mut Choice) -> Result<()> {
        Ok(())
    }

    fn start<'a>(&self, model: &'a Model<Quadratic>, _: &Values, start: &[f64]) -> Result<Started<'a, Quadratic>> {
        let (graph, y) = (model.graph, model.costs.iter().zip(start).map(|(cost, value)| cost * value).collect());
        let (shares, waiting) = (vec![[0.0; 2]; start.len()], vec![[0.0; 2]; 2 * graph.edge_count()]);
        Ok(Box::new(Sums {
            graph,
            channel: model.loss.channel(),
            y,
            s: model.costs.clone(),
            x: start.to_vec(),
            shares,
            waiting,
        }))
    }

    /// Where every node has as many neighbours, the shares are the Metropolis weights.
    fn modal<'a>(&self, model: &'a Model<Quadratic>, _: &Values) -> Result<Option<Modal<'a>>> {
        if model.graph.most_neighbours() * model.graph.node_count() != 2 * model.graph.edge_count() {
            return Ok(None);
        }
        let modal =
            Modal::new(model.scales.metropolis()?, Pencil::Laplacian, |mode| Decay::constant_step(1.0, mode.gap));
        Ok(Some(Modal { distortion: model.cost_per(|_| 1.0).map(|_| 1.0), ..modal }))
    }

    /// The number at a node is y − s times the answer.
    fn recurrence(&self, model: &Model<Quadratic>, _: &Values) -> Result<Option<Recurrence>> {
        let unweighted = model.graph.with_weights(vec![1.0; model.graph.edge_count()])?;
        let mut recurrence =
            Recurrence::new(&unweighted, model.scales.metropolis()?.laplacian_low()?.value, |node| Local {
                own: [[1.0]],
                sent: [[share(model.graph, node)]],
                heard: [[-1.0]],
                start: [[model.costs[node], 0.0]],
            });
        recurrence.is_ratio = true;
        Ok(Some(recurrence.conserving(|_| [1.0])))
    }
}

fn share(graph: &Graph, node: usize) -> f64 {
    ((1 + graph.neighbours(node).len()) as f64).recip()
}

struct Sums<'a> {
    graph: &'a Graph,
    channel: Channel,
    y: Vec<f64>,
    s: Vec<f64>,
    x: Vec<f64>,
    /// One share of y and s at each node, and what each end of each edge has sent that has not arrived.
    shares: Vec<[f64; 2]>,
    waiting: Vec<[f64; 2]>,
}

impl Nodes<f64> for Sums<'_> {
    fn step(&mut self) {
        let Self { graph, channel, y, s, x, shares, waiting } = self;
        for (node, kept) in shares.iter_mut().enumerate() {
            *kept = [y[node], s[node]].map(|whole| whole * share(graph, node));
            [y[node], s[node]] = *kept;
        }
        let end_nodes = graph.end_nodes();
        for (end, waiting) in waiting.iter_mut().enumerate() {
            let (sent, receiver, arrives) =
                (shares[end_nodes[end] as usize], end_nodes[end ^ 1] as usize, channel.arrives());
            let due = [waiting[0] + sent[0], waiting[1] + sent[1]];
            y[receiver] += arrives * due[0];
            s[receiver] += arrives * due[1];
            *waiting = due.map(|due| (1.0 - arrives) * due);
        }
        // Far from every reading, s is too small to keep its digits.
        x.iter_mut().zip(y.iter().zip(&*s)).filter(|(_, (_, s))| s.is_normal()).for_each(|(x, (y, s))| *x = y / s);
    }

    fn estimates(&self) -> &[f64] {
        &self.x
    }

    /// s follows the same map as y, and does not depend on the values.
    fn state(&mut self) -> Option<Vec<&mut [f64]>> {
        Some(vec![&mut self.y])
    }
}
