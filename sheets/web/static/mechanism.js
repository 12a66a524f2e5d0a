// The large picture of the mechanism, with its bar, its notice and its motion.
import { $, make, makeSvg } from "./dom.js";
import { Camera } from "./mechanism-camera.js";
import { draw, drawMark } from "./mechanism-drawing.js";
import { ZOOM_STEP, listen } from "./mechanism-gestures.js";
import { actionOf } from "./mechanism-handles.js";
import { scene, watch } from "./mechanism-model.js";
import { closePopup, openPopup } from "./mechanism-popup.js";
import { sentence } from "./mechanism-words.js";
import { identity, onChange } from "./store.js";
import { word } from "./words.js";

const TURN_MS = 4000;

const picture = makeSvg("svg", { id: "picture", role: "group", tabindex: 0 });
const play = make("button", { id: "play", type: "button" });
const tip = make("span", { id: "picture-tip" });
const notice = make("div", { id: "picture-notice", role: "alert" });
const camera = new Camera();
let playing = null;
let subject = null;

const action = (handle) => (playing || scene.stale ? null : actionOf(handle, scene, camera.view));
const element = (handle) => picture.querySelector(`[data-handle="${CSS.escape(handle)}"]`);

function arm(part) {
  const found = action(part.dataset.handle);
  if (!found) return;
  part.setAttribute("tabindex", found.twin ? "-1" : "0");
  part.setAttribute("role", "button");
  part.classList.add(found.drag || found.drop ? "drags" : "clicks");
  part.classList.toggle("chosen", Boolean(found.chosen));
  part.prepend(makeSvg("title", {}, found.label ?? found.card.title));
}

function paint() {
  const focused = document.activeElement?.dataset?.handle;
  picture.replaceChildren(...draw(scene.model, camera.view));
  if (scene.picker?.mark) picture.append(drawMark(camera.view.toScreen(scene.picker.mark)));
  picture.querySelectorAll("[data-handle]").forEach(arm);
  if (focused) (element(focused) ?? picture).focus();
}

function showNotice() {
  const words = scene.refusal ?? (scene.stale ? word("viewStale") : scene.model?.reach);
  notice.textContent = words ? sentence(words) : "";
  notice.classList.toggle("refusal", Boolean(scene.refusal));
}

function tipKey() {
  if (!scene.picker) return "viewTip";
  return scene.picker.place ? "viewPlaceTip" : "viewPickTip";
}

function render() {
  const { width, height } = picture.getBoundingClientRect();
  const { model } = scene;
  cancelAnimationFrame(playing);
  playing = null;
  play.textContent = word("viewPlay");
  play.hidden = !model || scene.stale || !(scene.dragging || model.frames?.length > 1);
  picture.classList.toggle("stale", scene.stale);
  showNotice();
  if (!scene.dragging) tip.textContent = word(tipKey());
  if (!model || !width) return;
  // Another task, or a new part, may lie outside the chosen view.
  const parts = JSON.stringify([identity(), Object.keys(model.points), model.links.length]);
  if (parts !== subject) camera.fit();
  subject = parts;
  camera.frame(model, width, height, scene.dragging);
  paint();
}

function togglePlay() {
  if (playing) return render();
  const { model } = scene;
  const began = performance.now();
  const step = () => {
    const share = ((performance.now() - began) / TURN_MS) % 1;
    picture.replaceChildren(...draw(model, camera.view, model.frames[Math.floor(share * model.frames.length)]));
    playing = requestAnimationFrame(step);
  };
  play.textContent = word("viewStop");
  step();
}

function look(change) {
  if (!camera.whole) return;
  change(camera);
  if (!playing) paint();
}

function activate(handle, pixel) {
  const found = action(handle);
  if (!found?.card) return found?.click();
  const box = element(handle).getBoundingClientRect(), origin = picture.getBoundingClientRect();
  const centre = [box.x + box.width / 2 - origin.x, box.y + box.height / 2 - origin.y];
  openPopup($("picture-frame"), pixel ?? centre, found.card, () => (element(handle) ?? picture).focus());
}

function viewButtons() {
  const button = (id, face, key, change) => make("button", { id, type: "button", title: word(key), ariaLabel: word(key), onclick: () => look(change) }, face);
  return [
    button("picture-out", "−", "zoomOut", () => camera.magnify(1 / ZOOM_STEP)),
    button("picture-in", "+", "zoomIn", () => camera.magnify(ZOOM_STEP)),
    button("picture-fit", word("viewFit"), "viewFit", () => camera.fit()),
  ];
}

export function mount() {
  picture.ariaLabel = word("viewKeys");
  const bar = make("div", { id: "picture-bar" }, play, tip, ...viewButtons());
  $("mechanism").append(make("div", { id: "picture-frame" }, picture, notice, bar));
  play.addEventListener("click", togglePlay);
  listen({ picture, camera, action, activate, look, tell: (words) => (tip.textContent = words), stop: () => playing && render() });
  document.addEventListener("picker", render);
  document.addEventListener("refusal", showNotice);
  new ResizeObserver(render).observe(picture);
  watch(render);
  // After an undo, a card would show the old values.
  onChange(() => scene.applying || closePopup());
}
