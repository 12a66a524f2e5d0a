// A stroke's table as a small diagram: the load's share over the travel.
import { makeSvg } from "./dom.js";

const [LEFT, TOP, WIDTH, HEIGHT] = [26, 8, 124, 76];
const number = (typed) => Number(String(typed).replace(",", "."));

// The harmonic mean of the neighbouring slopes, with which a curve does not overshoot.
function slopeAt(points, at) {
  const slope = (from, to) => (from && to && to[0] !== from[0] ? (to[1] - from[1]) / (to[0] - from[0]) : null);
  const [before, after] = [slope(points[at - 1], points[at]), slope(points[at], points[at + 1])];
  if (before === null || after === null) return before ?? after ?? 0;
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}

function outline(points, smooth, place) {
  const steps = points.map(([s, share], at) => {
    if (!smooth || !at) return `L${place(s, share)}`;
    const [lastS, lastShare] = points[at - 1];
    const third = (s - lastS) / 3;
    const leaving = place(lastS + third, lastShare + third * slopeAt(points, at - 1));
    return `C${leaving} ${place(s - third, share - third * slopeAt(points, at))} ${place(s, share)}`;
  });
  return `M${place(points[0][0], 0)}${steps.join("")}L${place(points.at(-1)[0], 0)}`;
}

export function diagram(stroke, smooth, label) {
  const rows = Array.isArray(stroke) ? stroke : [[0, stroke], [1, stroke]];
  const points = rows.map((row) => [number(row[0]), number(row[1])]).filter((point) => point.every(Number.isFinite));
  const shares = points.map(([, share]) => share);
  const [low, high] = [Math.min(0, ...shares), Math.max(1, ...shares)];
  const place = (s, share) => [LEFT + s * WIDTH, TOP + ((high - share) / (high - low)) * HEIGHT];
  const figure = (words, [x, y], anchor) => makeSvg("text", { x, y, "text-anchor": anchor }, words);
  return makeSvg(
    "svg",
    { viewBox: "0 0 160 100", class: "diagram", role: "img", "aria-label": label },
    makeSvg("path", { class: "axes", d: `M${place(0, high)}L${place(0, low)}M${place(0, 0)}L${place(1, 0)}` }),
    makeSvg("path", { class: "share", d: points.length ? outline(points, smooth, place) : "" }),
    figure(String(high), [LEFT - 4, TOP + 4], "end"),
    figure("0", [LEFT - 4, place(0, 0)[1] + 4], "end"),
    figure("s = 1", [LEFT + WIDTH, TOP + HEIGHT + 13], "end"),
  );
}
