// The side panel that builds a mechanism from a crank, group by group.
import { post } from "./api.js";
import { partForm } from "./builder-form.js";
import { GROUPS, POINTS, picture } from "./builder-parts.js";
import "./builder-words.js";
import { $, make } from "./dom.js";
import { apply, refuse, scene, setPicker, settled, watch } from "./mechanism-model.js";
import { busyWith, load, showError } from "./store.js";
import { word } from "./words.js";

const cards = new Map();
let open = null;
let busy = false;

function close() {
  if (!open) return;
  const card = cards.get(open.part);
  card.ariaPressed = "false";
  if (open.form.contains(document.activeElement)) card.focus();
  open.form.remove();
  open = null;
  refuse(null);
  setPicker(null);
}

// A new crank is another task, so the one on the page stays among the earlier ones.
async function start() {
  const { text } = await post("build", { op: "start", text: "" });
  load({ name: "mechanism", text });
  await settled();
  return true;
}

async function build(edit) {
  if (busy) return;
  busy = true;
  if (await (edit.op === "start" ? busyWith(start()).catch(showError) : apply(edit))) close();
  showPicture();
  busy = false;
}

function showPicture() {
  if ($("mechanism").hidden) document.querySelector("[aria-controls=mechanism]")?.click();
}

function toggle(part) {
  const wasOpen = open?.part === part;
  close();
  if (wasOpen) return;
  showPicture();
  open = partForm(part, { submit: build, cancel: close });
  cards.get(part).ariaPressed = "true";
  cards.get(part).parentElement.after(open.form);
  open.form.elements[0].focus();
  open.form.scrollIntoView({ block: "nearest" });
}

function shelf(title, parts) {
  for (const part of parts) {
    const properties = { type: "button", name: part.kind, ariaPressed: "false", disabled: true, onclick: () => toggle(part) };
    cards.set(part, make("button", properties, picture(part), word(`build.${part.kind}`)));
  }
  return [make("h3", {}, word(title)), make("div", { className: "shelf" }, ...parts.map((part) => cards.get(part)))];
}

function update() {
  const usable = scene.model && !scene.stale;
  cards.forEach((card) => (card.disabled = !usable));
  $("remove").disabled = !usable || !scene.model.removable;
  if (usable) open?.update();
  else close();
}

export function mount() {
  const button = (op) => make("button", { id: op, type: "button", onclick: () => build({ op }) }, word(`build.${op}`));
  $("builder").append(
    make("div", { className: "steps" }, button("start"), button("remove")),
    ...shelf("build.groups", GROUPS),
    ...shelf("build.points", POINTS),
  );
  // A form in a hidden tab would keep the picture from being dragged.
  new ResizeObserver(() => $("builder").offsetWidth || close()).observe($("builder"));
  watch(update);
}
