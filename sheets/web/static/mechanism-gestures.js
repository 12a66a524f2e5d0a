// The picture's pointer and keys. `stage` is {picture, camera, action, activate, look, tell, stop}.
import { makeSvg } from "./dom.js";
import { distance, minus, plus, snap } from "./mechanism-geometry.js";
import { apply, refresh, refuse, scene, settled, shown } from "./mechanism-model.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
export const ZOOM_STEP = 1.5;
const ZOOM_KEYS = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };
const PAN_STEP = 60; // pixels for each press of an arrow
const WHEEL_PIXELS = 500; // of scrolling, for a zoom by e
const SLACK = 4; // pixels that a click may slip before it is a drag

let stage = null;
let drag = null;
let drags = 0;
let keys = Promise.resolve();

const handleOf = (event) => event.target.closest("[data-handle]")?.dataset.handle;

function pointer(event) {
  const origin = stage.picture.getBoundingClientRect();
  return [event.clientX - origin.x, event.clientY - origin.y];
}

// Whatever has no action of its own is background, and so is everything for the middle button.
function grab(event) {
  if (event.button > 1 || !stage.camera.whole) return;
  const handle = event.button === 0 && handleOf(event);
  const action = handle && stage.action(handle);
  const start = pointer(event);
  drags += 1;
  drag = { handle, action, start, last: start, merge: `drag ${drags}`, moved: false, next: null, sending: null };
  stage.picture.setPointerCapture(event.pointerId);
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

function pull(place) {
  const { view } = stage.camera;
  scene.dragging = true;
  if (drag.action.drag) {
    drag.next = drag.action.drag(view.toWorld(drag.start), view.toWorld(place));
    const { op, at, angle, value } = drag.next;
    stage.tell(at?.map(shown).join("; ") ?? `${shown(angle ?? value)}${op === "position" ? "" : "°"}`);
    drag.sending ??= send(drag);
  }
  // The hand is followed at once, even while the sizes are being found anew.
  stage.picture.querySelector(".ghost")?.remove();
  stage.picture.append(makeSvg("path", { d: `M${drag.start}L${place}`, class: "ghost" }));
}

function move(event) {
  if (!drag || drag.released) return;
  const place = pointer(event);
  drag.moved ||= distance(place, drag.start) >= SLACK;
  if (!drag.moved) return;
  if (!drag.action) stage.look((camera) => camera.pan(minus(place, drag.last)));
  else if (drag.action.drag || drag.action.drop) pull(place);
  drag.last = place;
}

function clickBackground(pixel) {
  const { view } = stage.camera;
  refuse(null);
  stage.stop();
  scene.picker?.place?.(view.toWorld(pixel).map((value) => snap(value, view.step)));
}

async function release(event) {
  const held = drag;
  if (!held || held.released) return;
  held.released = true;
  const isMeant = event.type === "pointerup";
  if (!scene.dragging) {
    drag = null;
    // A part that cannot be dragged opens its card, which says why.
    if (isMeant && held.action) stage.activate(held.handle, held.start);
    else if (isMeant && !held.moved) clickBackground(held.start);
    return;
  }
  if (isMeant) await apply(held.action?.drop?.(stage.camera.view.toWorld(pointer(event))));
  await held.sending;
  if (drag === held) drag = null;
  scene.dragging = Boolean(drag?.moved && drag.action);
  refresh();
}

function wheel(event) {
  event.preventDefault();
  if (!drag) stage.look((camera) => camera.magnify(Math.exp(-event.deltaY / WHEEL_PIXELS), pointer(event)));
}

function viewChange(key) {
  if (key in ZOOM_KEYS) return (camera) => camera.magnify(ZOOM_KEYS[key]);
  if (key === "0") return (camera) => camera.fit();
  return key in ARROWS ? (camera) => camera.pan(plus([0, 0], [-ARROWS[key][0], ARROWS[key][1]], PAN_STEP)) : null;
}

function press(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const handle = handleOf(event);
  const action = handle && stage.action(handle);
  const way = ARROWS[event.key];
  if (action && (event.key === "Enter" || event.key === " ")) {
    stage.activate(handle);
  } else if (way && action?.nudge) {
    // Each press starts from where the one before it ended.
    if (!event.repeat || !settled()) keys = keys.then(() => apply(stage.action(handle)?.nudge?.(way), `keys ${handle}`));
  } else if (viewChange(event.key)) {
    stage.look(viewChange(event.key));
  } else {
    return;
  }
  event.preventDefault();
}

// Tab may reach a part that the zoom has left outside the picture.
function reveal(event) {
  if (event.key !== "Tab" || !handleOf(event)) return;
  const part = event.target.getBoundingClientRect(), frame = stage.picture.getBoundingClientRect();
  const centre = (box) => [box.x + box.width / 2, box.y + box.height / 2];
  const isOutside = part.right < frame.left || part.left > frame.right || part.bottom < frame.top || part.top > frame.bottom;
  if (isOutside) stage.look((camera) => camera.pan(minus(centre(frame), centre(part))));
}

export function listen(given) {
  stage = given;
  const listeners = { pointerdown: grab, pointermove: move, pointerup: release, pointercancel: release, keydown: press, keyup: reveal };
  for (const [type, listener] of Object.entries(listeners)) stage.picture.addEventListener(type, listener);
  stage.picture.addEventListener("wheel", wheel, { passive: false });
}
