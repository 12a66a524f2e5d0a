// The task's text is the only state: the fields and buttons ask the server to change it.
// Whatever a user typed goes into the page as textContent or value, never as markup.
import { viewer } from "./viewer.js";
import { language, word } from "./words.js";

const $ = (id) => document.getElementById(id);
const make = (tag, properties, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};
const sheet = viewer($("view"), $("sheet"));
const queue = [];
let name = "mechanism", busy = false, wrongLine = null, pause, typed = false;

// A browser may refuse storage. The page then works without it.
function remember(key, value) {
  try { localStorage.setItem(key, JSON.stringify(value)); } catch { /* nothing is kept */ }
}

function recall(key) {
  try { return JSON.parse(localStorage.getItem(key)); } catch { return null; }
}

async function post(path, body) {
  const raw = body instanceof Blob;
  let response;
  try {
    response = await fetch(`/api/${path}?lang=${language}`, {
      method: "POST",
      headers: { "Content-Type": raw ? "application/octet-stream" : "application/json" },
      body: raw ? body : JSON.stringify(body),
    });
  } catch {
    throw { text: word("offline") };
  }
  if (response.ok) return response;
  throw (await response.json().catch(() => null))?.error ?? { text: word(response.status === 413 ? "tooLarge" : "failed") };
}

function numberLines() {
  const count = Math.min($("text").value.split("\n").length, 5000);
  $("lines").replaceChildren(...Array.from({ length: count }, (_, i) => make("div", { className: i + 1 === wrongLine ? "wrong" : "" }, i + 1)));
  $("lines").style.top = `${-$("text").scrollTop}px`;
}

function showError(error) {
  $("error").hidden = !error;
  $("error").textContent = error?.text ?? "";
  $("view").classList.toggle("stale", Boolean(error));
  wrongLine = error?.line ?? null;
  numberLines();
  // The message takes room from the editor, and may have covered the very line that it is about.
  const line = $("lines").querySelector(".wrong"), editor = $("text");
  const hidden = line ? line.offsetTop + 2 * line.offsetHeight - editor.scrollTop - editor.clientHeight : 0;
  if (hidden > 0 && hidden < $("error").offsetHeight + 40) editor.scrollTop += hidden;
}

function showForm(form) {
  for (const [table, entries] of Object.entries(form)) {
    const inputs = [...$(table).querySelectorAll("input")];
    if (inputs.map((input) => input.name).join() !== entries.map(([key]) => key).join()) {
      $(table).replaceChildren(...entries.map(([key, value]) => make("label", {}, table === "given" ? key : word(key),
        make("input", { name: key, value, oninput: (event) => request({ edit: [table, key, event.target.value] }) }))));
    } else if (!queue.length) {
      inputs.forEach((input, i) => input === document.activeElement || (input.value = entries[i][1]));
    }
  }
}

function showControls({ paper, slider, groups }, preview) {
  $("paper").value = paper;
  $("crank").hidden = !slider;
  if (slider?.ends) [$("angle").min, $("angle").max] = slider.ends;
  if (slider && !preview && !queue.length) {
    $("angle").value = slider.value;
    $("degrees").value = `${slider.value}°`;
  }
  $("flips").replaceChildren(...groups.map((group) => make("button", { onclick: () => request({ flip: group.index }) }, `${word("flip")} ${group.name}`)));
}

function show(answer, preview) {
  if (answer.form) showForm(answer.form);
  if (answer.groups) showControls(answer, preview);
  if (answer.svg) {
    sheet.show(answer.svg);
    $("warnings").replaceChildren(...answer.warnings.map((text) => make("li", {}, text)));
    $("page").replaceChildren(...Array.from({ length: answer.pages }, (_, i) => make("option", { value: i, selected: i === answer.page }, i + 1)));
    $("paging").hidden = answer.pages < 2;
  }
  showError(answer.error);
}

function keep() {
  remember("task", { name, text: $("text").value, typed });
}

// One request runs at a time. Of several in a row that do the same, only the last is sent.
async function request(change = {}) {
  const topic = ({ edit, flip }) => (flip === undefined ? String(edit?.slice(0, 2)) : NaN);
  if (queue.length && topic(queue.at(-1)) === topic(change)) queue.pop();
  queue.push(change);
  if (busy) return;
  document.body.ariaBusy = busy = true;
  while (queue.length) {
    const next = queue.shift(), text = $("text").value;
    try {
      const answer = await (await post("draw", { text, sheet: $("kind").value, page: Number($("page").value), ...next })).json();
      if (answer.text !== undefined && answer.text !== text) {
        if ($("text").value !== text) {
          queue.unshift(next); // typed over in the meantime: apply it to the new text
          continue;
        }
        $("text").value = answer.text;
        typed = true;
        keep();
      }
      show(answer, "angle" in next);
    } catch (error) {
      showError(error);
    }
  }
  document.body.ariaBusy = busy = false;
}

