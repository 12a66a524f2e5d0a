// Each section of the Data tab, as the elements that show a form.
import { make } from "./dom.js";
import { diagram } from "./fields-diagram.js";
import { acting, box, button, choice, help, input, labelled, marked, note, pairs, remover, select, sign, table } from "./fields-parts.js";
import { say } from "./fields-words.js";

const CONDITIONS = {
  stroke: [],
  time_ratio: [],
  mean_speed: [],
  extremes: ["link"],
  travel: ["link", "from", "to", "by"],
  poses: ["link"],
  pressure_angle: ["link", "largest"],
};
const SIZES = ["force", "moment", "pressure"];
const WAYS = ["left", "right", "up", "down"];
const SENSES = ["cw", "ccw"];
const WAY_IN_WORDS = /^(left|right|up|down|against|влево|вправо|вверх|вниз|против)/i;

const worded = (keys) => keys.map((key) => [key, say(key)]);
const plain = (values) => values.map((value) => [value, value]);
const heading = (...parts) => box("heading", ...parts);
const angleOf = (direction) => (WAY_IN_WORDS.test(direction) ? "" : direction);

function field(path, value, key, properties) {
  return labelled(say(key), key, input(path, value, say(key), properties));
}

function suggestions(id, choices) {
  return make("datalist", { id }, ...choices.map(([value, label]) => make("option", { value, label })));
}

function nameRow(section, { name, value, label }, ...rest) {
  const caption = box("caption", make("b", {}, name), " ", label);
  return box("named", caption, input([section, name], value, `${name} ${label}`), ...rest, remover([section, name]));
}

function nameAdder(section) {
  const name = marked(make("input", { placeholder: say("newName") }), { "aria-label": say("newName"), "data-new": section });
  return box("adder", name, marked(make("button", { type: "button" }, say("add")), { "data-adds": section }));
}

function given(form) {
  const row = (entry) => nameRow("given", entry, sign("↓", say("toFind"), "move", { name: entry.name, value: entry.value, to: "find" }));
  return [note(`${say("lengthsIn")} ${say(form.units)}`), box("rows", ...form.given.map(row)), nameAdder("given")];
}

function foundText(found, form) {
  if (!found) return "";
  const unit = { length: ` ${say(form.units)}`, angle: "°" }[found.kind] ?? "";
  return `= ${found.value}${/\d$/.test(found.value) ? unit : ""}`;
}

function find(form, found) {
  const row = (entry) =>
    nameRow(
      "find",
      entry,
      make("output", {}, foundText(found[entry.name], form)),
      sign("↑", say("toGiven"), "move", { name: entry.name, value: found[entry.name]?.value ?? entry.value, to: "given" }),
    );
  return [note(say("rough")), box("rows", ...form.find.map(row)), nameAdder("find")];
}

function drive(form) {
  const control = ([key, value]) => {
    if (key !== "sense") return field(["drive", key], value, `drive.${key}`);
    return labelled(say("drive.sense"), "drive.sense", choice(["drive", key], value, say("drive.sense"), [["", "—"], ...worded(SENSES)]));
  };
  return [box("grid", ...form.drive.map(control))];
}

function condition([kind, stated]) {
  const [path, key] = [["require", kind], `require.${kind}`];
  if (typeof stated === "string") return box("named", box("caption", say(key), help(key)), input(path, stated, say(key)), remover(path));
  const part = (steps, value, label) => box("labelled", box("caption", label), input([...path, ...steps], value, label));
  const parts = (CONDITIONS[kind] ?? []).map((name) => part([name], stated[name], say(name)));
  const at = Array.isArray(stated.at) ? stated.at : [];
  if (kind === "extremes") parts.push(part(["at", 0], at[0], say("least")), part(["at", 1], at[1], say("greatest")));
  const poses = kind === "poses" ? pairs([...path, "at"], at, [say("input"), say("link")]) : "";
  return box("card", heading(make("b", {}, say(key)), help(key), remover(path)), box("grid", ...parts), poses);
}

