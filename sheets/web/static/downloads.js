// The buttons that hand out files.
import { postForFile } from "./api.js";
import { $, make } from "./dom.js";
import { showWarnings } from "./messages.js";
import { recall, remember } from "./storage.js";
import { name, settled, showError, text } from "./store.js";

const LINK_LIFE = 60000; // ms, for the browser to take the file
const buttons = [...document.querySelectorAll("[data-format]")];
let allowed = false, kinds = [];

export function allowDownloads(sound) {
  allowed = sound;
  for (const button of buttons) button.disabled = !allowed || button.ariaBusy === "true";
}

function deliver(blob, file) {
  const link = make("a", { href: URL.createObjectURL(blob), download: file });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE);
}

function lettering() {
  const chosen = $("lettering").value;
  return chosen === "strokes" ? { dxf_text: chosen } : { dxf_font: chosen };
}

function fileName(format, request, blob) {
  if (format === "project") return `${request.name}.zip`;
  if (format === "docx") return `${request.name}-note.docx`;
  const file = `${request.name}${kinds.find((kind) => kind.name === request.sheet).suffix}.${format}`;
  return blob.type === "application/zip" ? `${file}.zip` : file;
}

async function download(button) {
  const { format } = button.dataset;
  button.ariaBusy = button.disabled = true;
  try {
    await settled();
    const request = { text: text(), name: name(), sheet: $("kind").value, ...lettering() };
    const { blob, warnings } = await postForFile(`download/${format}`, request);
    deliver(blob, fileName(format, request, blob));
    if (request.text === text()) showWarnings(warnings);
  } catch (error) {
    showError(error);
  }
  button.ariaBusy = false;
  allowDownloads(allowed);
}

async function save() {
  await settled();
  deliver(new Blob([text()], { type: "application/toml" }), `${name()}.toml`);
}

export function mount(start) {
  ({ kinds } = start);
  for (const button of buttons) button.onclick = () => download(button);
  $("save").onclick = save;
  $("lettering").selectedIndex = Math.max(0, [...$("lettering").options].findIndex(({ value }) => value === recall("lettering")));
  $("lettering").onchange = () => remember("lettering", $("lettering").value);
}
