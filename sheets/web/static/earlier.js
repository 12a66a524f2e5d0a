// The list of the tasks that the user has worked on, in any tab, from the latest.
import { $, make } from "./dom.js";
import { earlierTasks, forget } from "./storage.js";
import { load, text } from "./store.js";
import { language, word } from "./words.js";

const LONGEST_SUMMARY = 100;

function openButton(task) {
  const summary = task.text.trim().split("\n", 1)[0].replace(/^#\s*/, "").slice(0, LONGEST_SUMMARY);
  const when = new Date(task.time).toLocaleString(language);
  const onclick = () => {
    $("earlier").close();
    load({ name: task.name, text: task.text, worked: true });
  };
  return make("button", { className: "task", onclick }, `${task.name} · ${when}`, make("small", {}, summary));
}

// This cannot be undone, so it takes a second click.
function deleteButton(task) {
  const button = make("button", {}, word("earlierForget"));
  button.onclick = () => {
    button.textContent = word("earlierSure");
    button.onclick = () => {
      forget(task.key);
      list();
      $("close-earlier").focus();
    };
  };
  return button;
}

function row(task) {
  const item = make("li", {}, openButton(task));
  if (task.text !== text()) item.append(deleteButton(task));
  return item;
}

function list() {
  const rows = earlierTasks().map(row);
  $("tasks").replaceChildren(...(rows.length ? rows : [make("li", {}, word("earlierNone"))]));
}

export function mount() {
  $("restore").onclick = () => {
    list();
    $("earlier").showModal();
  };
  $("close-earlier").onclick = () => $("earlier").close();
}
