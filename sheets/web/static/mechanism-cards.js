// What can be typed for each part of the picture. `mechanism-popup` shows these cards.
import { phrase } from "./mechanism-words.js";
import { word } from "./words.js";

const plain = (value) => ({ value, source: "number" });
const linear = (model, name, label, size) => ({ name, label: `${label}, ${word(`unit.${model.unit}`)}`, size });
const angular = (label, size) => ({ name: "angle", label: `${label}, °`, size });
const coordinates = (model, sizes) => ["x", "y"].map((name, axis) => linear(model, name, name, sizes[axis]));

export function axisWords(model, number) {
  const [from, to] = model.links.find((link) => link.number === number)?.axis ?? [];
  return from ? phrase("viewAngleFrom", { from, to }) : word("viewAngleToAxis");
}

export const pivotCard = (model, name) => ({
  title: `${word("viewPivot")} ${name}`,
  fields: coordinates(model, model.points[name].coordinates),
  edit: (at) => ({ op: "pivot", name, at }),
});

export function guideCard(model, { link, on, fixed, through, slope }) {
  const title = `${word("viewGuide")} ${link}`;
  if (!fixed) return { title, fields: [angular(axisWords(model, on), slope)], edit: ([angle]) => ({ op: "guide", link, angle }) };
  const passing = coordinates(model, through).map((field) => ({ ...field, label: `${word("viewThrough")} ${field.label}` }));
  return { title, fields: [angular(word("viewSlope"), slope), ...passing], edit: ([angle, ...at]) => ({ op: "guide", link, at, angle }) };
}

export const crankCard = ({ crank }) => ({
  title: word("viewCrank"),
  fields: [angular(word("viewSlope"), plain(crank.angle))],
  edit: ([value]) => ({ op: "angle", value }),
});

function flipButtons(point) {
  return Number.isInteger(point?.flip) ? [{ name: "flip", edit: { op: "flip", group: point.flip } }] : [];
}

export const travelCard = (model) => ({
  title: `${word("viewInput")} ${model.travel.link}`,
  fields: [linear(model, "position", word("viewPosition"), plain(model.travel.position))],
  edit: ([value]) => ({ op: "position", value }),
  buttons: flipButtons(model.points[model.travel.point]),
});

export const lengthCard = (model, length) => ({
  title: `${word("viewLink")} ${length.link}`,
  fields: [linear(model, "length", length.from + length.to, length)],
  edit: ([value]) => ({ op: "length", link: length.link, from: length.from, to: length.to, value }),
});

// Null if there is nothing to set.
export function pointCard(model, name) {
  const { link, angle, sided, spare } = model.points[name].measured ?? {};
  const fields = angle ? [angular(axisWords(model, link), angle)] : [];
  const buttons = flipButtons(model.points[name]);
  if (sided) buttons.push({ name: "side", edit: { op: "side", name } });
  if (spare) buttons.push({ name: "erase", edit: { op: "remove-point", name } });
  if (!fields.length && !buttons.length) return null;
  return { title: `${word("viewPoint")} ${name}`, fields, edit: ([value]) => ({ op: "point-angle", name, value }), buttons };
}
