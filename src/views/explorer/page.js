// The controls, and the words and numbers that follow them. All text goes in through `textContent`, so names stay text.

import { nearest, significant } from "./canvas.js";
import { circle, gapAt, omegaOf, pair, roundsAt, sampleRange, unpaired } from "./formulas.js";
import { drawNetwork } from "./network.js";
import { drawPlane } from "./plane.js";

/** @import { Data, Omega, Parameters, Point, Scene } from "./types.js" */

/** With a smaller gap the slow pair cannot be told from 1 on the whole plane. */
const VISIBLE_GAP = 0.12;
/** As many as the command line bounds the rounds on, so that the two agree. */
const BOUND_SAMPLES = 20000;

/** @template {HTMLElement} T @param {string} id @param {new () => T} kind */
function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @param {string} id @param {string} text */
function say(id, text) {
  element(id, HTMLElement).textContent = text;
}

const grouped = (/** @type {number} */ count) => (count < 2 ** 53 ? count.toLocaleString("en") : "over 9e15");

/** @type {Data} */
const data = JSON.parse(element("data", HTMLScriptElement).text);
const { tuned, start, network } = data;
const omegas = data.omegas.map(omegaOf);
const [top, bottom] = (data.range ?? []).map(omegaOf);
const counted = data.range ? sampleRange(top, bottom, BOUND_SAMPLES) : omegas;
const omegaCount = data.nodes - 1 - Number(data.bipartite);
const isPartial = omegas.length < omegaCount;
const unknown = isPartial ? sampleRange(omegas[Math.max(data.modes.length - 1, 0)], bottom, 200) : [];
const list = element("choice", HTMLSelectElement);

/**
 * What can be chosen: a pair of eigenvalues for each ω, and then those outside the pairs.
 * @type {{ name: string, at: (parameters: Parameters) => Point[], packed?: string, poles?: number[], note: string }[]}
 */
const choices = [
  ...omegas.map((omega, index) => ({
    name: `pair ${data.range && index >= Math.max(data.modes.length, 1) ? "of the least ω" : index + 1}: ω = ${describeOmega(omega)}`,
    at: (/** @type {Parameters} */ parameters) => pair(omega, parameters),
    packed: data.modes[index]?.values,
    poles: data.modes[index]?.poles,
    note: describeMode(index),
  })),
  {
    name: "1, the consensus",
    at: () => [[1, 0]],
    packed: btoa("\xfe".repeat(network.names.length)),
    note: "All nodes hold the same value, and it never decays.",
  },
  ...unpaired(data).map(({ name, copies, isAlternating, z }) => ({
    name: `${name}, ${copies === 1 ? "once" : `${grouped(copies)} times`}`,
    at: (/** @type {Parameters} */ { rho, gamma }) => /** @type {Point[]} */ ([[1 - gamma * z(rho), 0]]),
    packed: (isAlternating && data.alternating) || undefined,
    note: isAlternating
      ? "The two sides of this bipartite network hold opposite values."
      : "Its modes run round cycles of links and sum to 0 at every node, so the nodes show nothing.",
  })),
];

/** @type {Parameters} */
const state = { rho: start.rho, gamma: start.gamma };
let chosen = 0;
/** @type {number[] | null} */
let values = null;

/** @param {Omega} omega */
function describeOmega({ gap, complement }) {
  const least = Math.min(gap, complement);
  return significant(Math.abs(gap - 1) < 1e-12 ? 0 : 1 - gap, Math.min(16, 3 + Math.ceil(-Math.log10(least))));
}

/** @param {number} index */
function describeMode(index) {
  const mode = data.modes[index];
  if (!mode) return `The page holds only the ${data.modes.length} slowest modes, and this is not among them.`;
  const [greatest, least] = mode.poles.map((node) => network.names[node]);
  const isCopy = (/** @type {Omega | undefined} */ other) => Math.abs((other?.gap ?? 0) / omegas[index].gap - 1) < 1e-9;
  const repeated =
    isCopy(omegas[index - 1]) || isCopy(omegas[index + 1]) ? " This ω is repeated, so this is one of its modes." : "";
  return `The mode is greatest at ${greatest}, and least at ${least}.${repeated}`;
}

/** @param {keyof Parameters} name @param {Parameters} at */
function describeParameter(name, at) {
  return at[name] === tuned[name] ? data.tunedAsText[name] : String(at[name]);
}

/** Six digits, or as many as show how far the rate is from 1. @param {number} gap */
function describeRate(gap) {
  const digits = gap > 0 ? Math.min(16, Math.max(6, 3 - Math.floor(Math.log10(gap)))) : 6;
  return Math.abs(1 - gap) < 1e-7 ? "0" : significant(1 - gap, digits);
}