// Text that the user has worked on is put by before another task takes its place.
function load(task) {
  if (typed && task.text !== $("text").value) remember("previous", { name, text: $("text").value, typed });
  ({ name, typed = false } = task);
  $("text").value = task.text;
  $("restore").hidden = !recall("previous") || recall("previous").text === task.text;
  keep();
  sheet.fit();
  request({ range: true });
}

function deliver(blob, file) {
  const link = make("a", { href: URL.createObjectURL(blob), download: file });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

async function download(button) {
  const format = button.dataset.format, kind = $("kind").value;
  button.disabled = true;
  try {
    const blob = await (await post(`download/${format}`, { text: $("text").value, sheet: kind })).blob();
    const tail = format === "docx" ? "-note" : start.kinds.find((known) => known.name === kind).suffix;
    deliver(blob, `${name}${tail}.${blob.type === "application/zip" ? `${format}.zip` : format}`);
  } catch (error) {
    showError(error);
  }
  button.disabled = false;
}

async function open(file) {
  try {
    if (file.size > 1e6) throw { text: word("tooLarge") };
    load({ name: file.name.replace(/(\.toml)?(\.txt)?$/i, ""), text: (await (await post("open", file)).json()).text });
  } catch (error) {
    showError(error);
  }
}

function goToError() {
  if (!wrongLine) return;
  const lines = $("text").value.split("\n"), start = lines.slice(0, wrongLine - 1).reduce((sum, line) => sum + line.length + 1, 0);
  $("text").focus();
  $("text").setSelectionRange(start, start + (lines[wrongLine - 1]?.length ?? 0));
  $("text").scrollTop = $("lines").children[wrongLine - 1]?.offsetTop - $("text").clientHeight / 2;
}

document.documentElement.lang = language;
document.querySelectorAll("[data-word]").forEach((element) => (element.textContent = word(element.dataset.word)));
document.querySelectorAll("[data-label]").forEach((element) => (element.ariaLabel = word(element.dataset.label)));
document.querySelectorAll("[data-format]").forEach((button) => (button.onclick = () => download(button)));
$("text").oninput = () => {
  typed = true;
  keep();
  numberLines();
  clearTimeout(pause);
  // The sheet follows the typing at once, and takes its final arrangement when the typing rests.
  pause = setTimeout(() => {
    request({ hasty: true });
    pause = setTimeout(request, 900);
  }, 120);
};
$("text").onscroll = () => ($("lines").style.top = `${-$("text").scrollTop}px`);
$("text").onchange = () => request({ range: true });
$("angle").oninput = () => {
  $("degrees").value = `${$("angle").value}°`;
  request({ angle: $("angle").value });
};
$("angle").onchange = () => request({ edit: ["drive", "angle", $("angle").value], range: true });
$("paper").onchange = () => request({ edit: ["sheet", "paper", $("paper").value] });
$("kind").onchange = $("page").onchange = () => request();
$("error").onclick = goToError;
$("examples").onclick = () => $("gallery").showModal();
$("close").onclick = () => $("gallery").close();
$("open").onclick = () => $("file").click();
$("file").onchange = () => $("file").files[0] && open($("file").files[0]).then(() => ($("file").value = ""));
$("save").onclick = () => deliver(new Blob([$("text").value], { type: "application/toml" }), `${name}.toml`);
$("restore").onclick = () => load(recall("previous"));
$("zoom-in").onclick = () => sheet.magnify(1.5);
$("zoom-out").onclick = () => sheet.magnify(1 / 1.5);
$("fit").onclick = sheet.fit;

const start = await (await fetch(`/api/start?lang=${language}`)).json();
$("kind").replaceChildren(...start.kinds.map((kind) => make("option", { value: kind.name }, kind.label)));
$("cards").replaceChildren(...start.examples.map((example) => make("button", {
  name: example.name,
  onclick: () => {
    $("gallery").close();
    load(example);
  },
}, make("img", { src: `/api/examples/${example.name}.svg`, alt: "", loading: "lazy" }), example.title)));
const kept = recall("task");
if (kept) load(kept);
// The file named on the command line opens once. After that, a reload keeps what was typed over it.
if (start.text !== null && (!kept || recall("served") !== start.run)) load(start);
else if (!kept) load(start.examples.find((example) => example.name === "shaper"));
remember("served", start.run);
