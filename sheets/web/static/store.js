// The task's text is the only state. Every change of it passes through here, to be kept and to be undone.
import { post } from "./api.js";
import { History } from "./history.js";
import { keep, keepSteps, secure, takeSteps } from "./storage.js";
import { word } from "./words.js";

const history = new History();
const listeners = [], errorListeners = [];
let task = { id: null, name: "mechanism", text: "", worked: false };
let queue = Promise.resolve(), jobs = 0;

export const text = () => task.text;
export const name = () => task.name;
export const identity = () => task.id;
export const canUndo = () => history.past.length > 0;
export const canRedo = () => history.future.length > 0;
export const onError = (listener) => errorListeners.push(listener);
export const showError = (error) => errorListeners.forEach((listener) => listener(error));

export function onChange(listener) {
  listeners.push(listener);
  listener(task.text);
}

// The page is marked as busy until the promise settles.
export async function busyWith(promise) {
  jobs += 1;
  document.body.ariaBusy = true;
  try {
    return await promise;
  } finally {
    jobs -= 1;
    document.body.ariaBusy = jobs > 0;
  }
}

function become(next) {
  if (next === task) return;
  task = next;
  document.getElementById("unkept").textContent = keep(task) ? "" : word("unkept");
  for (const listener of listeners) {
    try {
      listener(task.text);
    } catch (fault) {
      reportError(fault); // one broken view must not stop the others
    }
  }
}

export function setText(next, { merge } = {}) {
  if (next === task.text) return;
  history.record(task, merge);
  become({ ...task, text: next, worked: true });
}

export function load({ name, text, worked = false }) {
  secure(task);
  if (task.id) history.record(task);
  become({ id: crypto.randomUUID(), name, text, worked });
}

// After a reload the task goes on as the same one, with its steps to undo.
export function resume(kept) {
  const steps = takeSteps();
  if (steps?.task.text !== kept.text) return load(kept);
  history.past = steps.past;
  history.future = steps.future;
  become(steps.task);
}

function inTurn(job) {
  const result = queue.then(job);
  queue = result.catch(() => null);
  return busyWith(result);
}

// These wait for the edits that are under way, so that they undo what the user did last.
export const undo = () => inTurn(() => become(history.undo(task)));
export const redo = () => inTurn(() => become(history.redo(task)));
export const settled = () => queue;

export function change(path, body, { merge } = {}) {
  const meant = task.id;
  return inTurn(async () => {
    let sent, answer = {};
    // If the text is typed over in the meantime, the edit is made again; another task is left alone.
    while (task.id === meant && sent !== task.text) {
      sent = task.text;
      answer = await post(path, { text: sent, ...body });
    }
    if (task.id === meant && typeof answer.text === "string") setText(answer.text, { merge });
    return answer;
  });
}

// The record that held this text may have been another tab's, which has just moved on.
window.addEventListener("storage", (event) => event.newValue !== null && secure(task));
window.addEventListener("pagehide", () => task.id && keepSteps({ task, past: history.past, future: history.future }));
