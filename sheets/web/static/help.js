// The reference of keys, and the hints beside fields.
import { get } from "./api.js";
import { $, make } from "./dom.js";
import "./help-words.js";
import { word } from "./words.js";

const GAP = 6; // px between a tip and its mark, or the window's edge
const tip = make("div", { id: "help-tip", role: "tooltip", hidden: true });
let sections = [];

// Every second piece stands between backticks.
const withCode = (text) => text.split("`").map((piece, i) => (i % 2 ? make("code", {}, piece) : piece));
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
// Each word follows one space, so that a search finds words by their beginnings.
const folded = (text) => ` ${text}`.toLowerCase().replaceAll("ё", "е").replace(/[^\p{L}\p{N}]+/gu, " ");

// A key with no row of its own, such as a name in [given], gets the help of its table.
function helpFor(key) {
  const path = key.split(".");
  const section = sections.find(({ name }) => name === path[0]) ?? sections.find(({ name }) => name === "task");
  const row = section?.rows.find(({ keys }) => keys.includes(path.at(-1)));
  return row ? capitalised(row.meaning) : section?.about;
}

function showTip(mark, key) {
  const help = helpFor(key);
  if (!help) return;
  // An open dialog covers everything outside itself.
  (mark.closest("dialog") ?? document.body).append(tip);
  tip.replaceChildren(...withCode(help));
  tip.hidden = false;
  const box = mark.getBoundingClientRect();
  const above = box.top - GAP - tip.offsetHeight; // there it leaves the field in sight
  tip.style.top = `${above > GAP ? above : box.bottom + GAP}px`;
  tip.style.left = `${Math.max(GAP, Math.min(box.left, innerWidth - tip.offsetWidth - GAP))}px`;
}

function hideTip() {
  tip.hidden = true;
}

// Not a button: inside a label, a button would take the label from its field.
// Tab passes it by, and goes from field to field; F1 shows the help of the one in focus.
export function hint(key) {
  const mark = make("span", { className: "hint-mark", tabIndex: -1, role: "img", ariaLabel: word("helpHint") });
  mark.setAttribute("aria-describedby", tip.id);
  mark.onpointerenter = mark.onfocus = () => showTip(mark, key);
  mark.onpointerleave = mark.onblur = hideTip;
  mark.onclick = (event) => event.preventDefault();
  return mark;
}

function hintForFocus(event) {
  if (event.key !== "F1") return;
  const mark = event.target.closest(":has(.hint-mark):not(aside, main, body, html)")?.querySelector(".hint-mark");
  if (!mark) return;
  event.preventDefault();
  mark.onfocus();
}

function sectionView(section, sought) {
  const holds = (...texts) => folded(texts.join(" ")).includes(sought);
  const whole = holds(section.title);
  const rows = section.rows.filter((row) => whole || holds(...row.keys, row.form, row.meaning));
  if (!whole && !rows.length && !holds(section.about)) return [];
  const entries = rows.flatMap((row) => [make("dt", {}, ...withCode(row.form)), make("dd", {}, ...withCode(row.meaning))]);
  return make(
    "details",
    { open: sought !== " " },
    make("summary", {}, section.title),
    make("p", {}, ...withCode(section.about)),
    make("dl", {}, ...entries),
  );
}

export function mount() {
  const search = make("input", { type: "search", placeholder: word("helpSearch"), ariaLabel: word("helpSearch") });
  const list = make("div");
  const show = () => {
    const found = sections.flatMap((section) => sectionView(section, folded(search.value.trim())));
    list.replaceChildren(...(found.length ? found : [make("p", {}, word("helpNothing"))]));
  };
  search.oninput = show;
  $("help").append(search, list);
  addEventListener("keydown", hideTip, true);
  addEventListener("keydown", hintForFocus);
  addEventListener("pointerdown", (event) => event.target.matches(".hint-mark") || hideTip(), true);
  get("reference").then(
    (answer) => {
      sections = answer.sections;
      show();
    },
    (error) => list.replaceChildren(make("p", {}, error.text)),
  );
}