function require(form) {
  const unused = Object.keys(CONDITIONS).filter((kind) => !form.require.some(([stated]) => stated === kind));
  const adders = unused.map((kind) => button(`+ ${say(`require.${kind}`)}`, "condition", { kind }));
  return [box("rows", ...form.require.map(condition)), marked(box("adder", ...adders), { role: "group", "aria-label": say("addCondition") })];
}

function masses(form) {
  const row = ([link, stated]) => {
    const amount = "weight" in stated ? "weight" : "mass";
    const cell = (key) => input(["masses", link, key], stated[key], `${say("link")} ${link}: ${say(key)}`);
    return [
      make("span", {}, make("b", {}, link), ` ${(form.links[link] ?? []).join(" ")}`),
      box("amount", cell(amount), amount === "weight" ? say("weight") : ""),
      marked(cell("inertia"), { list: "fields-inertias" }),
    ];
  };
  const headings = [say("link"), [say("mass"), help("masses.mass")], [say("inertia"), help("masses.inertia")]];
  return [
    table(headings, Object.entries(form.masses).map(row)),
    box("grid", field(["gravity"], form.gravity, "gravity", { placeholder: "9.81" })),
    suggestions("fields-inertias", worded(["rod"])),
  ];
}

function stroke(path, stated, smooth) {
  const title = `${say("stroke")} ${path.at(-1) + 1}`;
  const isTable = Array.isArray(stated);
  const cells = isTable ? pairs(path, stated, [say("travelled"), say("share")]) : table([say("share")], [[input(path, stated, title)]]);
  const switcher = button(say(isTable ? "asNumber" : "asTable"), "switch", { path });
  return box("stroke", heading(title, switcher), box("beside", cells, diagram(stated, smooth, title)));
}

function load([name, stated], form) {
  const path = ["loads", name];
  const typed = (key) => field([...path, key], stated[key], `loads.${key}`);
  const chosen = (key, choices, usual = "") => labelled(say(`loads.${key}`), `loads.${key}`, choice([...path, key], stated[key] ?? usual, say(`loads.${key}`), choices));
  const size = SIZES.find((key) => Object.hasOwn(stated, key)) ?? "force";
  const strokes = Array.isArray(stated.strokes) ? stated.strokes : [];
  const counts = [["0", say("always")], ["2", say("twoStrokes")], ["4", say("fourStrokes")]];
  const count = acting(select(counts, String(strokes.length), say("loads.strokes")), "strokes", { load: name }, "count");
  const controls = [chosen("link", plain(Object.keys(form.links))), typed(size)];
  if (size === "pressure") controls.push(typed("bore"));
  if (size === "moment") controls.push(chosen("direction", worded([...SENSES, "against"]), "ccw"));
  else {
    controls.push(chosen("at", [["", say("centre")], ...plain(form.links[stated.link] ?? [])]));
    controls.push(chosen("direction", worded([...WAYS, "against"])));
    controls.push(labelled(say("orAngle"), "loads.direction", input([...path, "direction"], angleOf(stated.direction), say("orAngle"))));
  }
  controls.push(labelled(say("loads.strokes"), "loads.strokes", count));
  if (strokes.length) {
    controls.push(chosen("working", worded([...WAYS, ...SENSES])));
    controls.push(chosen("smooth", [["false", say("straight")], ["true", say("curve")]], "false"));
  }
  if (strokes.length === 4 || stated.turn) controls.push(chosen("turn", plain(["1", "2"]), "1"));
  const tables = strokes.map((each, at) => stroke([...path, "strokes", at], each, stated.smooth === "true"));
  return box("card", heading(make("b", {}, name), remover(path)), box("grid", ...controls), ...tables);
}

function loads(form) {
  const adders = SIZES.map((kind) => button(say(`add${kind}`), "load", { kind }));
  return [box("rows", ...form.loads.map((each) => load(each, form))), box("adder", ...adders)];
}

function flywheel(form) {
  return [labelled(say("delta"), "flywheel.delta", input(["flywheel", "delta"], form.delta, say("delta")))];
}

function title(form) {
  return [box("grid", ...form.title.map(([key, value]) => field(["title", key], value, `title.${key}`)))];
}

export const SECTIONS = { given, drive, find, require, masses, loads, flywheel, title };
