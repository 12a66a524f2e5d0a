// What each handle of the picture does. An action has a `card` to type in, or a `label` and a `click()`; and any of
// `drag(from, to)` and `nudge(way)`, which give an edit, and `drop(to)`, which may. Tab passes over a `twin` of another.
import { crankCard, guideCard, lengthCard, pivotCard, pointCard, travelCard } from "./mechanism-cards.js";
import { blockPlace } from "./mechanism-drawing.js";
import { bearing, distance, dot, gapTo, heading, minus, normal, plus, shareAlong, snap, workingPose } from "./mechanism-geometry.js";
import { word } from "./words.js";

const CRANK_STEP = 5; // degrees for each press of an arrow
const TRAVEL_STEPS = 2; // of the grid, likewise
const ACROSS = 1e-6; // a direction's part below this is none

const isNumber = (size) => size.source === "number";
const signed = (degrees) => degrees - 360 * Math.ceil((degrees - 180) / 360);

// A coordinate stays as it is if a formula gives it, or if the hand has hardly moved that way.
function shifted(sizes, shift, step) {
  const moves = (size, axis) => isNumber(size) && Math.abs(shift[axis]) >= step / 2;
  return sizes.map((size, axis) => (moves(size, axis) ? snap(size.value + shift[axis], step) : size.value));
}

function pivot(model, name, { step }) {
  const { coordinates } = model.points[name];
  const card = pivotCard(model, name);
  if (!coordinates.some(isNumber)) return { card };
  const moved = (shift) => ({ op: "pivot", name, at: shifted(coordinates, shift, step) });
  return { card, drag: (from, to) => moved(minus(to, from)), nudge: (way) => moved(plus([0, 0], way, step)) };
}

// A guide moves by the one coordinate that takes it across best, so that the other stays as typed.
function guide(model, line, { step }) {
  const card = guideCard(model, line);
  const across = normal(heading(line.angle));
  const free = [0, 1].filter((axis) => isNumber(line.through[axis]) && Math.abs(across[axis]) > ACROSS);
  const [axis] = free.sort((a, b) => Math.abs(across[b]) - Math.abs(across[a]));
  if (axis === undefined) return { card };
  const moved = (by) => ({ op: "guide", link: line.link, at: shifted(line.through, axis ? [0, by] : [by, 0], step) });
  return { card, drag: (from, to) => moved(dot(minus(to, from), across) / across[axis]), nudge: ([x, y]) => moved((x + y) * step) };
}

function slope(model, line) {
  const card = guideCard(model, line);
  if (!isNumber(line.slope)) return { card };
  const centre = line.through.map((size) => size.value);
  const turned = (by) => ({ op: "guide", link: line.link, angle: signed(Math.round(line.slope.value + by)) });
  return {
    card,
    label: `${word("viewTurnGuide")} ${line.link}`,
    drag: (from, to) => turned(bearing(centre, to) - bearing(centre, from)),
    nudge: ([x, y]) => turned(x + y),
  };
}

// The nearest round position that the input can reach.
function withinReach(model, position, step) {
  const positions = (model.frames ?? []).map((frame) => frame.position);
  if (!positions.length) return snap(position, step);
  const [low, high] = [Math.ceil(Math.min(...positions) / step), Math.floor(Math.max(...positions) / step)];
  return snap(Math.min(Math.max(position, low * step), high * step), step);
}

function crank(model) {
  const { pivot: axis, angle } = model.crank;
  const centre = model.points[axis].at;
  const start = model.frames?.[0].position;
  const allowed = (by) => (model.reach ? withinReach(model, start + signed(by), 1) - start : by);
  const turned = (by) => ({ op: "angle", value: (Math.round(angle + allowed(by)) + 720) % 360 });
  return {
    card: crankCard(model),
    drag: (from, to) => turned(bearing(centre, to) - bearing(centre, from)),
    nudge: ([x, y]) => turned((x + y) * CRANK_STEP),
  };
}

