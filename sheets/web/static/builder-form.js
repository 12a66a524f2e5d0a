// The form for one new group or point. Its lists and the clicks on the large picture set the same values.
import { POINTS } from "./builder-parts.js";
import { make } from "./dom.js";
import { axisWords } from "./mechanism-cards.js";
import { parseNumber, pointsOf, scene, setPicker, shown } from "./mechanism-model.js";
import { phrase } from "./mechanism-words.js";
import { word } from "./words.js";

const ANGLES = ["angle", "slot"];
const BETWEEN_POINTS = { l1: "linkFrom", l2: "linkTo" }; // with no new pivot, neither link is a rocker
const LISTS_IN_ORDER = ["link", "point", "second", "from", "to", "side"];

const labelled = (control) => make("label", {}, make("span"), control);

function numberField(name) {
  const input = make("input", { name, placeholder: word("build.auto"), inputMode: "decimal", autocomplete: "off" });
  input.addEventListener("input", () => {
    const wrong = input.value.trim() && Number.isNaN(parseNumber(input.value));
    input.setCustomValidity(wrong ? word("viewNumber") : "");
  });
  return labelled(input);
}

// A field's caption names the points that are chosen.
function caption(name, part, chosen) {
  const names = { from: chosen("from") ?? chosen("point"), to: chosen("to") ?? chosen("second") };
  if (!(name in part.numbers)) return phrase(`build.${name}`, names);
  const key = chosen("second") && name in BETWEEN_POINTS ? BETWEEN_POINTS[name] : part.numbers[name];
  const words = key === "angle" ? axisWords(scene.model, Number(chosen("link"))) : phrase(`build.${key}`, names);
  return `${words}, ${ANGLES.includes(name) ? "°" : word(`unit.${scene.model.unit}`)}`;
}

// A list's entries as [value, words]; the first is the default, so the newest parts come first.
function entries(name, part, chosen) {
  const { model } = scene;
  const plain = (values) => values.map((value) => [String(value), String(value)]);
  const names = Object.keys(model.points).reverse();
  const own = () => pointsOf(model, Number(chosen("link")));
  const least = part.picks.filter((pick) => pick === "from" || pick === "to").length;
  const links = model.links.map((link) => link.number).filter((link) => link !== model.frame && pointsOf(model, link).length >= least);
  return {
    link: () => plain(links.reverse()),
    point: () => plain(names.sort((a, b) => Number(model.points[a].fixed) - Number(model.points[b].fixed))),
    second: () => [["", word("build.newPivot")], ...plain(names.filter((other) => other !== chosen("point")))],
    from: () => plain(own()),
    to: () => plain(own().filter((other) => other !== chosen("from"))),
    side: () => ["left", "right"].map((side) => [side, word(`build.${side}`)]),
  }[name]();
}

function editOf(part, fields) {
  const chosen = (name) => fields.namedItem(name)?.value || undefined;
  const typed = Object.keys(part.numbers).filter((name) => chosen(name)?.trim() && !fields.namedItem(name).disabled);
  const values = Object.fromEntries(typed.map((name) => [name, parseNumber(chosen(name))]));
  const link = chosen("link") && Number(chosen("link"));
  if (POINTS.includes(part)) return { op: "point", link, from: chosen("from"), to: chosen("to"), values: { ...values, side: chosen("side") } };
  return { op: "group", kind: part.kind, points: [chosen("point"), chosen("second")].filter(Boolean), link, values };
}

export function partForm(part, { submit, cancel }) {
  const lists = part.picks.map((name) => labelled(make("select", { name, required: name !== "second" })));
  const numbers = Object.keys(part.numbers).map(numberField);
  const buttons = [
    make("button", { id: "add", className: "main" }, word("build.add")),
    make("button", { type: "button", onclick: cancel }, word("build.cancel")),
  ];
  const form = make("form", { id: "part" }, make("p", {}, word("build.tip")), ...lists, ...numbers, make("div", {}, ...buttons));
  const field = (name) => form.elements.namedItem(name);
  const chosen = (name) => field(name)?.value;
  const pointLists = part.picks.filter((name) => name !== "link" && name !== "side");
  let clicks = 0;

  function choose(name, value) {
    if (![...field(name).options].some((option) => option.value === value)) return false;
    field(name).value = value;
    update();
    return true;
  }

  // Clicks fill the lists of points in turn.
  function clickPoint(name) {
    const { links } = scene.model.points[name];
    if (field("link") && !links.includes(Number(chosen("link")))) {
      links.toReversed().some((link) => choose("link", String(link)));
      clicks = 0;
    }
    const list = pointLists[clicks % pointLists.length];
    if (list === "point" && field("second")) field("second").value = "";
    if (choose(list, name)) clicks += 1;
  }

  function clickLink(link) {
    clicks = 0;
    choose("link", String(link));
  }

  function clickPlace([x, y]) {
    field("x").value = shown(x);
    field("y").value = shown(y);
    ["x", "y"].forEach((name) => field(name).setCustomValidity(""));
    update();
  }

  function update() {
    for (const name of LISTS_IN_ORDER.filter(field)) {
      const before = chosen(name);
      const option = ([value, words]) => make("option", { value, selected: value === before }, words);
      field(name).replaceChildren(...entries(name, part, chosen).map(option));
    }
    if (field("second")) ["x", "y"].forEach((name) => (field(name).disabled = Boolean(chosen("second"))));
    for (const name of [...part.picks, ...Object.keys(part.numbers)]) field(name).previousSibling.textContent = caption(name, part, chosen);
    const isPlaced = field("x") && !field("x").disabled;
    const mark = isPlaced && ["x", "y"].map((name) => parseNumber(chosen(name)));
    setPicker({
      place: isPlaced ? clickPlace : null,
      mark: mark && !mark.some(Number.isNaN) ? mark : null,
      point: pointLists.length ? clickPoint : null,
      link: field("link") ? clickLink : null,
      points: pointLists.map(chosen),
      links: [Number(chosen("link"))],
    });
  }

  form.addEventListener("change", (event) => event.target.matches("select") && update());
  form.addEventListener("input", (event) => ["x", "y"].includes(event.target.name) && update());
  form.addEventListener("keydown", (event) => event.key === "Escape" && cancel());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit(editOf(part, form.elements));
  });
  update();
  return { part, form, update };
}
