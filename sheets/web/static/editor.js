// The task's text, with line numbers and the line of its error.
import { $, make } from "./dom.js";
import { onChange, onError, setText } from "./store.js";

const MOST_NUMBERED = 5000;
const TYPING_PAUSE = 1000; // ms; a longer one starts a new step of undo
let wrongLine = null, burst = 0, lastTyped = 0;

function followScroll() {
  $("lines").style.top = `${-$("text").scrollTop}px`;
}

function numberLines() {
  const count = Math.min($("text").value.split("\n").length, MOST_NUMBERED);
  const number = (_, i) => make("div", { className: i + 1 === wrongLine ? "wrong" : "" }, i + 1);
  $("lines").replaceChildren(...Array.from({ length: count }, number));
  followScroll();
}

// The caret goes to the end of what changed.
function show(text) {
  const editor = $("text"), old = editor.value, top = editor.scrollTop;
  if (old !== text) {
    let tail = 0;
    while (tail < Math.min(old.length, text.length) && old.at(-1 - tail) === text.at(-1 - tail)) tail += 1;
    editor.value = text;
    if (document.activeElement === editor) editor.setSelectionRange(text.length - tail, text.length - tail);
    editor.scrollTop = top;
  }
  numberLines();
}

function typed(event) {
  if (event.timeStamp - lastTyped > TYPING_PAUSE) burst += 1;
  lastTyped = event.timeStamp;
  setText($("text").value, { merge: `typing ${burst}` });
}

function markError(error) {
  wrongLine = error?.line ?? null;
  numberLines();
  // The message takes room from the editor, and may have covered the very line that it is about.
  const line = $("lines").querySelector(".wrong"), editor = $("text");
  if (!line) return;
  const covered = line.offsetTop + 2 * line.offsetHeight - editor.scrollTop - editor.clientHeight;
  if (covered > 0 && covered < $("error").offsetHeight + 2 * line.offsetHeight) editor.scrollTop += covered;
}

function goToError() {
  if (!wrongLine) return;
  $("tab-text").click();
  const editor = $("text"), lines = editor.value.split("\n");
  const start = lines.slice(0, wrongLine - 1).reduce((sum, line) => sum + line.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[wrongLine - 1]?.length ?? 0));
  editor.scrollTop = ($("lines").children[wrongLine - 1]?.offsetTop ?? 0) - editor.clientHeight / 2;
}

export function mount() {
  $("text").oninput = typed;
  $("text").onscroll = followScroll;
  $("error").onclick = goToError;
  onChange(show);
  onError(markError);
}
