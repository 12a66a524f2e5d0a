// The sections of masses and loads.
import { make } from "./dom.js";
import { diagram } from "./fields-diagram.js";
import { acting, box, button, chosen, field, focusing, heading, help, input, labelled, marked, note, pairs, plain, remover, select, table, valued, worded } from "./fields-parts.js";
import { say } from "./fields-words.js";

const SIZES = ["force", "moment", "pressure"];
const WAYS = ["left", "right", "up", "down"];
const SENSES = ["cw", "ccw"];
const OPPOSITES = { left: "right", right: "left", up: "down", down: "up", cw: "ccw", ccw: "cw" };
const WAY_IN_WORDS = /^(left|right|up|down|against|влево|вправо|вверх|вниз|против)/i;

function centre(link, form) {
  const stated = form.centres[link];
  if (!stated) return "";
  const label = `${stated.from}S${link}`;
  return box("amount", box("caption", label), input(stated.path, stated.value, label, { placeholder: say("middle") }));
}

export function masses(form) {
  const row = ([link, stated]) => {
    const amount = "weight" in stated ? "weight" : "mass";
    const cell = (key) => input(["masses", link, key], stated[key], `${say("link")} ${link}: ${say(key)}`);
    return [
      make("span", {}, make("b", {}, link), " ", make("small", {}, (form.links[link] ?? []).filter((name) => name !== `S${link}`).join(""))),
      box("amount", valued(cell(amount), form), amount === "weight" ? say("newtons") : ""),
      marked(cell("inertia"), { list: "fields-inertias" }),
      centre(link, form),
    ];
  };
  const headings = [say("link"), [say("mass"), help("masses.mass")], [say("inertia"), help("masses.inertia")], `${say("centreOfMass")}, ${say(form.units)}`];
  return [
    table(headings, Object.entries(form.masses).map(row)),
    note(say("massesAbout")),
    box("grid", field(["gravity"], form.gravity, "gravity", form, { placeholder: "9.81" })),
    make("datalist", { id: "fields-inertias" }, make("option", { value: "rod", label: say("rod") })),
  ];
}

function stroke(path, load) {
  const at = path.at(-1);
  const stated = load.strokes[at];
  const way = Object.hasOwn(OPPOSITES, load.working) ? `, ${say(at % 2 ? OPPOSITES[load.working] : load.working)}` : "";
  const title = `${say("stroke")} ${at + 1}${way}`;
  const isTable = Array.isArray(stated);
  const cells = isTable ? pairs(path, stated, [say("travelled"), say("share")]) : table([say("share")], [[input(path, stated, title)]]);
  const switcher = button(say(isTable ? "asNumber" : "asTable"), "switch", { path });
  const parts = [heading(title, switcher), box("beside", cells, diagram(stated, load.smooth === "true", title))];
  return marked(box("stroke", ...parts), { "data-stroke": JSON.stringify(path) });
}

function nameField(name) {
  const element = make("input", { name: "load", value: name, className: "load-name", title: say("loadName"), autocomplete: "off", spellcheck: false });
  return marked(element, { "data-load": name, "aria-label": say("loadName") });
}

function load([name, stated], form) {
  const path = ["loads", name];
  const typed = (key) => field([...path, key], stated[key], `loads.${key}`, form);
  const picked = (key, choices, usual = "") => chosen([...path, key], stated[key] ?? usual, `loads.${key}`, choices);
  const size = SIZES.find((key) => Object.hasOwn(stated, key)) ?? "force";
  const strokes = Array.isArray(stated.strokes) ? stated.strokes : [];
  const counts = [["0", say("always")], ["2", say("twoStrokes")], ["4", say("fourStrokes")]];
  const count = acting(select(counts, String(strokes.length), say("loads.strokes")), "strokes", { load: name }, "count");
  const controls = [picked("link", plain(Object.keys(form.links)))];
  if (size !== "moment") controls.push(picked("at", [["", say("centre")], ...plain(form.links[stated.link] ?? [])]));
  controls.push(typed(size));
  if (size === "pressure") controls.push(typed("bore"));
  if (size === "moment") controls.push(picked("direction", worded([...SENSES, "against"]), "ccw"));
  else {
    const angle = WAY_IN_WORDS.test(stated.direction) ? "" : stated.direction;
    controls.push(picked("direction", [...worded([...WAYS, "against"]), [angle || "0", say("atAngle")]]));
    if (angle) controls.push(labelled(say("angle"), "loads.direction", input([...path, "direction"], angle, say("angle"))));
  }
  controls.push(labelled(say("loads.strokes"), "loads.strokes", count));
  if (strokes.length) {
    controls.push(picked("working", worded([...WAYS, ...SENSES])));
    controls.push(picked("smooth", [["false", say("straight")], ["true", say("curve")]], "false"));
  }
  if (strokes.length === 4 || stated.turn) controls.push(picked("turn", plain(["1", "2"]), "1"));
  const tables = strokes.map((_, at) => stroke([...path, "strokes", at], stated));
  const about = strokes.length ? note(say("strokesAbout")) : "";
  return box("card", heading(box("caption", say("loadName")), nameField(name), remover(path)), box("grid", ...controls), about, ...tables);
}

export function loads(form) {
  const adders = SIZES.map((kind) => focusing(button(say(`add${kind}`), "load", { kind }), ["loads"]));
  return [box("rows", ...form.loads.map((each) => load(each, form))), box("adder", ...adders)];
}
