// The Data tab: fields that show the task's text, and edit it. A typed value is sent on Enter, or when its field is left.
import { post } from "./api.js";
import { $, make } from "./dom.js";
import { help, patch } from "./fields-parts.js";
import { pasteBox } from "./fields-paste.js";
import { isFilled, SECTIONS } from "./fields-sections.js";
import { say } from "./fields-words.js";
import { busyWith, change, identity, onChange, onError, text } from "./store.js";

const FINDING_PAUSE = 300; // ms: a search is slow, so it waits for typing on the Text tab to stop
const sending = new Set();
const wasFilled = {};
let form = null;
let found = {};
let keyAtFault = "";
let shownTask = null;
let findingTimer;
let lastRefresh = Promise.resolve();
let lastEdit = Promise.resolve();

const isUnsent = (element) => element.hasAttribute("data-unsent");
const isHeld = (element) => isUnsent(element) || sending.has(element);
const fieldsIn = (parent) => [...parent.querySelectorAll("[data-path]")];
const pathOf = (field) => JSON.parse(field.dataset.path);

// An edit that is refused leaves the task sound, so it is told here and not as the task's error.
function tellRefusal(error) {
  $("fields-refusal").hidden = !error;
  $("fields-refusal").textContent = error?.text ?? "";
}

function markFault() {
  // A whole table, or a link that does not assemble, points at no field.
  const isOfOneEntry = keyAtFault === "gravity" || keyAtFault.split(".").length > (keyAtFault.startsWith("links.") ? 2 : 1);
  for (const field of fieldsIn($("fields"))) {
    field.ariaInvalid = isOfOneEntry && `${pathOf(field).join(".")}.`.startsWith(`${keyAtFault}.`);
  }
}

function draw() {
  for (const [section, elements] of Object.entries(SECTIONS)) {
    patch($(section), elements(form, found), isHeld);
    const filled = isFilled(section, form);
    if (filled && !wasFilled[section]) $(section).parentElement.open = true;
    wasFilled[section] = filled;
  }
  markFault();
}

async function showFound(asked) {
  const values = await post("fields/found", { text: asked }).catch(() => ({})); // the sheet tells the fault
  if (asked !== text()) return;
  found = values;
  draw();
}

async function showFault(error) {
  const asked = text();
  const { key = "" } = error?.line ? await post("fields/fault", { text: asked }).catch(() => ({})) : {};
  if (asked !== text()) return;
  keyAtFault = key;
  markFault();
}

async function refresh() {
  const asked = text();
  const fresh = await post("fields/form", { text: asked }).catch(() => null);
  if (asked !== text()) return;
  $("fields-unreadable").hidden = Boolean(fresh);
  $("fields-sections").disabled = !fresh;
  if (!fresh) return;
  form = fresh;
  draw();
}

function follow() {
  if (identity() !== shownTask) for (const field of $("fields").querySelectorAll("[data-unsent]")) field.removeAttribute("data-unsent");
  shownTask = identity();
  found = {};
  tellRefusal(null);
  clearTimeout(findingTimer);
  findingTimer = setTimeout(() => lastRefresh.then(() => form?.find.length && showFound(text())), FINDING_PAUSE);
  lastRefresh = busyWith(refresh());
}

// Resolves to whether the edit was taken, once the fields show it.
function edit(route, body) {
  const made = async () => {
    const before = text();
    try {
      await change(`fields/${route}`, body, {});
    } catch (error) {
      tellRefusal(error);
      return false;
    }
    if (text() === before) tellRefusal(null);
    await lastRefresh;
    return true;
  };
  lastEdit = busyWith(made());
  return lastEdit;
}

async function send(field) {
  const { value, dataset } = field;
  field.removeAttribute("data-unsent");
  sending.add(field);
  const isTaken = await (dataset.path ? edit("set", { path: pathOf(field), value }) : edit("rename", { load: dataset.load, value }));
  sending.delete(field);
  if (!isTaken && field.matches("input")) field.toggleAttribute("data-unsent", true);
  draw();
}

// The first field to type in under that path; of those that are new, if any is.
function focusWithin(path, known = []) {
  const within = fieldsIn($("fields")).filter((field) => field.matches("input") && path.every((step, at) => step === pathOf(field)[at]));
  const field = within.find(({ dataset }) => !known.includes(dataset.path)) ?? within[0];
  if (!field) return;
  field.closest("details").open = true;
  (field.closest(".card") ?? field).scrollIntoView({ block: "nearest" });
  field.focus();
  field.select();
}

async function act(control) {
  const { valueAs } = control.dataset;
  const picked = valueAs ? { [valueAs]: control.value } : {};
  const section = control.closest("details");
  await lastEdit; // the field that was just left may change what this control stands for
  const { route, body, focuses } = control.dataset;
  const known = fieldsIn($("fields")).map(({ dataset }) => dataset.path);
  if (!(await edit(route, { ...JSON.parse(body), ...picked }))) return;
  if (![control, document.body].includes(document.activeElement)) return;
  if (focuses) focusWithin(JSON.parse(focuses), known);
  if (document.activeElement === document.body) section.querySelector("summary").focus();
}

async function addName(section) {
  const field = $(section).querySelector("[data-new]");
  const name = field.value.trim();
  if (!(await edit("name", { table: section, name }))) return;
  field.value = "";
  focusWithin([section, name]);
}

function onKey({ key, target }) {
  if (key === "Enter" && target.dataset.new) addName(target.dataset.new);
  if (key === "Enter" && isUnsent(target)) send(target);
  if (key === "Escape") {
    target.removeAttribute("data-unsent");
    tellRefusal(null);
    draw();
  }
}

// Several cells that are pasted into a stroke are its whole table.
function onPaste(event) {
  const stroke = event.target.closest("[data-stroke]");
  const pasted = event.clipboardData.getData("text").trim();
  if (!stroke || !pasted.includes("\n")) return;
  event.preventDefault();
  event.target.removeAttribute("data-unsent");
  edit("diagram", { path: JSON.parse(stroke.dataset.stroke), pasted });
}

function listen(panel) {
  panel.addEventListener("input", ({ target }) => target.matches("input:is([data-path], [data-load])") && target.toggleAttribute("data-unsent", true));
  panel.addEventListener("focusout", ({ target }) => isUnsent(target) && send(target));
  panel.addEventListener("change", ({ target }) => {
    if (target.dataset.route) busyWith(act(target));
    else if (target.matches("select[data-path]")) send(target);
  });
  panel.addEventListener("click", ({ target }) => {
    if (target.matches("button[data-route]")) busyWith(act(target));
    if (target.dataset.adds) addName(target.dataset.adds);
  });
  panel.addEventListener("keydown", onKey);
  panel.addEventListener("paste", onPaste);
  // A drag in the picture does not take the focus.
  $("stage").addEventListener("pointerdown", () => isUnsent(document.activeElement) && send(document.activeElement), true);
}

export function mount() {
  // Messages call a section by its name in the text, so that name stands beside its heading.
  const aside = (id) => (id === "places" ? [] : [help(id), make("code", { className: "table-name" }, `[${id}]`)]);
  const section = (id) => make("details", {}, make("summary", {}, say(id), ...aside(id)), make("div", { id }));
  const sections = make("fieldset", { id: "fields-sections" }, pasteBox(), ...Object.keys(SECTIONS).map(section));
  const unreadable = make("p", { id: "fields-unreadable", className: "fault", hidden: true }, say("unreadable"));
  $("fields").append(unreadable, sections, make("p", { id: "fields-refusal", className: "fault", role: "alert", hidden: true }));
  listen(sections);
  onChange(follow);
  onError(showFault);
}
