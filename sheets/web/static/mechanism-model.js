// The geometry of the task's text, shared by the picture and the builder.
import { post } from "./api.js";
import { busyWith, onChange, text } from "./store.js";
import { language } from "./words.js";

// `model` is of the last text that could be read; `stale` says that the present text cannot.
// `picker` is set while the builder waits for a click: {point?, link?, points, links}.
export const scene = { model: null, stale: false, picker: null, dragging: false };

const listeners = [];
let loading = null;
let wanted = false;

const announce = () => listeners.forEach((listener) => listener());

async function load() {
  while (wanted) {
    wanted = false;
    try {
      scene.model = await post("model", { text: text(), frames: !scene.dragging });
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
  if (listeners.length === 1) onChange(refresh);
}

export function setPicker(picker) {
  scene.picker = picker;
  document.dispatchEvent(new Event("picker"));
}

export const pointsOf = (model, link) => Object.keys(model.points).filter((name) => model.points[name].links.includes(link));

export const shown = (value) => value.toLocaleString(language, { maximumSignificantDigits: 5, useGrouping: false });

// A typed number, with a decimal comma or point; NaN for anything else.
export function parseNumber(typed) {
  const value = Number(typed.trim().replace(",", ".").replace("−", "-") || NaN);
  return Number.isFinite(value) ? value : NaN;
}
