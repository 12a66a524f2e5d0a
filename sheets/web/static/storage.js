// What the browser keeps. Each task has a record of its own, and a record is rewritten only by the
// tab that wrote it last, so that two tabs cannot spoil each other's work.
const PREFIX = "task:";
const written = new Map(read("sessionStorage", "written") ?? []); // a task's id → its record's key and seal

// A browser may refuse storage. The page then works without it.
function read(area, key) {
  try {
    return JSON.parse(window[area].getItem(key));
  } catch {
    return null;
  }
}

function write(area, key, value) {
  try {
    window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

function keys() {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

const isTask = (task) => typeof task?.text === "string" && typeof task.name === "string";

// This tab's own value comes first; a new tab starts from the last one's.
export const recall = (key) => read("sessionStorage", key) ?? read("localStorage", key);

export function remember(key, value) {
  write("sessionStorage", key, value);
  write("localStorage", key, value);
}

export function earlierTasks() {
  return keys()
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => ({ ...read("localStorage", key), key }))
    .filter(isTask)
    .sort((one, other) => other.time - one.time);
}

export const forget = (key) => localStorage.removeItem(key);

// A duplicated tab inherits the keys. The seal shows whether its twin has written there since.
function ownKey(id) {
  const own = written.get(id);
  return own && read("localStorage", own.key)?.seal === own.seal ? own.key : null;
}

// Whether the task is safe. One that was only looked at needs no record.
export function secure({ id, name, text, worked }) {
  if (!worked || earlierTasks().some((task) => task.text === text && task.name === name)) return true;
  const key = ownKey(id) ?? PREFIX + crypto.randomUUID(), seal = crypto.randomUUID();
  written.set(id, { key, seal });
  write("sessionStorage", "written", [...written]);
  return write("localStorage", key, { name, text, seal, time: Date.now() });
}

export function keep(task) {
  remember("current", { name: task.name, text: task.text, worked: task.worked });
  return secure(task);
}

// The task and its steps to undo, for the next load of this tab. The farthest steps give way to the quota.
export function keepSteps({ task, past, future }) {
  for (let count = Math.max(past.length, future.length, 1); count >= 1; count = Math.floor(count / 2)) {
    if (write("sessionStorage", "steps", { task, past: past.slice(-count), future: future.slice(-count) })) return;
  }
}

// They are taken, since they would go on filling the room that the task itself needs.
export function takeSteps() {
  const steps = read("sessionStorage", "steps");
  write("sessionStorage", "steps", null);
  return steps;
}

// Earlier releases kept two tasks, under these keys.
function takeOver() {
  for (const key of ["previous", "task"]) {
    const task = read("localStorage", key);
    if (isTask(task) && keep({ id: key, name: task.name, text: task.text, worked: key === "previous" || task.typed !== false })) forget(key);
  }
}

export function lastTask() {
  takeOver();
  const task = recall("current");
  return isTask(task) ? task : null;
}
