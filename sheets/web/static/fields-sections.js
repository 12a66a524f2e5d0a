// The sections of the Data tab, each as the elements that show a form. Those that are plain lists of keys are here.
import { loads, masses } from "./fields-loads.js";
import { box, chosen, field, heading, note, plain, worded } from "./fields-parts.js";
import { find, given, places, require } from "./fields-sizes.js";
import { say } from "./fields-words.js";

const TITLE_PAGE = ["university", "department", "discipline", "work", "variant", "city", "year"];
const TITLE_BLOCK = ["name", "designation", "document", "author", "checker", "group", "organisation", "date"];
const LONG_TITLES = ["name", "university", "department"];

// The controls of one table. The first choice is the usual one, which the text need not state.
function controlsOf(table, form) {
  const shown = (value = "") => (Array.isArray(value) ? value.join("; ") : value);
  return {
    typed: (key, placeholder = "") => field([table, key], shown(form[table][key]), `${table}.${key}`, form, { placeholder }),
    picked(key, choices) {
      const stated = form[table][key] ?? "";
      const [[usual, words], ...others] = choices;
      return chosen([table, key], stated === usual ? "" : stated, `${table}.${key}`, [["", words], ...others]);
    },
  };
}

function drive(form) {
  const control = ([key, value]) => {
    if (key !== "sense") return field(["drive", key], value, `drive.${key}`, form);
    return chosen(["drive", key], value, "drive.sense", [["", say("bySign")], ...worded(["cw", "ccw"])]);
  };
  return [box("grid", ...form.drive.map(control))];
}

function cycle(form) {
  const { typed, picked } = controlsOf("cycle", form);
  const points = plain([...new Set(Object.values(form.links).flat())]);
  const links = Object.keys(form.links).map((link) => [link, `${say("link")} ${link}`]);
  const controls = [
    typed("positions", "12"),
    picked("first", plain(["0", "1"])),
    typed("start", say("extreme")),
    picked("output", [["", say("lastLink")], ...links, ...points.map(([name]) => [name, `${say("loads.at")} ${name}`])]),
    picked("method", worded(["chords", "tangents"])),
    typed("accelerations", `${say("suchAs")} 2; 7`),
    picked("hodograph", [["", "—"], ...points]),
    typed("range", say("wholeTurn")),
  ];
  return [box("grid", ...controls)];
}

const isLoaded = (form) => form.loads.length > 0 || Object.values(form.masses).some((mass) => Object.keys(mass).length);
const needsLoads = (form) => note(isLoaded(form) ? "" : say("needsLoads"));

function forces(form) {
  const { picked } = controlsOf("forces", form);
  const controls = [
    picked("balance", [["force", say("byForce")], ["moment", say("byMoment")]]),
    picked("indices", worded(["from-on", "on-from"])),
    picked("speed", [["drive", say("statedSpeed")], ["true", say("trueSpeed")]]),
  ];
  return [needsLoads(form), box("grid", ...controls)];
}

function flywheel(form) {
  const { typed, picked } = controlsOf("flywheel", form);
  const controls = [
    typed("delta", `${say("suchAs")} 1/20`),
    picked("method", worded(["both", "mertsalov", "wittenbauer"])),
    typed("present", "0"),
    typed("ratio", "1"),
    picked("shape", worded(["disc", "rim"])),
  ];
  return [needsLoads(form), box("grid", ...controls)];
}

function title(form) {
  const stated = Object.fromEntries(form.title);
  const control = (key) => {
    const element = field(["title", key], stated[key], `title.${key}`);
    element.classList.toggle("wide", LONG_TITLES.includes(key));
    return element;
  };
  const others = Object.keys(stated).filter((key) => ![...TITLE_BLOCK, ...TITLE_PAGE].includes(key));
  return [
    box("grid", ...TITLE_BLOCK.map(control), controlsOf("sheet", form).picked("language", worded(["ru", "en"]))),
    heading(say("titlePage")),
    box("grid", ...TITLE_PAGE.map(control)),
    heading(say("otherCells")),
    box("grid thirds", ...others.map(control)),
  ];
}

export const SECTIONS = { given, places, find, require, drive, cycle, masses, loads, forces, flywheel, title };

// A section opens by itself once the task has something in it.
export function isFilled(section, form) {
  if (section === "masses") return Object.values(form.masses).some((mass) => Object.keys(mass).length);
  if (section === "given" || section === "drive") return true;
  if (section === "require") return form.require.length + form.find.length > 0;
  return ["find", "loads", "flywheel"].includes(section) && Object.keys(form[section]).length > 0;
}
