// The controls of the Data tab. What one does is in its data attributes, so it can outlive a redraw.
import { make } from "./dom.js";
import { say } from "./fields-words.js";
import { hint } from "./help.js";

export function marked(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

export const box = (className, ...children) => make("div", { className }, ...children);
export const note = (text) => make("p", { className: "note" }, text);
export const heading = (...parts) => box("heading", ...parts);
export const worded = (keys) => keys.map((key) => [key, say(key)]);
export const plain = (values) => values.map((value) => [value, value]);
export const help = (key) => marked(make("span", {}, hint(key) ?? ""), { "data-help": key });

export function input(path, value, label, properties = {}) {
  const shown = typeof value === "string" ? value : "";
  const element = make("input", { name: String(path.at(-1)), value: shown, autocomplete: "off", spellcheck: false, ...properties });
  return marked(element, { "data-path": JSON.stringify(path), "aria-label": label });
}

// `choices` are pairs of a value and its words. A value that is none of them is offered too.
export function select(choices, value, label) {
  const all = choices.some(([choice]) => choice === value) ? choices : [...choices, [value, value]];
  const element = make("select", {}, ...all.map(([choice, words]) => make("option", { value: choice }, words)));
  element.value = value;
  return marked(element, { "aria-label": label });
}

export function choice(path, value, label, choices) {
  const element = select(choices, typeof value === "string" ? value : "", label);
  return marked(element, { name: path.at(-1), "data-path": JSON.stringify(path) });
}

// The control posts `body` to the route; a list adds its own value under the name `valueAs`.
export function acting(element, route, body, valueAs = "") {
  return marked(element, { "data-route": route, "data-body": JSON.stringify(body), "data-value-as": valueAs });
}

export const button = (words, route, body) => acting(make("button", { type: "button" }, words), route, body);

export function sign(symbol, words, route, body) {
  return marked(button(symbol, route, body), { class: "sign", title: words, "aria-label": words });
}

export const remover = (path) => sign("×", say("remove"), "remove", { path });
export const labelled = (label, key, control) => box("labelled", box("caption", label, help(key)), control);
export const chosen = (path, value, key, choices) => labelled(say(key), key, choice(path, value, say(key), choices));

// After its edit, the focus goes to a field under that path.
export const focusing = (control, path) => marked(control, { "data-focuses": JSON.stringify(path) });

// A field that holds a given name shows that name's value too.
export function valued(control, form) {
  const named = form?.given.find(({ name }) => name === control.value);
  return box("valued", control, make("span", {}, named ? `= ${named.value}` : ""));
}

export function field(path, value, key, form, properties) {
  return labelled(say(key), key, valued(input(path, value, say(key), properties), form));
}

export function table(headings, rows) {
  const head = make("tr", {}, ...headings.map((heading) => make("th", {}, ...[heading].flat())));
  return make("table", {}, head, ...rows.map((cells) => make("tr", {}, ...cells.map((cell) => make("td", {}, cell)))));
}

export function pairs(path, rows, headings) {
  const cells = (row, at) => [
    ...headings.map((heading, column) => input([...path, at, column], row[column], `${heading} ${at + 1}`)),
    focusing(sign("+", say("addRow"), "pair", { path: [...path, at] }), [...path, at + 1]),
    rows.length > 1 ? remover([...path, at]) : "",
  ];
  return table(headings, rows.map(cells));
}

// Not the whole path: the fields of a load stay themselves when it is renamed.
const IDENTITY = ["name", "data-help", "data-route"];
const isSame = (old, fresh) =>
  old.nodeName === fresh.nodeName && IDENTITY.every((name) => old.getAttribute?.(name) === fresh.getAttribute?.(name));

function update(old, fresh, isHeld) {
  if (old.nodeType === Node.TEXT_NODE) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return;
  }
  if (old.dataset.help) return;
  const { value } = fresh;
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name) && name !== "data-unsent") old.removeAttribute(name);
  for (const { name, value: stated } of fresh.attributes) if (old.getAttribute(name) !== stated) old.setAttribute(name, stated);
  const held = isHeld(old);
  if (!held) patch(old, [...fresh.childNodes], isHeld);
  if (old.matches("[data-path], [data-load], select") && !held && old.value !== value) old.value = value;
}

// Brings the children up to date in place, so that a field keeps its focus and its caret.
export function patch(parent, children, isHeld) {
  children.forEach((fresh, at) => {
    const old = parent.childNodes[at];
    if (!old) parent.append(fresh);
    else if (isSame(old, fresh)) update(old, fresh, isHeld);
    else old.replaceWith(fresh);
  });
  while (parent.childNodes.length > children.length) parent.lastChild.remove();
}
