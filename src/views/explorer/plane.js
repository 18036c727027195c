// The eigenvalues in a square of the complex plane.

import { FONT_SIZE, fillDisc, freshContext, INK, MUTED, significant, strokeLines } from "./canvas.js";

/** @import { Point, Scene, View } from "./types.js" */

const MARGINS = { left: 52, bottom: 38, other: 8 };
const ARC_STEPS = 90;
/** The predicted circle goes under the dots. A crowd would hide a thin line. @type {[string, number][]} */
const [LINE, BAND] = [
  ["#e69f00", 1.5],
  ["#f3cf80", 5],
];

/**
 * Draws the scene, and returns the pixel of each of its dots.
 * @param {HTMLCanvasElement} canvas @param {Scene} scene @param {View} view
 */
export function drawPlane(canvas, scene, view) {
  const context = freshContext(canvas);
  const side = Math.min(canvas.clientWidth - MARGINS.left, canvas.clientHeight - MARGINS.bottom) - MARGINS.other;
  const unit = side / (2 * view.reach);
  /** @type {(at: Point) => Point} */
  const pixel = ([re, im]) => [
    MARGINS.left + side / 2 + unit * (re - view.origin - view.centre),
    MARGINS.other + side / 2 - unit * im,
  ];
  const stroke = (/** @type {Point[][]} */ lines, /** @type {string} */ colour, /** @type {number} */ width) => {
    const inPixels = lines.map((line) => line.map(pixel));
    strokeLines(context, inPixels, colour, width);
  };
  drawAxes(context, view, side, pixel);
  context.beginPath();
  context.rect(MARGINS.left, MARGINS.other, side, side);
  context.clip();

  const pixels = scene.dots.map(({ at }) => pixel(at));
  const visible = new Map();
  for (const [x, y] of pixels) {
    if (x > 0 && y > 0 && x < 2 * side && y < 2 * side) visible.set(Math.round(x) * 8192 + Math.round(y), [x, y]);
  }
  const radius = visible.size > 150 ? 1.5 : 3;
  stroke(scene.unknown, "#a3cce3", 8);
  stroke([arc(view, 0, 1)], MUTED, 1);
  stroke(scene.circle ? [arc(view, ...scene.circle)] : [], ...(radius < 3 ? BAND : LINE));
  context.setLineDash([5, 4]);
  stroke([arc(view, 0, scene.rate)], "#0072b2", 1);
  context.setLineDash([2, 3]);
  stroke(scene.trail, "#b83200", 1);
  context.setLineDash([]);
  for (const at of visible.values()) fillDisc(context, at, radius, "#0072b2");
  for (const at of scene.chosen.map(pixel)) {
    fillDisc(context, at, 6.5, "#fff");
    fillDisc(context, at, 5, "#b83200");
  }
  return pixels;
}

/** A circle about a point of the real axis. A zoom gets only the arc that it can show. @param {View} view @param {number} centre @param {number} radius @returns {Point[]} */
function arc(view, centre, radius) {
  const turn = view.origin === 0 ? Math.PI : Math.min((2 * view.reach) / radius, Math.PI);
  const angles = Array.from({ length: 2 * ARC_STEPS + 1 }, (_, step) => turn * (step / ARC_STEPS - 1));
  return angles.map((angle) => [centre + radius * Math.cos(angle), radius * Math.sin(angle)]);
}

/** @param {CanvasRenderingContext2D} context @param {View} view @param {number} side @param {(at: Point) => Point} pixel */
function drawAxes(context, view, side, pixel) {
  const [left, top] = [MARGINS.left, MARGINS.other];
  const decade = 10 ** Math.floor(Math.log10(view.reach / 2.5));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= view.reach / 2.5) ?? 10);
  const label = (/** @type {number} */ value) =>
    step < 0.01 && value !== 0 ? value.toExponential(1).replace(".0", "").replaceAll("-", "−") : significant(value, 3);
  /** @type {(centre: number) => number[]} */
  const ticks = (centre) =>
    Array.from({ length: 9 }, (_, k) => (Math.round(centre / step) + k - 4) * step).filter(
      (value) => Math.abs(value - centre) <= view.reach,
    );
  context.fillStyle = "#e8e8e8";
  const columns = ticks(view.centre).map((value) => ({ value, x: pixel([view.origin + value, 0])[0] }));
  const rows = ticks(0).map((value) => ({ value, y: pixel([0, value])[1] }));
  for (const { x } of columns) context.fillRect(x - 0.5, top, 1, side);
  for (const { y } of rows) context.fillRect(left, y - 0.5, side, 1);
  context.fillStyle = INK;
  context.textAlign = "right";
  for (const { value, y } of rows) context.fillText(label(value), left - 4, y);
  context.textAlign = "center";
  for (const { value, x } of columns) context.fillText(label(value), x, top + side + FONT_SIZE);
  context.fillText(view.origin === 0 ? "Re λ" : "Re λ − 1", left + side / 2, top + side + 2.4 * FONT_SIZE);
  context.textAlign = "left";
  context.fillText("Im λ", left + 5, top + FONT_SIZE);
  context.strokeStyle = INK;
  context.strokeRect(left, top, side, side);
}
