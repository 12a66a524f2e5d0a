// The Data tab: fields that show the task's text, and edit it.
import { post } from "./api.js";
import { $, make } from "./dom.js";
import { help, patch } from "./fields-parts.js";
import { pasteBox } from "./fields-paste.js";
import { SECTIONS } from "./fields-sections.js";
import { say } from "./fields-words.js";
import { busyWith, change, onChange, showError, text } from "./store.js";

const FINDING_PAUSE = 300; // ms: a search is slow, so it waits for the typing to stop
const ALWAYS_OPEN = ["given", "drive"];
const unsent = new Set(); // fields whose value is not in the text yet
const sending = new Set();
const wasFilled = {};
let form = null;
let found = {};
let typedText = null; // the text as the last typing left it
let visit = 0; // typing is one undo step until the focus moves
let findingTimer;

const isHeld = (element) => unsent.has(element) || (element === document.activeElement && element.matches("input") && text() === typedText);

function isFilled(section) {
  if (section === "masses") return Object.values(form.masses).some((mass) => Object.keys(mass).length);
  if (section === "flywheel") return Boolean(form.delta);
  return section !== "title" && form[section].length > 0;
}

function draw() {
  for (const [section, elements] of Object.entries(SECTIONS)) {
    patch($(section), elements(form, found), isHeld);
    const filled = isFilled(section);
    if (filled && !wasFilled[section]) $(section).parentElement.open = true;
    wasFilled[section] = filled;
  }
}

async function showFound(asked) {
  const values = await post("fields/found", { text: asked }).catch(() => ({})); // the sheet tells the fault
  if (asked !== text()) return;
  found = values;
  draw();
}

async function refresh() {
  const asked = text();
  const fresh = await post("fields/form", { text: asked }).catch(() => null);
  if (asked !== text()) return;
  if (asked !== typedText) typedText = null;
  $("fields-unreadable").hidden = Boolean(fresh);
  $("fields-sections").disabled = !fresh;
  if (!fresh) return;
  form = fresh;
  found = {};
  draw();
  clearTimeout(findingTimer);
  if (form.find.length) findingTimer = setTimeout(showFound, FINDING_PAUSE, asked);
}

// One request at a time for a field: what is typed meanwhile goes in the next.
async function send(field) {
  if (sending.has(field)) return;
  sending.add(field);
  const merge = field.matches("input") ? `field ${visit} ${field.dataset.path}` : undefined;
  try {
    let value;
    do {
      value = field.value;
      typedText = (await change("fields/set", { path: JSON.parse(field.dataset.path), value }, { merge })).text;
    } while (field.value !== value && !isBeingRetyped(field));
  } catch (error) {
    showError(error);
  }
  sending.delete(field);
  if (!isBeingRetyped(field)) unsent.delete(field);
}

// An emptied field is usually about to be filled, and removing its line would lose the comment.
const isBeingRetyped = (field) => field.matches("input") && !field.value && field === document.activeElement;

function onInput({ target }) {
  if (!target.dataset.path) return;
  unsent.add(target);
  if (!isBeingRetyped(target)) send(target);
}

async function act(control) {
  const { route, body, valueAs } = control.dataset;
  const section = control.closest("details");
  const chosen = valueAs ? { [valueAs]: control.value } : {};
  await change(`fields/${route}`, { ...JSON.parse(body), ...chosen }, {}).catch(showError);
  await refresh();
  if (!control.isConnected && document.activeElement === document.body) section.querySelector("summary").focus();
}

async function addName(section) {
  const field = $(section).querySelector("[data-new]");
  const name = field.value.trim();
  try {
    await change("fields/name", { table: section, name }, {});
  } catch (error) {
    showError(error);
    return;
  }
  field.value = "";
  await refresh();
  const added = [...$(section).querySelectorAll("[data-path]")].find((each) => each.name === name);
  added?.focus();
  added?.select();
}

function listen(panel) {
  panel.addEventListener("input", onInput);
  panel.addEventListener("focusin", () => (visit += 1));
  panel.addEventListener("focusout", ({ target }) => unsent.has(target) && send(target));
  panel.addEventListener("change", ({ target }) => {
    if (target.dataset.route) act(target);
    else if (target.matches("select")) onInput({ target });
  });
  panel.addEventListener("click", ({ target }) => {
    if (target.matches("button[data-route]")) act(target);
    if (target.dataset.adds) addName(target.dataset.adds);
  });
  panel.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target.dataset.new) addName(target.dataset.new);
    if (key === "Enter" && unsent.has(target)) send(target);
  });
}

export function mount() {
  const section = (id) => make("details", { open: ALWAYS_OPEN.includes(id) }, make("summary", {}, say(id), help(id)), make("div", { id }));
  const sections = make("fieldset", { id: "fields-sections" }, pasteBox(), ...Object.keys(SECTIONS).map(section));
  $("fields").append(make("p", { id: "fields-unreadable", className: "fault", hidden: true }, say("unreadable")), sections);
  listen(sections);
  onChange(() => busyWith(refresh()));
}
