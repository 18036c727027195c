//! The operators and the claims in words, so that a report can be read without the paper.

use super::content::{Block, Role, Section, paragraph};
use crate::claims::ClaimId;

pub(super) const SOURCE: &str =
    "G. França and J. Bento, “Distributed Optimization, Averaging via ADMM, and Network Topology”";

const OPERATORS: &str = "The $n$ nodes of a network with $m$ edges find the average of their values by talking to \
    their neighbours. $T_G = I − αL$ is one round of gradient descent with the step $α$, where $L$ is the graph's \
    Laplacian. $T_A$ is one round of ADMM with the penalty $ρ$ and the relaxation $γ$. It acts on $2m$ numbers, one \
    for each end of each edge, and the matrix $S$ copies each node's value to its edge ends. The rate $τ$ of an \
    iteration is the largest modulus among its eigenvalues other than 1. In the long run the error shrinks by that \
    factor in each round.";

const CHAINS: &str = "$M_G = (I − D_G)⁻¹(T_G − D_G)$ and $M_A = (I − D_A)⁻¹(T_A − D_A)$ are the two iterations written \
    as chains whose rows sum to 1: the first moves between nodes, and the second between edge ends. $D_G$ and $D_A$ \
    are diagonal matrices with entries below 1, and $v_G$ and $v_A$ are the chains' stationary vectors.";

pub(super) const WALK: &str = "The random walk on the graph has the eigenvalues $ω$. The second largest is $ω*$, and \
    $δ = 1 − ω*$ is the walk's gap. The number $b$ is 1 if the graph is bipartite, and 0 if not.";

/// A claim in words.
pub(super) struct Statement {
    /// Short enough for a table.
    pub gist: &'static str,
    /// In the form that is true.
    pub correct: &'static str,
    /// The part of the paper's wording that can fail.
    pub printed: &'static str,
}

/// The section that opens a report about one graph, with any `more` paragraphs.
pub(super) fn definitions(weighted: bool, more: impl IntoIterator<Item = Block>) -> Section {
    let weights = "This graph has weights, which $L$, the degrees and the walk include. Each edge's penalty is $ρ$ \
                   times its weight, and $v_A$ is multiplied by the weight too. The paper does not treat weights.";
    let texts = [OPERATORS, CHAINS].map(paragraph).into_iter().chain(more).chain(weighted.then(|| paragraph(weights)));
    Section::new("The operators", Role::Explanation, texts)
}

pub(super) fn statement(id: ClaimId) -> Statement {
    let [gist, correct, printed] = match id {
        ClaimId::Convergence => [
            "both methods converge, at the rate $τ$",
            "ADMM converges for $ρ > 0$ and $0 < γ < 2$, and gradient descent for $0 < α < 2/λ_max$, where $λ_max$ is \
             the largest eigenvalue of $L$. After $t$ rounds the error is $Θ(τᵗ)$, or $Θ(t·τᵗ)$ if the slowest \
             eigenvalue is a Jordan block.",
            "After $t$ rounds the error is always $Θ(τᵗ)$.",
        ],
        ClaimId::GdSpectrum => [
            "the eigenvalues of $T_G$ are $1 − αλ$",
            "Each eigenvalue $λ$ of $L$ gives $T_G$ the eigenvalue $1 − αλ$. The degrees $d$ tie the $k$th smallest \
             $λ$ to the $k$th largest $ω$: $d_min(1 − ω) ≤ λ ≤ d_max(1 − ω)$. Also $d_max ≤ λ_max ≤ 2d_max$.",
            "The eigenvalues of $T_G$ are $1 − αλ$.",
        ],
        ClaimId::EigenvaluePairs => [
            "each $ω$ gives $T_A$ a pair of eigenvalues",
            "Each $ω$ between $−1$ and 1 gives $T_A$ the two eigenvalues $1 − γ/2 + γ(ω ± √(ω² − 1 + ρ²/4))/(2 + ρ)$. \
             The complex ones lie on a circle about $1 − γ/2$. Any other eigenvalue is 1, $1 − γ$, $1 − γρ/(2 + ρ)$ or \
             $1 − 2γ/(2 + ρ)$.",
            "Every eigenvalue of $T_A$ belongs to the pair of some $ω$, which may also be $±1$.",
        ],
        ClaimId::EvenCycle => [
            "when $1 − γ$ is an eigenvalue of $T_A$",
            "$1 − γ$ is an eigenvalue of $T_A$ with the multiplicity $m − n + b$. So it is one exactly when the graph \
             has an even cycle, or two odd ones.",
            "$1 − γ$ is an eigenvalue of $T_A$ if and only if the graph has a cycle of even length.",
        ],
        ClaimId::Stochasticity => [
            "the rows of $M_G$ and $M_A$ sum to 1",
            "The rows of $M_G$ and $M_A$ sum to 1, and $v_G$ and $v_A$ are stationary. For a small step, $M_G$ has no \
             negative entry; its columns sum to 1 only if $D_G$ is a multiple of $I$. Off its diagonal, $M_A$ has a \
             negative entry for each edge at a node of degree 3 or more (with weights: for each edge that has less \
             than half its node's weight).",
            "For a small step, $M_G$ is doubly stochastic, whatever $D_G$ is.",
        ],
        ClaimId::Lifting => [
            "merging $M_A$ at each node gives $M_G$",
            "If $I − D_G = ρSᵀ(I − D_A)S$ and $α = γρ/(ρ + 2)$, then $M_A$ is a lifting of $M_G$: merging its states at \
             each node gives $M_G$. That is, the stationary weights add up, $v_G = Sᵀv_A$, and so do the flows between \
             states, $diag(v_G)M_G = Sᵀdiag(v_A)M_A S$. Here $v_G = (I − D_G)1$ and $v_A = ρ(I − D_A)1$.",
            "The same identities hold with $v_A = (I − D_A)1$, which lacks the factor $ρ$.",
        ],
        ClaimId::Tuning => [
            "the tuned $ρ$ and $γ$ give the best rate",
            "No $ρ$ and $γ$ give ADMM a lower rate than those of the paper's Table I, if its part is chosen by whether \
             $m − n + b > 0$. In that case, and with $ω* ≥ 0$, they are $ρ = 2√(δ(2 − δ))$ and \
             $γ = 4/(3 − √((2 − ρ)/(2 + ρ)))$, and the rate is $γ − 1$. The triangle needs an entry of its own.",
            "Table I gives the best $ρ$ and $γ$ and their rate, with its part chosen by whether the graph has an even \
             cycle.",
        ],
        ClaimId::Speedup => [
            "$1 − τ_A$ is about $√(1 − τ_G)$",
            "With both methods tuned, $C ≤ (1 − τ_A)²/(1 − τ_G) ≤ 2ΔC$, where $Δ = d_max/d_min$ is the ratio of the \
             extreme degrees. So ADMM needs about the square root of gradient descent's rounds. This applies if \
             $m − n + b > 0$ and $ω* ≥ 0$. The paper leaves $C$ open; the check uses $C = (2 − γ)²(1 + δ)/(2δ)$.",
            "These bounds hold for some $C$ near 1, if the graph has an even cycle and a conductance of at most $1/2$.",
        ],
    };
    Statement { gist, correct, printed }
}
