// What the page's drawings share.

/** @import { Point } from "./types.js" */

export const INK = "#1a1a1a";
export const MUTED = "#5f5f5f";
export const FONT_SIZE = 12;

/** Clears a canvas and fits it to the screen's dots. Its units are then the page's pixels. @param {HTMLCanvasElement} canvas */
export function freshContext(canvas) {
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = `${FONT_SIZE}px ${getComputedStyle(canvas).fontFamily}`;
  context.textBaseline = "middle";
  context.lineJoin = "round";
  return context;
}

/** @param {CanvasRenderingContext2D} context @param {Point[][]} lines @param {string} colour @param {number} width */
export function strokeLines(context, lines, colour, width) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  for (const line of lines) {
    context.beginPath();
    for (const [x, y] of line) context.lineTo(x, y);
    context.stroke();
  }
}

/** @param {CanvasRenderingContext2D} context @param {Point} at @param {number} radius @param {string} colour */
export function fillDisc(context, [x, y], radius, colour) {
  context.fillStyle = colour;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}

/** The index of the point that is nearest to the pointer, or −1 if none is within a finger's reach. @param {Point[]} pixels @param {MouseEvent} event */
export function nearest(pixels, { offsetX, offsetY }) {
  let [best, least] = [-1, 22];
  pixels.forEach(([x, y], index) => {
    const distance = Math.hypot(x - offsetX, y - offsetY);
    if (distance < least) [best, least] = [index, distance];
  });
  return best;
}

/** A number to so many significant digits, with a true minus sign. @param {number} value @param {number} digits */
export function significant(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  return (rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded)).replaceAll("-", "−");
}