/** @param {number} low @param {number} high @param {number} perDecade */
function logarithmicStops(low, high, perDecade) {
  const [first, last] = [low, high].map((end) => Math.round(perDecade * Math.log10(end)));
  return Array.from({ length: Math.max(last - first + 1, 0) }, (_, k) =>
    Number((10 ** ((first + k) / perDecade)).toPrecision(3)),
  );
}

/**
 * Ties a slider and a field to one parameter, and returns the function that shows its value in both.
 * @param {keyof Parameters} name @param {number[]} round the slider's stops, beside the tuned and the starting value
 */
function control(name, round) {
  const stops = [...new Set([...round, tuned[name], start[name]])].sort((a, b) => a - b);
  const [slider, field] = [element(`${name}-slider`, HTMLInputElement), element(name, HTMLInputElement)];
  slider.max = String(stops.length - 1);
  slider.addEventListener("input", () => {
    state[name] = stops[slider.valueAsNumber];
    update();
  });
  field.addEventListener("change", () => {
    const typed = Number(field.value.replace(",", "."));
    const isValid = typed >= 1e-12 && typed <= 1e6;
    if (isValid) state[name] = typed;
    update();
    if (!isValid) say("fault", `${name === "rho" ? "ρ" : "γ"} must be a number from 1e-12 to 1e6.`);
  });
  return () => {
    field.value = describeParameter(name, state);
    slider.value = String(
      Math.max(
        stops.findLastIndex((stop) => stop <= state[name]),
        0,
      ),
    );
    slider.setAttribute("aria-valuetext", field.value);
  };
}

const rhoStops = logarithmicStops(tuned.rho / 20, Math.max(4, 3 * tuned.rho), 80);
// The best γ of a slow network is just below 2, so the stops crowd together there.
const nearTwo = logarithmicStops(tuned.gap / 10, 0.05, 20).map((distance) => Number((2 - distance).toPrecision(15)));
const controls = [
  control("rho", rhoStops),
  control("gamma", [...Array.from({ length: 220 }, (_, k) => (k + 1) / 100), ...nearTwo]),
];

/** The dots of each plane that is shown, and their pixels. @type {Map<HTMLCanvasElement, { scene: Scene, pixels: Point[] }>} */
const planes = new Map();
const [plane, zoom, map] = ["plane", "zoom", "network"].map((id) => element(id, HTMLCanvasElement));
const hasZoom = tuned.gap < VISIBLE_GAP;
element("near-one", HTMLElement).hidden = !hasZoom;

function update() {
  for (const show of controls) show();
  const isTuned = state.rho === tuned.rho && state.gamma === tuned.gamma;
  // At the optimum the slow pair is a double root, where the general formula would lose half of its digits.
  const gap = isTuned ? tuned.gap : gapAt(data, omegas, state);
  const isExact = !data.range && state.gamma <= 2;
  const rounds = gap > 0 ? roundsAt(data, counted, state, isExact) : Infinity;
  say("fault", "");
  say("setting", isTuned ? "ADMM, tuned" : "ADMM");
  say("rate", describeRate(gap));
  say("rounds", gap <= 0 ? "never" : `${isExact || rounds === Infinity ? "" : "≤ "}${grouped(rounds)}`);
  const given = /** @type {const} */ (["rho", "gamma"]).filter((name) => state[name] !== tuned[name]);
  const { start: call, isPython } = data.command;
  const spelled = given.map((name) => (isPython ? `, ${name}=${state[name]}` : ` --${name} ${state[name]}`)).join("");
  say("command", `${call}${spelled}${isPython ? ', output="circle.pdf")' : " -o circle.pdf"}`);
  drawPlanes(1 - gap);
}

/** @param {number} rate */
function drawPlanes(rate) {
  const branches = (/** @type {Point[][]} */ pairs) => [0, 1].map((branch) => pairs.map((both) => both[branch]));
  const passed = [...rhoStops, 2 * Math.sqrt(omegas[0]?.gap * omegas[0]?.complement)].sort((a, b) => a - b);
  /** @type {Scene} */
  const scene = {
    dots: choices.flatMap(({ at }, choice) => at(state).map((value) => ({ at: value, choice }))),
    chosen: choices[chosen].at(state),
    unknown: branches(unknown.map((omega) => pair(omega, state))),
    trail: omegas.length > 0 ? branches(passed.map((rho) => pair(omegas[0], { ...state, rho }))) : [],
    circle: circle(state),
    rate,
  };
  planes.set(plane, {
    scene,
    pixels: drawPlane(plane, scene, { origin: 0, centre: 0, reach: 1.12 * Math.max(1, rate) }),
  });
  const nearOne = { origin: 1, centre: -1.5 * tuned.gap, reach: 2.2 * tuned.gap };
  if (hasZoom) planes.set(zoom, { scene, pixels: drawPlane(zoom, scene, nearOne) });
  const digits = Math.min(16, Math.max(4, 3 - Math.floor(Math.log10(tuned.gap))));
  const [[re, im], other] = scene.chosen;
  // Rounding splits a double root by about this much.
  const isDouble = other && Math.hypot(re - other[0], 2 * im) < 1e-7 * tuned.gap;
  const rest = isDouble
    ? ", twice"
    : im !== 0
      ? ` ± ${significant(im, 4)}i`
      : other
        ? ` and ${significant(other[0], digits)}`
        : "";
  say("value", `λ = ${significant(Math.abs(re) < 1e-14 ? 0 : re, digits)}${rest}`);
}

