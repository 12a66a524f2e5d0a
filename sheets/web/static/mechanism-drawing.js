// Draws one pose of the mechanism, in pixels. `data-handle` names each thing that can be taken hold of.
import { makeSvg } from "./dom.js";
import { bearing, distance, dot, heading, middle, minus, normal, plus, workingPose } from "./mechanism-geometry.js";
import { pointsOf } from "./mechanism-model.js";
import { language } from "./words.js";

const OVERRUN = 45; // pixels of a guide beyond its block's travel
const LABEL_GAP = 21;
const DIRECTIONS = [45, 135, 90, 0, 180, 315, 225, 270]; // for a point's name, best first

const line = ([x1, y1], [x2, y2], kind) => makeSvg("line", { x1, y1, x2, y2, class: kind });
const circle = ([cx, cy], r, kind) => makeSvg("circle", { cx, cy, r, class: kind });
const label = ([x, y], words, kind) => makeSvg("text", { x, y, class: kind }, words);
const placed = ([x, y], turn) => `translate(${x} ${y}) rotate(${turn})`;
const handle = (name, ...children) => makeSvg("g", { "data-handle": name }, ...children);

export const shown = (value) => value.toLocaleString(language, { maximumSignificantDigits: 5, useGrouping: false });

// A block sits at the point of its link that is nearest to the guide.
export function blockPlace(model, pose, index) {
  const { at, angle } = pose.guides[index];
  const along = heading(angle);
  const offset = (place) => Math.abs(dot(minus(place, at), normal(along)));
  const own = pointsOf(model, model.guides[index].link).map((name) => pose.points[name]);
  const nearest = own.sort((a, b) => offset(a) - offset(b))[0] ?? at;
  return plus(at, along, dot(minus(nearest, at), along));
}

function guideEnds(model, pose, index, view) {
  const guide = model.guides[index];
  const block = blockPlace(model, pose, index);
  const along = heading(pose.guides[index].angle);
  const reached = guide.fixed
    ? (model.frames ?? []).map((frame) => blockPlace(model, frame, index))
    : pointsOf(model, guide.on).map((name) => pose.points[name]);
  const travel = reached.map((place) => dot(minus(place, block), along));
  const overrun = OVERRUN / view.scale;
  const before = guide.fixed ? travel.map((s) => s - overrun) : travel;
  const after = guide.fixed ? travel.map((s) => s + overrun) : travel;
  return [Math.min(-overrun, ...before), Math.max(overrun, ...after)].map((s) => view.toScreen(plus(block, along, s)));
}

function drawGuide(model, pose, index, view) {
  const guide = model.guides[index];
  const [start, end] = guideEnds(model, pose, index, view);
  if (!guide.fixed) return handle(`link:${guide.on}:${index}`, line(start, end, "grip"), line(start, end, "bar"));
  const strokes = Array.from({ length: Math.ceil(distance(start, end) / 10) }, (_, n) => `M${n * 10 + 7} 0l-7 8`);
  const hatching = makeSvg("path", { d: strokes.join(""), class: "ground", transform: placed(start, bearing(start, end)) });
  return handle(`guide:${index}`, line(start, end, "grip"), line(start, end, "rail"), hatching);
}

function drawBlock(model, pose, index, view) {
  const { link } = model.guides[index];
  if (model.links.some((each) => each.number === link && each.wheel)) return "";
  const place = view.toScreen(blockPlace(model, pose, index));
  const transform = placed(place, -pose.guides[index].angle);
  const arms = pointsOf(model, link).slice(0, 1).map((name) => line(place, view.toScreen(pose.points[name]), "bar"));
  return handle(`link:${link}:block`, ...arms, makeSvg("rect", { x: -21, y: -13, width: 42, height: 26, class: "block", transform }));
}

function drawLink(model, link, at, view) {
  const parts = link.bars.flatMap(([a, b]) => [line(at[a], at[b], "grip"), line(at[a], at[b], "bar")]);
  const corners = [...new Set(link.bars.flat())].map((name) => at[name]);
  if (link.plate) {
    const centre = middle(corners);
    corners.sort((a, b) => bearing(centre, a) - bearing(centre, b));
    parts.unshift(makeSvg("polygon", { points: corners.join(" "), class: "plate" }));
  }
  if (link.wheel) {
    const hub = pointsOf(model, link.number).find((name) => distance(model.points[name].at, link.wheel.at) * view.scale < 1);
    parts.unshift(circle(at[hub] ?? view.toScreen(link.wheel.at), link.wheel.radius * view.scale, "wheel"));
  }
  return handle(`link:${link.number}`, ...parts);
}