// The input's position at which this point of it comes nearest to a place.
function positionNear(frames, name, place) {
  const pieces = frames.slice(1).map((frame, index) => [frames[index], frame]);
  const ends = (piece) => piece.map((frame) => frame.points[name]);
  const nearest = pieces.reduce((a, b) => (gapTo(ends(b), place) < gapTo(ends(a), place) ? b : a));
  return nearest[0].position + (nearest[1].position - nearest[0].position) * shareAlong(ends(nearest), place);
}

function travel(model, { step }) {
  const { point, position } = model.travel;
  const moved = (value) => ({ op: "position", value: withinReach(model, value, step) });
  const action = { card: travelCard(model), nudge: ([x, y]) => moved(position + (x + y) * TRAVEL_STEPS * step) };
  if (!point || !model.frames) return action;
  return { ...action, drag: (from, to) => moved(positionNear(model.frames, point, plus(model.points[point].at, minus(to, from)))) };
}

// The line that a joint's two assemblies are mirrored in, as a place on it and its normal.
function mirror(model, name) {
  const point = model.points[name];
  const { links } = model.groups[point.flip];
  const isOuter = (other) => other.links.some((link) => links.includes(link)) && other.links.some((link) => !links.includes(link));
  const outer = Object.values(model.points).filter((other) => other !== point && other.flip !== point.flip && isOuter(other));
  const hinges = links.map((link) => outer.find((other) => other.links.includes(link))).filter(Boolean);
  const slide = model.guides.findIndex((each) => links.includes(each.link) && !links.includes(each.on));
  if (slide >= 0 && hinges.length) {
    const block = blockPlace(model, workingPose(model), slide);
    const far = hinges.reduce((a, b) => (distance(a.at, block) > distance(b.at, block) ? a : b));
    return [far.at, heading(model.guides[slide].angle)];
  }
  if (hinges.length < 2) return null;
  return [hinges[0].at, normal(minus(hinges[1].at, hinges[0].at))];
}

function joint(model, name) {
  const { at, flip } = model.points[name];
  const edit = { op: "flip", group: flip };
  const drop = (to) => {
    const [place, across] = mirror(model, name) ?? [];
    const stays = place && dot(minus(at, place), across) * dot(minus(to, place), across) > 0;
    return stays ? null : edit;
  };
  return { card: pointCard(model, name), drop };
}

function pick(picker, kind, id) {
  if (kind === "point" && picker.point) {
    return { label: `${word("viewPoint")} ${id}`, chosen: picker.points.includes(id), click: () => picker.point(id) };
  }
  if (kind === "link" && picker.link) {
    return { label: `${word("viewLink")} ${id}`, chosen: picker.links.includes(Number(id)), click: () => picker.link(Number(id)) };
  }
  return null;
}

function pointAction(model, name, view) {
  const point = model.points[name];
  if (point.fixed) return pivot(model, name, view);
  if (model.crank?.pin === name) return crank(model);
  if (model.travel?.point === name) return travel(model, view);
  if (Number.isInteger(point.flip)) return joint(model, name);
  const card = pointCard(model, name);
  return card && { card };
}

// The input is dragged by its body too. `line` is the guide that this part of the link stands for, if any.
function linkAction(model, link, line, view) {
  if (model.crank?.link === link) return { ...crank(model), twin: Boolean(model.crank.pin) };
  if (model.travel?.link === link) return { ...travel(model, view), twin: Boolean(model.travel.point) };
  return line?.slope.value ? { card: guideCard(model, line) } : null;
}

export function actionOf(handle, { model, picker }, view) {
  const [kind, id, part] = handle.split(":");
  if (picker) return pick(picker, kind, id);
  const actions = {
    point: () => model.points[id] && pointAction(model, id, view),
    link: () => linkAction(model, Number(id), model.guides[part], view),
    guide: () => model.guides[id] && guide(model, model.guides[id], view),
    knob: () => model.guides[id] && slope(model, model.guides[id]),
    slope: () => model.guides[id] && { card: guideCard(model, model.guides[id]), twin: true },
    length: () => model.lengths[id] && { card: lengthCard(model, model.lengths[id]) },
  };
  return actions[kind]();
}
