// Puts the page together, and opens the first task.
import { get } from "./api.js";
import * as builder from "./builder.js";
import * as downloads from "./downloads.js";
import * as earlier from "./earlier.js";
import * as editor from "./editor.js";
import * as fields from "./fields.js";
import * as gallery from "./gallery.js";
import * as help from "./help.js";
import * as mechanism from "./mechanism.js";
import * as messages from "./messages.js";
import * as sheet from "./sheet.js";
import { lastTask, recall, remember } from "./storage.js";
import { load, resume, showError } from "./store.js";
import * as tabs from "./tabs.js";
import * as toolbar from "./toolbar.js";
import { language, word } from "./words.js";

function translate() {
  document.documentElement.lang = language;
  for (const element of document.querySelectorAll("[data-word]")) element.textContent = word(element.dataset.word);
  for (const element of document.querySelectorAll("[data-label]")) element.ariaLabel = word(element.dataset.label);
}

function openFirstTask(start) {
  const kept = lastTask();
  if (kept) resume(kept);
  // The file named on the command line opens once. After that, a reload keeps what was typed over it.
  if (start.text !== null && (!kept || recall("served") !== start.run)) load(start);
  else if (!kept) load(start.examples.find((example) => example.name === "shaper"));
  remember("served", start.run);
}

function mountAll(start) {
  openFirstTask(start);
  for (const part of [tabs, editor, toolbar, gallery, earlier, downloads, sheet]) part.mount(start);
  for (const part of [help, mechanism, builder, fields]) part.mount();
}

translate();
messages.mount();
get("start").then(mountAll, showError);
