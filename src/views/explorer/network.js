// One mode on the network.

import { FONT_SIZE, fillDisc, freshContext, INK, strokeLines } from "./canvas.js";

/** @import { Network, Point } from "./types.js" */

const BORDER = 22;
/** Up to this many nodes all are named, where there is room. */
const MOST_NAMED = 40;

/**
 * Draws the network, and returns the pixel of each node.
 * @param {HTMLCanvasElement} canvas @param {Network} network
 * @param {number[] | null} values from −1 to 1 @param {number[]} named the nodes that must have their names
 */
export function drawNetwork(canvas, { names, places, links, colours }, values, named) {
  const context = freshContext(canvas);
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const half = (/** @type {0 | 1} */ axis) => Math.max(1, ...places.map((at) => Math.abs(at[axis])));
  const unit = Math.min((width / 2 - BORDER) / half(0), (height / 2 - BORDER) / half(1));
  /** @type {Point[]} */
  const pixels = places.map(([x, y]) => [width / 2 + unit * x, height / 2 - unit * y]);
  const lines = links.map(([i, j]) => [pixels[i], pixels[j]]);
  const lengths = lines.map(([[x, y], [u, v]]) => Math.hypot(x - u, y - v)).sort((a, b) => a - b);
  const room = Math.sqrt((width * height) / places.length);
  const radius = Math.max(1.6, Math.min(0.24 * (lengths[lengths.length >> 1] ?? room), 0.25 * room, 7));
  strokeLines(context, lines, "#bcbcbc", Math.min(0.25 * radius, 1));
  const size = (/** @type {number} */ node) => Math.abs(values?.[node] ?? 0);
  for (const node of [...places.keys()].sort((a, b) => size(a) - size(b))) {
    const band = values ? Math.min(Math.floor(((values[node] + 1) / 2) * colours.length), colours.length - 1) : null;
    fillDisc(context, pixels[node], radius, band === null ? "#d8d8d8" : colours[band]);
  }

  /** @type {{ x: number, y: number, length: number }[]} */
  const taken = [];
  context.strokeStyle = "#fff";
  context.lineWidth = 3.5;
  for (const node of new Set([...named, ...(places.length <= MOST_NAMED ? places.keys() : [])])) {
    const [[across, down], length] = [pixels[node], context.measureText(names[node]).width];
    const x = Math.max(0, Math.min(across - length / 2, width - length));
    /** @type {(y: number) => boolean} */
    const isFree = (y) =>
      taken.every((other) => Math.abs(other.y - y) >= FONT_SIZE || x > other.x + other.length || other.x > x + length);
    const y = [-1, 1].map((side) => down + side * (radius + 0.6 * FONT_SIZE)).find(isFree);
    if (y === undefined) continue;
    if (named.includes(node)) fillDisc(context, pixels[node], Math.min(radius, 2.2), INK);
    context.fillStyle = INK;
    context.strokeText(names[node], x, y);
    context.fillText(names[node], x, y);
    taken.push({ x, y, length });
  }
  return pixels;
}