/** @type {Point[]} */
let nodePixels = [];
let pointed = -1;

function showMode() {
  nodePixels = drawNetwork(map, network, values, [...(pointed < 0 ? [] : [pointed]), ...(choices[chosen].poles ?? [])]);
  const value = values && pointed >= 0 ? `: ${values[pointed].toFixed(2).replace("-", "−")}` : "";
  say(
    "pointed",
    pointed < 0
      ? "Point at a node, or use the arrow keys on the picture, for its name."
      : `${network.names[pointed]}${value}`,
  );
}

/** @param {number} index */
function choose(index) {
  const { name, packed, note } = choices[index];
  chosen = index;
  values = packed ? Array.from(atob(packed), (byte) => byte.charCodeAt(0) / 127 - 1) : null;
  // The list has no entry of its own for each of the many pairs whose mode the page does not hold.
  if (index >= data.modes.length && index < omegas.length) list.add(spare, data.modes.length);
  else spare.remove();
  Object.assign(spare, { text: name, value: String(index) });
  list.value = String(index);
  say("mode", note);
  update();
  showMode();
}

/** @param {number} node */
function pointAt(node) {
  if (node === pointed) return;
  pointed = node;
  showMode();
}

function describeSources() {
  const { gd, modes } = data;
  say("alpha", significant(gd.alpha, 6));
  say("gd-rate", gd.gap === null ? "not resolved" : describeRate(gd.gap));
  say("gd-rounds", gd.rounds === null ? (gd.gap === null ? "" : "never") : grouped(gd.rounds));
  const rate = start.rate === null ? "is not resolved" : `is ${describeRate(1 - start.rate)}`;
  const where = `ρ = ${describeParameter("rho", start)} and γ = ${describeParameter("gamma", start)}`;
  const distance = (1.1 * Math.max(start.deviation, Number.EPSILON)).toExponential(1);
  say(
    "checked",
    `at ${where}: its rate ${rate}, and ${start.compared} lie within ${distance} of the predicted circle and real values`,
  );
  const omitted = [
    isPartial &&
      `The dots are those of ${omegas.length} of the walk's ${grouped(omegaCount)} eigenvalues, among them those that set the rate. ` +
        "The others lie on the pale band, and the rounds are a bound that holds wherever on it they are.",
    modes.length < omegaCount && `Only the ${modes.length} slowest modes can be shown on the network.`,
    network.thinning,
  ];
  say("omitted", omitted.filter(Boolean).join(" ") || "Nothing.");
  element("band", HTMLElement).hidden = !isPartial;
  element("scale", HTMLElement).style.background = `linear-gradient(to right, ${network.colours.join(", ")})`;
}

const spare = new Option();
choices.forEach(({ name }, index) => {
  if (index < data.modes.length || index >= omegas.length) list.add(new Option(name, String(index)));
});
list.addEventListener("change", () => choose(Number(list.value)));
element("tuned", HTMLButtonElement).addEventListener("click", () => {
  Object.assign(state, { rho: tuned.rho, gamma: tuned.gamma });
  update();
});
for (const canvas of [plane, zoom]) {
  canvas.addEventListener("click", (event) => {
    const drawn = planes.get(canvas);
    const dot = drawn?.scene.dots[nearest(drawn.pixels, event)];
    if (dot) choose(dot.choice);
  });
}
map.addEventListener("pointermove", (event) => pointAt(nearest(nodePixels, event)));
map.addEventListener("click", (event) => pointAt(nearest(nodePixels, event)));
map.addEventListener("keydown", (event) => {
  const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  // The keys go through the nodes from the mode's greatest value to its least.
  const order = [...network.names.keys()].sort((a, b) => (values?.[b] ?? 0) - (values?.[a] ?? 0));
  pointAt(order.at((pointed < 0 ? Math.min(step, 0) : order.indexOf(pointed) + step) % order.length) ?? -1);
});
describeSources();
choose(0);
new ResizeObserver(() => choose(chosen)).observe(map);