function drawPoint(model, name, at, crowd) {
  const point = model.points[name];
  const place = at[name];
  const spots = DIRECTIONS.map((angle) => plus(place, heading(-angle), LABEL_GAP + 3));
  const clearance = (spot) => Math.min(LABEL_GAP, ...crowd.map((other) => distance(spot, other)));
  const spot = spots.reduce((best, next) => (clearance(next) > clearance(best) ? next : best));
  crowd.push(spot);
  const parts = [circle(place, 14, "halo"), circle(place, 6, "joint")];
  if (point.fixed) {
    const d = "M0 0l-11 20h22zM-17 20h34M-11 20l-6 7M-3 20l-6 7M5 20l-6 7M13 20l-6 7";
    parts.unshift(makeSvg("path", { d, class: "support", transform: placed(place, 0) }));
  }
  return [handle(`point:${name}`, ...parts), label(spot, name, "name")];
}

// A length stands beside its side, away from the link's middle; the link's number takes the other side.
function sideSpot(model, link, a, b, at, gap) {
  const centre = middle([at[a], at[b]]);
  const across = normal(heading(bearing(at[a], at[b])));
  const inward = dot(minus(middle(pointsOf(model, link).map((name) => at[name])), centre), across);
  return plus(centre, across, inward > -1 ? -gap : gap);
}

function drawLengths(model, at, crowd) {
  return model.lengths.map((length, index) => {
    const words = shown(length.value);
    const spots = [1, -1, 2, -2].map((n) => sideSpot(model, length.link, length.from, length.to, at, n * LABEL_GAP));
    const spot = spots.find((place) => crowd.every((other) => distance(place, other) > 1.5 * LABEL_GAP)) ?? spots[0];
    crowd.push(spot);
    const width = 8 * words.length + 12;
    const box = makeSvg("rect", { x: spot[0] - width / 2, y: spot[1] - 10, width, height: 20, rx: 5, class: "tag" });
    return handle(`length:${index}`, box, label(spot, words, "value"));
  });
}

function drawNumbers(model, links, at, view, crowd) {
  return links.map((link) => {
    const slides = model.guides.findIndex((guide) => guide.link === link.number);
    const carries = model.guides.findIndex((guide) => guide.on === link.number);
    let spots = [];
    if (link.bars.length) {
      spots = [-14, 14].map((gap) => sideSpot(model, link.number, ...link.bars[0], at, gap));
    } else if (carries >= 0) {
      spots = guideEnds(model, workingPose(model), carries, view).reverse().map((end) => plus(end, [14, -10]));
    } else if (slides >= 0) {
      const block = view.toScreen(blockPlace(model, workingPose(model), slides));
      spots = [plus(block, [30, 24]), plus(block, [-30, 24])];
    }
    if (!spots.length) return "";
    const spot = spots.find((place) => crowd.every((other) => distance(place, other) > LABEL_GAP)) ?? spots[0];
    crowd.push(spot);
    return label(spot, String(link.number), "number");
  });
}

function drawPaths(model, view) {
  const moving = Object.keys(model.points).filter((name) => !model.points[name].fixed);
  const path = (name) => (model.frames ?? []).map((frame) => view.toScreen(frame.points[name])).join(" ");
  return moving.map((name) => makeSvg("polyline", { points: path(name), class: "path" }));
}

// The places that a point's name should keep off: the first pixels of each bar, and the supports.
function obstacles(model, links, at) {
  const ends = links.flatMap((link) => link.bars).flatMap(([a, b]) => [[a, b], [b, a]]);
  const bars = ends.map(([a, b]) => plus(at[a], heading(bearing(at[a], at[b])), LABEL_GAP));
  const supports = Object.keys(at).filter((name) => model.points[name].fixed).map((name) => plus(at[name], [0, LABEL_GAP]));
  return [...bars, ...supports];
}

// With a `frame` of the motion, the lengths and numbers are left out.
export function draw(model, view, frame) {
  const pose = frame ?? workingPose(model);
  const at = Object.fromEntries(Object.keys(model.points).map((name) => [name, view.toScreen(pose.points[name])]));
  const links = model.links.filter((link) => link.number !== model.frame);
  const crowd = Object.values(at);
  const notes = frame ? [] : [...drawLengths(model, at, crowd), ...drawNumbers(model, links, at, view, crowd)];
  crowd.push(...obstacles(model, links, at));
  return [
    ...drawPaths(model, view),
    ...model.guides.map((_, index) => drawGuide(model, pose, index, view)),
    ...links.map((link) => drawLink(model, link, at, view)),
    ...model.guides.map((_, index) => drawBlock(model, pose, index, view)),
    ...Object.keys(at).flatMap((name) => drawPoint(model, name, at, crowd)),
    ...notes,
  ];
}
