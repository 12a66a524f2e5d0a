// The geometry of the task's text, shared by the picture and the builder.
import { post } from "./api.js";
import { busyWith, change, onChange, text } from "./store.js";
import { language } from "./words.js";

// `model` is of the last text that could be read; `stale` says that the present text cannot.
// `picker` is set while the builder waits for a click: {point?, link?, place?, points, links, mark?}.
// `refusal` says why the last edit was not made; `applying` counts the edits that are under way.
export const scene = { model: null, stale: false, picker: null, dragging: false, refusal: null, applying: 0 };

const listeners = [];
let loading = null;
let wanted = false;

const announce = () => listeners.forEach((listener) => listener());

async function load() {
  while (wanted) {
    wanted = false;
    try {
      const model = await post("model", { text: text(), frames: !scene.dragging });
      // A drag goes without the motion, but its guides keep their lengths.
      if (!model.frames) model.formerFrames = scene.model.frames ?? scene.model.formerFrames;
      scene.model = model;
      scene.stale = false;
    } catch {
      // The sheet reports the text's errors.
      scene.stale = true;
    }
    announce();
  }
  loading = null;
}

export function refresh() {
  wanted = true;
  loading ??= busyWith(load());
  return loading;
}

export const settled = () => loading;

export function watch(listener) {
  listeners.push(listener);
  if (listeners.length > 1) return;
  onChange(() => {
    refuse(null);
    refresh();
  });
}

export function refuse(reason) {
  scene.refusal = reason;
  document.dispatchEvent(new Event("refusal"));
}

// Returns whether the edit was made.
export async function apply(edit, merge) {
  if (!edit) return false;
  scene.applying += 1;
  try {
    await change("build", edit, { merge });
    refuse(null);
    await settled();
    return true;
  } catch (error) {
    refuse(error.text ?? error.message);
    return false;
  } finally {
    scene.applying -= 1;
  }
}

export function setPicker(picker) {
  scene.picker = picker;
  document.dispatchEvent(new Event("picker"));
}

export const pointsOf = (model, link) => Object.keys(model.points).filter((name) => model.points[name].links.includes(link));

export const shown = (value) => value.toLocaleString(language, { maximumSignificantDigits: 5, useGrouping: false, signDisplay: "negative" });

// A typed number, with a decimal comma or point; NaN for anything else.
export function parseNumber(typed) {
  const value = Number(typed.trim().replace(",", ".").replace("−", "-") || NaN);
  return Number.isFinite(value) ? value : NaN;
}
