// Opening a file, undo and redo.
import { post } from "./api.js";
import { $ } from "./dom.js";
import { busyWith, canRedo, canUndo, load, onChange, redo, showError, undo } from "./store.js";
import { word } from "./words.js";

const MOST_BYTES = 1e6;
let draft = null; // a field with typing that has not reached the task: its undo is the browser's

async function open(file) {
  if (file.size > MOST_BYTES) throw { text: word("tooLarge") };
  const { text } = await post("open", file);
  load({ name: file.name.replace(/(\.toml)?(\.txt)?$/i, ""), text, worked: true });
}

// In a Russian layout the key has another letter, so its place is taken instead.
function letterOf(event) {
  return /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
}

function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.target === draft) return;
  const action = { Z: event.shiftKey ? redo : undo, Y: redo }[letterOf(event)];
  if (!action) return;
  event.preventDefault();
  action();
}

function noteDraft({ target, inputType }) {
  if (inputType && target !== $("text")) draft = target;
}

export function mount() {
  $("open").onclick = () => $("file").click();
  $("file").onchange = async () => {
    const [file] = $("file").files;
    if (file) await busyWith(open(file)).catch(showError);
    $("file").value = "";
  };
  $("undo").onclick = undo;
  $("redo").onclick = redo;
  document.addEventListener("keydown", shortcut);
  document.addEventListener("input", noteDraft, { capture: true });
  onChange(() => {
    draft = null;
    $("undo").disabled = !canUndo();
    $("redo").disabled = !canRedo();
  });
}
