// The large picture of the mechanism: its pointer, its keys and its motion.
import { $, make, makeSvg } from "./dom.js";
import { draw } from "./mechanism-drawing.js";
import { distance, fit } from "./mechanism-geometry.js";
import { actionOf } from "./mechanism-handles.js";
import { parseNumber, refresh, scene, settled, shown, watch } from "./mechanism-model.js";
import "./mechanism-words.js";
import { change, showError } from "./store.js";
import { word } from "./words.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const TURN_MS = 4000;
const SLACK = 4; // pixels that a click may slip before it is a drag

const picture = makeSvg("svg", { id: "picture", role: "group" });
const play = make("button", { id: "play", type: "button" });
const tip = make("span", { id: "picture-tip" });
let view = null;
let drag = null;
let drags = 0;
let playing = null;
let keys = Promise.resolve();

const action = (handle) => actionOf(handle, scene, view, typeLength);
const element = (handle) => picture.querySelector(`[data-handle="${CSS.escape(handle)}"]`);
const handleOf = (event) => event.target.closest("[data-handle]")?.dataset.handle;

async function apply(edit, merge) {
  if (!edit) return;
  try {
    await change("build", edit, { merge });
    await settled();
  } catch (error) {
    showError(error);
  }
}

function arm(part) {
  const found = action(part.dataset.handle);
  if (!found) return;
  part.setAttribute("tabindex", "0");
  part.setAttribute("role", "button");
  part.classList.add(found.click ? "clicks" : "drags");
  part.classList.toggle("chosen", Boolean(found.chosen));
  part.prepend(makeSvg("title", {}, found.label));
}

function render() {
  const { width, height } = picture.getBoundingClientRect();
  cancelAnimationFrame(playing);
  playing = null;
  play.textContent = word("viewPlay");
  play.hidden = !scene.model || scene.stale || !(scene.dragging || scene.model.frames?.length > 1);
  picture.classList.toggle("stale", scene.stale);
  if (!drag) tip.textContent = word(scene.picker ? "viewPickTip" : "viewTip");
  if (!scene.model || !width) return;
  if (!drag) view = fit(scene.model, width, height);
  const focused = document.activeElement?.dataset?.handle;
  picture.replaceChildren(...draw(scene.model, view));
  picture.querySelectorAll("[data-handle]").forEach(arm);
  if (focused) element(focused)?.focus();
}

function togglePlay() {
  if (playing) return render();
  const { model } = scene;
  const began = performance.now();
  const step = () => {
    const share = ((performance.now() - began) / TURN_MS) % 1;
    picture.replaceChildren(...draw(model, view, model.frames[Math.floor(share * model.frames.length)]));
    playing = requestAnimationFrame(step);
  };
  play.textContent = word("viewStop");
  step();
}

function typeLength(handle, length, label) {
  const box = element(handle).getBoundingClientRect();
  const origin = picture.getBoundingClientRect();
  const input = make("input", { id: "length", value: shown(length.value), ariaLabel: label, inputMode: "decimal" });
  input.style.left = `${box.x + box.width / 2 - origin.x}px`;
  input.style.top = `${box.y + box.height / 2 - origin.y}px`;
  const close = (keep) => {
    input.onblur = null;
    input.remove();
    const value = parseNumber(input.value);
    if (!keep || input.value === shown(length.value) || Number.isNaN(value)) return;
    apply({ op: "length", link: length.link, from: length.from, to: length.to, value });
  };
  input.onblur = () => close(true);
  input.oninput = () => input.setCustomValidity(Number.isNaN(parseNumber(input.value)) ? word("viewNumber") : "");
  input.onkeydown = (event) => {
    const accepted = event.key === "Enter" && input.reportValidity();
    if (!accepted && event.key !== "Escape") return;
    close(accepted);
    element(handle)?.focus();
  };
  picture.after(input);
  input.focus();
  input.select();
}

function pointer(event) {
  const origin = picture.getBoundingClientRect();
  return [event.clientX - origin.x, event.clientY - origin.y];
}

function grab(event) {
  if (playing) return render();
  const handle = handleOf(event);
  const found = handle && event.button === 0 && action(handle);
  if (!found || found.click) return;
  drags += 1;
  drag = { action: found, start: pointer(event), merge: `drag ${drags}`, next: null, sending: null };
  picture.setPointerCapture(event.pointerId);
}

// One edit is in flight at a time, and only the latest waits behind it.
async function send(held) {
  while (held.next) {
    const edit = held.next;
    held.next = null;
    await apply(edit, held.merge);
  }
  held.sending = null;
}

function move(event) {
  if (!drag || drag.released) return;
  const place = pointer(event);
  if (!scene.dragging && distance(place, drag.start) < SLACK) return;
  scene.dragging = true;
  if (drag.action.drag) {
    drag.next = drag.action.drag(view.toWorld(drag.start), view.toWorld(place));
    tip.textContent = drag.next.at?.map(shown).join("; ") ?? `${drag.next.value}°`;
    drag.sending ??= send(drag);
  } else {
    picture.querySelector(".ghost")?.remove();
    picture.append(makeSvg("path", { d: `M${drag.start}L${place}`, class: "ghost" }));
  }
}

async function release(event) {
  const held = drag;
  if (!held || held.released) return;
  held.released = true;
  const moved = scene.dragging;
  if (moved && event.type === "pointerup") await apply(held.action.drop?.(view.toWorld(pointer(event))));
  await held.sending;
  if (drag !== held) return;
  drag = null;
  scene.dragging = false;
  if (moved) refresh();
}

function press(event) {
  const handle = handleOf(event);
  const way = ARROWS[event.key];
  if (!handle || !(way || event.key === "Enter" || event.key === " ")) return;
  event.preventDefault();
  const found = action(handle);
  if (!way && found?.click) return found.click();
  // Each press starts from where the one before it ended.
  const edit = () => (way ? action(handle)?.nudge?.(way) : action(handle)?.press?.());
  if (event.repeat && settled()) return;
  keys = keys.then(() => apply(edit(), way && `keys ${handle}`));
}

export function mount() {
  $("mechanism").append(make("div", { id: "picture-frame" }, picture, make("div", { id: "picture-bar" }, play, tip)));
  play.addEventListener("click", togglePlay);
  picture.addEventListener("pointerdown", grab);
  picture.addEventListener("pointermove", move);
  picture.addEventListener("pointerup", release);
  picture.addEventListener("pointercancel", release);
  picture.addEventListener("keydown", press);
  picture.addEventListener("click", (event) => handleOf(event) && action(handleOf(event))?.click?.());
  document.addEventListener("picker", render);
  new ResizeObserver(render).observe(picture);
  watch(render);
}
