// The sections that size the mechanism: what is given, where its supports are, what is to be found, and from what.
import { make } from "./dom.js";
import { box, button, choice, focusing, heading, help, input, marked, note, pairs, plain, remover, table, valued } from "./fields-parts.js";
import { say } from "./fields-words.js";
import { language } from "./words.js";

const CONDITIONS = ["stroke", "time_ratio", "mean_speed", "extremes", "travel", "poses", "pressure_angle"];

// A name that the task uses cannot go: that could only give an error.
function nameRow(section, { name, value, label, used }, ...rest) {
  const caption = box("caption", make("b", {}, name), " ", label);
  const last = used ? box("sign") : remover([section, name]);
  return box("named", caption, input([section, name], value, `${name} ${label}`), ...rest, last);
}

function mover(name, to) {
  const [words, title] = to === "find" ? ["findIt", "toFind"] : ["giveIt", "toGiven"];
  return marked(focusing(button(say(words), "move", { name, to }), [to, name]), { class: "mover", title: say(title) });
}

function nameAdder(section) {
  const name = marked(make("input", { placeholder: say("newName") }), { "aria-label": say("newName"), "data-new": section });
  return box("adder", name, marked(make("button", { type: "button" }, say("add")), { "data-adds": section }));
}

export function given(form) {
  const row = (entry) => nameRow("given", entry, entry.findable ? mover(entry.name, "find") : box("mover"));
  const advice = say(form.given.length + form.find.length ? "formulas" : "noNames");
  return [note(`${say("lengthsIn")} ${say(form.units)}. ${advice}`), box("rows", ...form.given.map(row)), nameAdder("given")];
}

export function places(form) {
  const row = ({ kind, name, path, place }) => {
    const title = `${say(kind)} ${name}`;
    return [title, ...["x", "y"].map((axis, at) => valued(input([...path, at], place[at], `${title}: ${axis}`), form))];
  };
  if (!form.places.length) return [note(say("noPlaces"))];
  return [note(say("placesAbout")), table(["", `x, ${say(form.units)}`, `y, ${say(form.units)}`], form.places.map(row))];
}

function foundText(found, form) {
  if (!found) return "";
  const unit = { length: ` ${say(form.units)}`, angle: "°" }[found.kind] ?? "";
  const value = language === "ru" ? found.value.replace(".", ",") : found.value;
  return `= ${value}${/\d$/.test(value) ? unit : ""}`;
}

export function find(form, found) {
  const row = (entry) => nameRow("find", entry, make("output", {}, foundText(found[entry.name], form)), mover(entry.name, "given"));
  return [note(say(form.find.length ? "rough" : "howToFind")), box("rows", ...form.find.map(row)), nameAdder("find")];
}

// `subject` is a link's number, "input" or "output". While the mechanism has a fault, its unit is not known.
function withUnit(words, subject, form, [angular, linear] = ["°", say(form.units)]) {
  if (!Object.hasOwn(form.angular, subject)) return words;
  return `${words}, ${form.angular[subject] ? angular : linear}`;
}

function plainCondition(kind, stated, form) {
  const [path, key] = [["require", kind], `require.${kind}`];
  const rates = [say("radPerSecond"), say(`${form.units}PerSecond`)];
  const label = kind === "time_ratio" ? say(key) : withUnit(say(key), "output", form, kind === "mean_speed" ? rates : undefined);
  return box("named", box("caption", label, help(key)), valued(input(path, stated, label), form), remover(path));
}

function condition([kind, stated], form) {
  if (typeof stated === "string") return plainCondition(kind, stated, form);
  const [path, key] = [["require", kind], `require.${kind}`];
  const ofLink = (words) => withUnit(say(words), stated.link, form);
  const ofInput = (words) => withUnit(say(words), "input", form);
  const captioned = (label, control) => box("labelled", box("caption", label), control);
  const part = (steps, value, label) => captioned(label, valued(input([...path, ...steps], value, label), form));
  const at = Array.isArray(stated.at) ? stated.at : [];
  const parts = {
    extremes: [part(["at", 0], at[0], ofLink("least")), part(["at", 1], at[1], ofLink("greatest"))],
    travel: [part(["from"], stated.from, ofInput("from")), part(["to"], stated.to, ofInput("to")), part(["by"], stated.by, ofLink("by"))],
    pressure_angle: [part(["largest"], stated.largest, say("largest"))],
  };
  const link = captioned(say("link"), choice([...path, "link"], stated.link, say("link"), plain(Object.keys(form.links))));
  const poses = kind === "poses" ? pairs([...path, "at"], at, [ofInput("input"), ofLink("thisLink")]) : "";
  const controls = box(kind === "extremes" ? "grid thirds" : "grid", link, ...(parts[kind] ?? []));
  return box("card", heading(make("b", {}, say(key)), help(key), remover(path)), controls, poses);
}

function tally(form) {
  const counted = ([kind, stated]) => ({ extremes: 2, poses: stated.at?.length })[kind] ?? 1;
  const conditions = form.require.reduce((sum, each) => sum + counted(each), 0);
  if (conditions === form.find.length) return note(say("oneEach"));
  const advice = say(conditions < form.find.length ? "needCondition" : "needUnknown");
  return make("p", { className: "advice" }, `${say("unknowns")} ${form.find.length}, ${say("conditions")} ${conditions}. ${advice}`);
}

// An input that slides has no whole turn to measure over.
function possibleConditions(form) {
  if (!form.drive.some(([key]) => key === "position")) return CONDITIONS;
  return form.cycle.range ? CONDITIONS.filter((kind) => !["time_ratio", "mean_speed"].includes(kind)) : ["travel", "poses"];
}

export function require(form) {
  const unused = possibleConditions(form).filter((kind) => !form.require.some(([stated]) => stated === kind));
  const adders = unused.map((kind) => focusing(button(`+ ${say(`require.${kind}`)}`, "condition", { kind }), ["require", kind]));
  return [
    tally(form),
    box("rows", ...form.require.map((each) => condition(each, form))),
    marked(box("adder", ...adders), { role: "group", "aria-label": say("addCondition") }),
  ];
}
