// What each handle of the picture does. An action has a `label`, and any of:
// `drag(from, to)` and `nudge(way)`, which give an edit; `drop(to)` and `press()`, which may.
import { blockPlace } from "./mechanism-drawing.js";
import { bearing, distance, dot, heading, minus, normal, plus, snap, workingPose } from "./mechanism-geometry.js";
import { shown } from "./mechanism-model.js";
import { word } from "./words.js";

const CRANK_STEP = 5; // degrees for each press of an arrow

function pivot(model, name, { step }) {
  const { at } = model.points[name];
  const moved = (shift) => ({ op: "pivot", name, at: plus(at, shift).map((value) => snap(value, step)) });
  return {
    label: `${word("viewPivot")} ${name} (${at.map((value) => shown(snap(value, step / 1000))).join("; ")})`,
    drag: (from, to) => moved(minus(to, from)),
    nudge: (way) => moved(plus([0, 0], way, step)),
  };
}

function guide(model, index, { step }) {
  const { link, at, angle } = model.guides[index];
  const across = normal(heading(angle));
  const moved = (shift) => ({ op: "guide", link, at: plus(at, shift).map((value) => snap(value, step)) });
  return {
    label: `${word("viewGuide")} ${link}`,
    drag: (from, to) => moved(plus([0, 0], across, dot(minus(to, from), across))),
    nudge: (way) => moved(plus([0, 0], way, step)),
  };
}

function crank(model) {
  const { pivot: axis, angle } = model.crank;
  const centre = model.points[axis].at;
  const turned = (by) => ({ op: "angle", value: (Math.round(angle + by) + 720) % 360 });
  return {
    label: `${word("viewCrank")} (${shown(snap(angle, 0.01))}°)`,
    drag: (from, to) => turned(bearing(centre, to) - bearing(centre, from)),
    nudge: ([x, y]) => turned((x + y) * CRANK_STEP),
  };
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
  return { label: `${word("viewFlip")} ${name}`, drop, press: () => edit };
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
  return Number.isInteger(point.flip) ? joint(model, name) : null;
}

export function actionOf(handle, { model, picker }, view, typeLength) {
  const [kind, id] = handle.split(":");
  if (picker) return pick(picker, kind, id);
  if (kind === "point") return pointAction(model, id, view);
  if (kind === "guide") return guide(model, Number(id), view);
  const length = kind === "length" && model.lengths[id];
  if (!length?.editable) return null;
  const label = `${word("viewLength")} ${length.from}${length.to}`;
  return { label, click: () => typeLength(handle, length, label) };
}
