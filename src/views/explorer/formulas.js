// The eigenvalues, the rate and the rounds of T_A at any ρ and γ, from the eigenvalues ω of the walk.
// These follow `theory/eigenvalues.rs` and `tuning/rounds.rs`, and a test compares the two.

/** @import { Counts, Omega, Parameters, Point } from "./types.js" */

const MOST_ROUNDS = 2 ** 53;

/** @param {number} distance 1 − ω, or −(1 + ω) @returns {Omega} */
export function omegaOf(distance) {
  return 1 / distance > 0 ? { gap: distance, complement: 2 - distance } : { gap: 2 + distance, complement: -distance };
}

/**
 * Values of ω from `top` down to `bottom`, ever closer together towards both.
 * @param {Omega} top @param {Omega} bottom @param {number} samples in each half
 */
export function sampleRange(top, bottom, samples) {
  const finest = 1e-3 * top.gap;
  const span = Math.log1p(Math.max(2 - top.gap - bottom.complement, 0) / 2 / finest);
  const offsets = Array.from({ length: samples + 1 }, (_, k) => finest * Math.expm1((span * k) / samples));
  const upper = offsets.slice(0, -1).map((offset) => omegaOf(top.gap + offset));
  return upper.concat(offsets.reverse().map((offset) => omegaOf(-(bottom.complement + offset))));
}

/** @param {Omega} omega */
function sine(omega) {
  return Math.sqrt(omega.gap * omega.complement);
}

/** 1 − γ/2 + γ/(2+ρ)·(ω ± √(ω² − 1 + ρ²/4)). @param {Omega} omega @param {Parameters} at @returns {[Point, Point]} */
export function pair(omega, { rho, gamma }) {
  const [factor, square] = [gamma / (2 + rho), (rho / 2 - sine(omega)) * (rho / 2 + sine(omega))];
  const mean = 1 - gamma / 2 + (factor * (omega.complement - omega.gap)) / 2;
  const root = factor * Math.sqrt(Math.abs(square));
  const [re, im] = square < 0 ? [0, root] : [root, 0];
  return [
    [mean + re, im],
    [mean - re, -im],
  ];
}

/** The centre and the radius, if ρ < 2. @param {Parameters} at @returns {[number, number] | null} */
export function circle({ rho, gamma }) {
  return rho < 2 ? [1 - gamma / 2, (gamma / 2) * Math.sqrt((2 - rho) / (2 + rho))] : null;
}

/** The eigenvalues 1 − γz outside the pairs that a graph has, apart from 1. @param {Counts} counts */
export function unpaired({ nodes, edges, bipartite }) {
  /** @type {{ name: string, copies: number, isAlternating?: boolean, z: (rho: number) => number }[]} */
  const all = [
    { name: "1 − γ", copies: edges - nodes + Number(bipartite), z: () => 1 },
    { name: "1 − γρ/(2+ρ)", copies: edges - nodes + 1, z: (rho) => rho / (2 + rho) },
    { name: "1 − 2γ/(2+ρ)", copies: Number(bipartite), isAlternating: true, z: (rho) => 2 / (2 + rho) },
  ];
  return all.filter(({ copies }) => copies > 0);
}

/** One less the rate, formed so that it keeps its digits. @param {Counts} counts @param {Omega[]} omegas @param {Parameters} at */
export function gapAt(counts, omegas, { rho, gamma }) {
  const ofReal = (/** @type {number} */ z) => Math.min(gamma * z, 2 - gamma * z);
  let gap = Math.min(1, ...unpaired(counts).map(({ z }) => ofReal(z(rho))));
  for (const omega of omegas) {
    // The two z of a pair have this sum and this product.
    const [sum, product] = [(rho + 2 * omega.gap) / (2 + rho), omega.gap / (2 + rho)];
    const discriminant = ((rho - 2 * sine(omega)) * (rho + 2 * sine(omega))) / (2 + rho) ** 2;
    if (discriminant < 0) {
      const shrinkage = gamma * (sum - gamma * product);
      gap = Math.min(gap, shrinkage / (1 + Math.sqrt(Math.max(1 - shrinkage, 0))));
    } else {
      const larger = (sum + Math.sqrt(discriminant)) / 2;
      gap = Math.min(gap, ofReal(larger), ofReal(product / larger));
    }
  }
  return gap;
}

/**
 * ‖Hᵗ‖₂ for the block H = [[λ₁, ν], [0, λ₂]] of a pair. Unless `isExact`, it is a bound that does not oscillate.
 * @param {Omega} omega @param {Parameters} at @param {boolean} isExact @param {number} t
 */
function powerNorm(omega, at, isExact, t) {
  const [[first, im], [second]] = pair(omega, at);
  const departure = (at.gamma / (2 + at.rho)) * Math.min(at.rho, 2 * sine(omega));
  let [modulus, ratioPower, sum] = [Math.abs(first), 1, t];
  if (im !== 0) {
    const angle = Math.atan2(im, Math.abs(first));
    modulus = Math.sqrt(first * first + im * im);
    sum = Math.min((isExact ? Math.abs(Math.sin(t * angle)) : Math.min(t * angle, 1)) / Math.sin(angle), t);
  } else if (first !== second) {
    const ratio = Math.abs(first) >= Math.abs(second) ? second / first : first / second;
    modulus = Math.max(modulus, Math.abs(second));
    ratioPower = Math.abs(ratio) ** t;
    sum = ratio > 0 ? Math.expm1(t * Math.log(ratio)) / (ratio - 1) : (1 - ratio ** t) / (1 - ratio);
  }
  const side = (/** @type {number} */ sign) =>
    Math.sqrt((modulus * (1 + sign * ratioPower)) ** 2 + (departure * sum) ** 2);
  return (modulus ** (t - 1) * (side(1) + side(-1))) / 2;
}

/**
 * The first t at which every block's t-th power has a norm of at most the tolerance, or Infinity.
 * @param {Counts & { tolerance: number }} data @param {Omega[]} omegas @param {Parameters} at @param {boolean} isExact
 */
export function roundsAt(data, omegas, at, isExact) {
  let rounds = 1;
  const raiseFor = (/** @type {(t: number) => number} */ norm) => {
    const isEnough = (/** @type {number} */ t) => t >= MOST_ROUNDS || norm(t) <= data.tolerance;
    let [tooFew, stride] = [rounds - 1, 1];
    for (; !isEnough(tooFew + stride); stride *= 2) tooFew += stride;
    while (stride > 1) {
      stride /= 2;
      if (!isEnough(tooFew + stride)) tooFew += stride;
    }
    rounds = tooFew + 1;
  };
  for (const { z } of unpaired(data)) raiseFor((t) => Math.abs(1 - at.gamma * z(at.rho)) ** t);
  for (const omega of omegas) raiseFor((t) => powerNorm(omega, at, isExact, t));
  return rounds < MOST_ROUNDS ? rounds : Infinity;
}
