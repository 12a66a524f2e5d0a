// Draws one pose of the mechanism, in pixels. `data-handle` names each thing that can be taken hold of.
import { makeSvg } from "./dom.js";
import { bearing, distance, dot, heading, middle, minus, normal, plus, workingPose } from "./mechanism-geometry.js";
import { Labels } from "./mechanism-labels.js";
import { pointsOf } from "./mechanism-model.js";

const OVERRUN = 45; // pixels of a guide beyond its block's travel
const STEEP = 0.25; // the least sine at which a stem meets its slot
const ON_LINE = 1e-4; // of the file's unit: places come rounded

const line = ([x1, y1], [x2, y2], kind) => makeSvg("line", { x1, y1, x2, y2, class: kind });
const circle = ([cx, cy], r, kind) => makeSvg("circle", { cx, cy, r, class: kind });
const placed = ([x, y], turn) => `translate(${x} ${y}) rotate(${turn})`;
const handle = (name, ...children) => makeSvg("g", { "data-handle": name }, ...children);

const offset = ({ at, angle }, place) => Math.abs(dot(minus(place, at), normal(heading(angle))));

// Which link of a sliding pair is drawn as the block, and which as the rod. A long slider runs through its carrier.
function roles(model, index) {
  const guide = model.guides[index];
  const onLine = (link) => pointsOf(model, link).filter((name) => offset(guide, model.points[name].at) < ON_LINE).length;
  const through = !guide.fixed && onLine(guide.link) > 1 && onLine(guide.on) === 1;
  return through ? { block: guide.on, rod: guide.link } : { block: guide.link, rod: guide.on };
}

// A link's point that is nearest to the guide, and its foot on the guide. A yoke's stem runs along its own guide.
function arm(model, pose, index, link) {
  const guide = pose.guides[index];
  const own = pointsOf(model, link).map((name) => pose.points[name]);
  const nearest = own.sort((a, b) => offset(guide, a) - offset(guide, b))[0] ?? guide.at;
  const carrying = model.guides.findIndex((other, each) => each !== index && other.link === link);
  const across = normal(heading(guide.angle));
  const stem = carrying >= 0 && model.guides[index].on === link ? heading(pose.guides[carrying].angle) : across;
  const way = Math.abs(dot(stem, across)) > STEEP ? stem : across;
  return [nearest, plus(nearest, way, dot(minus(guide.at, nearest), across) / dot(way, across))];
}

export const blockPlace = (model, pose, index) => arm(model, pose, index, roles(model, index).block)[1];

function guideEnds(model, pose, index, view) {
  const guide = model.guides[index];
  const block = blockPlace(model, pose, index);
  const along = heading(pose.guides[index].angle);
  const reached = guide.fixed
    ? (model.frames ?? model.formerFrames ?? []).map((frame) => blockPlace(model, frame, index))
    : pointsOf(model, roles(model, index).rod).map((name) => pose.points[name]);
  const travel = reached.map((place) => dot(minus(place, block), along));
  const overrun = OVERRUN / view.scale;
  const before = guide.fixed ? travel.map((s) => s - overrun) : travel;
  const after = guide.fixed ? travel.map((s) => s + overrun) : travel;
  return [Math.min(-overrun, ...before), Math.max(overrun, ...after)].map((s) => view.toScreen(plus(block, along, s)));
}

function drawGuide(model, pose, index, view) {
  const guide = model.guides[index];
  const [start, end] = guideEnds(model, pose, index, view);
  if (!guide.fixed) {
    const { rod } = roles(model, index);
    const stem = line(...arm(model, pose, index, rod).map(view.toScreen), "bar");
    return handle(`link:${rod}:${index}`, line(start, end, "grip"), line(start, end, "bar"), stem);
  }
  const strokes = Array.from({ length: Math.ceil(distance(start, end) / 10) }, (_, n) => `M${n * 10 + 7} 0l-7 8`);
  const hatching = makeSvg("path", { d: strokes.join(""), class: "ground", transform: placed(start, bearing(start, end)) });
  return handle(`guide:${index}`, line(start, end, "grip"), line(start, end, "rail"), hatching);
}

// The end of a fixed guide by which it is turned: the one farther from the point that it turns about.
function knobPlace(model, pose, index, view) {
  const centre = view.toScreen(model.guides[index].through.map((size) => size.value));
  const [start, end] = guideEnds(model, pose, index, view);
  return [distance(start, centre) > distance(end, centre) ? start : end, centre];
}

function drawKnob(model, pose, index, view) {
  const [knob, centre] = knobPlace(model, pose, index, view);
  const transform = placed(knob, 45 - model.guides[index].angle);
  const grip = handle(`knob:${index}`, circle(knob, 11, "halo"), makeSvg("rect", { x: -4, y: -4, width: 8, height: 8, class: "knob", transform }));
  return makeSvg("g", { class: "hinted" }, makeSvg("g", { class: "span" }, line(centre, knob, "axis"), circle(centre, 3, "axis")), grip);
}

export const drawMark = (place) => makeSvg("path", { d: "M-9 0h18M0 -9v18", class: "mark", transform: placed(place, 0) });

function drawBlock(model, pose, index, view) {
  const link = roles(model, index).block;
  if (model.links.some((each) => each.number === link && each.wheel)) return "";
  const [point, place] = arm(model, pose, index, link).map(view.toScreen);
  const transform = placed(place, -pose.guides[index].angle);
  return handle(`link:${link}:block`, line(point, place, "bar"), makeSvg("rect", { x: -21, y: -13, width: 42, height: 26, class: "block", transform }));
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

// A support stands under its pivot, or over it if the links hang from it.
function supportSide(model, name) {
  const { at } = model.points[name];
  const neighbours = model.links.flatMap((link) => link.bars).filter((bar) => bar.includes(name)).flat();
  const poses = [workingPose(model), ...(model.frames ?? [])];
  const hangs = neighbours.length && poses.every((pose) => neighbours.every((other) => pose.points[other][1] <= at[1]));
  return hangs ? -1 : 1;
}

function drawPoint(model, name, place) {
  const parts = [circle(place, 14, "halo"), circle(place, 6, "joint")];
  if (model.points[name].fixed) {
    const d = "M0 0l-11 20h22zM-17 20h34M-11 20l-6 7M-3 20l-6 7M5 20l-6 7M13 20l-6 7";
    const transform = `${placed(place, 0)} scale(1 ${supportSide(model, name)})`;
    parts.unshift(makeSvg("path", { d, class: "support", transform }));
  }
  return handle(`point:${name}`, ...parts);
}

function drawPaths(model, view) {
  const moving = Object.keys(model.points).filter((name) => !model.points[name].fixed);
  const path = (name) => (model.frames ?? []).map((frame) => view.toScreen(frame.points[name])).join(" ");
  return moving.map((name) => makeSvg("polyline", { points: path(name), class: "path" }));
}

const fixedGuides = (model) => [...model.guides.keys()].filter((index) => model.guides[index].fixed);

// The room that the drawing takes, as `Labels` counts it.
function strokes(model, pose, at, view) {
  const stroke = (radius) => (ends) => ({ ends, radius });
  const about = (place, way, half) => [plus(place, way, -half), plus(place, way, half)];
  const bars = model.links.flatMap((link) => link.bars).map((bar) => bar.map((name) => at[name]));
  const ofGuide = (guide, index) => {
    const ends = guideEnds(model, pose, index, view);
    const hatching = ends.map((end) => plus(end, normal(heading(bearing(...ends))), 4));
    const arms = Object.values(roles(model, index)).filter((link) => link !== model.frame);
    return [
      guide.fixed ? stroke(6)(hatching) : stroke(2)(ends),
      stroke(16)(about(view.toScreen(blockPlace(model, pose, index)), heading(-pose.guides[index].angle), 9)),
      ...arms.map((link) => stroke(2)(arm(model, pose, index, link).map(view.toScreen))),
    ];
  };
  const pivots = Object.keys(at).filter((name) => model.points[name].fixed);
  return [
    ...bars.map(stroke(2)),
    ...model.guides.flatMap(ofGuide),
    ...pivots.map((name) => stroke(10)(about(plus(at[name], [0, 19], supportSide(model, name)), [1, 0], 8))),
    ...Object.values(at).map((place) => stroke(7)([place, place])),
  ];
}

function drawLabels(model, pose, at, view, withSizes) {
  const labels = new Labels(model, at, strokes(model, pose, at, view), view);
  const names = Object.keys(at).map((name) => labels.name(name));
  if (!withSizes) return names;
  const guideOf = (link, role) => [...model.guides.keys()].find((index) => roles(model, index)[role] === link.number);
  const number = (link) => {
    const [block, rod] = [guideOf(link, "block"), guideOf(link, "rod")];
    const blockAt = block === undefined ? null : view.toScreen(blockPlace(model, pose, block));
    return labels.number(link, blockAt, rod === undefined ? null : guideEnds(model, pose, rod, view));
  };
  const length = (size, index) => {
    const { span, leader, parts } = labels.length(size);
    return makeSvg("g", { class: `hinted ${size.source}` }, span, leader, handle(`length:${index}`, ...parts));
  };
  const slope = (index) => {
    const size = model.guides[index].slope;
    const tag = labels.slope(size.value, knobPlace(model, pose, index, view)[0]);
    return makeSvg("g", { class: size.source }, handle(`slope:${index}`, ...tag));
  };
  return [...names, ...model.lengths.map(length), ...model.links.map(number), ...fixedGuides(model).map(slope)];
}

// With a `frame` of the motion, the lengths and numbers are left out.
export function draw(model, view, frame) {
  const pose = frame ?? workingPose(model);
  const at = Object.fromEntries(Object.keys(model.points).map((name) => [name, view.toScreen(pose.points[name])]));
  return [
    ...drawPaths(model, view),
    ...model.guides.map((_, index) => drawGuide(model, pose, index, view)),
    ...model.links.map((link) => drawLink(model, link, at, view)),
    ...model.guides.map((_, index) => drawBlock(model, pose, index, view)),
    ...(frame ? [] : fixedGuides(model)).map((index) => drawKnob(model, pose, index, view)),
    ...Object.keys(at).map((name) => drawPoint(model, name, at[name])),
    ...drawLabels(model, pose, at, view, !frame),
  ];
}
