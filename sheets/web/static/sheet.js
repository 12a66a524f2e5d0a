// Follows the task: checks it after every edit, and redraws the sheet while its tab is open.
import { post } from "./api.js";
import { $, make } from "./dom.js";
import { allowDownloads } from "./downloads.js";
import { showWarnings } from "./messages.js";
import { allowControls, mountControls, showControls } from "./sheet-controls.js";
import { recall, remember } from "./storage.js";
import { busyWith, identity, onChange, showError, text } from "./store.js";
import { viewer } from "./viewer.js";

const KEYSTROKE = 120, REST = 700; // ms without an edit before the hasty sheet, and then before the full one
const sheet = viewer($("view"), $("sheet"));
let waiting = null, running = false;
let impossible = []; // kinds that the task asks for, and that its mechanism was found unable to have

const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));

// One job runs at a time, and gives way at its next step to the latest that waits.
async function run(job) {
  waiting = job;
  if (running) return;
  running = true;
  while (waiting) {
    const next = waiting;
    waiting = null;
    await busyWith(next().catch((error) => waiting || report(error)));
  }
  running = false;
}

async function rested(time) {
  for (let waited = 0; waited < time && !waiting; waited += KEYSTROKE) await pause(KEYSTROKE);
  return !waiting;
}

function report(error) {
  showError(error);
  $("view").classList.toggle("stale", Boolean(error));
  // With the server away, the task may well be sound, and a later click may work.
  allowDownloads(!error || Boolean(error.offline));
}

// The remembered sheet comes back as soon as the task can have it. Returns whether the choice changed.
function offerKinds(kinds) {
  const before = $("kind").value;
  for (const option of $("kind").options) option.hidden = option.disabled = !kinds.includes(option.value);
  $("kind").value = kinds.includes(recall("kind")) ? recall("kind") : kinds[0];
  return $("kind").value !== before;
}

function showPages({ page, pages }) {
  $("page").replaceChildren(...Array.from({ length: pages }, (_, i) => make("option", { value: i, selected: i === page }, i + 1)));
  $("paging").hidden = pages < 2;
}

async function draw(options) {
  const answer = await post("draw", { text: text(), sheet: $("kind").value, page: Number($("page").value), ...options });
  if (answer.groups && !options.angle && !waiting) showControls(answer);
  if (answer.impossible && $("kind").selectedIndex > 0) {
    impossible.push($("kind").value);
    run(follow);
    return;
  }
  if (answer.error) throw answer.error;
  sheet.show(answer.svg);
  showWarnings(answer.warnings);
  if (!waiting) showPages(answer);
  report(null);
}

async function check() {
  try {
    const { kinds, warnings } = await post("sheet/check", { text: text() });
    allowControls(true);
    offerKinds(kinds.filter((kind) => !impossible.includes(kind)));
    if ($("drawing").hidden) {
      showWarnings(warnings);
      report(null);
    }
    return kinds;
  } catch (error) {
    allowControls(false);
    throw error;
  }
}

async function weedKinds(asked) {
  const kinds = [];
  for (const kind of asked) {
    const justDrawn = kind === $("kind").value;
    kinds.push(...(justDrawn ? [kind] : (await post("sheet/kinds", { text: text(), among: [kind] })).kinds));
    if (waiting) return;
  }
  impossible = asked.filter((kind) => !kinds.includes(kind));
  if (offerKinds(kinds)) await draw({});
}

async function follow() {
  if (!await rested(KEYSTROKE)) return;
  const asked = await check();
  if ($("drawing").hidden) return;
  await draw({ hasty: true, range: true });
  if (!await rested(REST) || $("drawing").hidden) return;
  await draw({});
  if (!waiting) await weedKinds(asked);
}

export function mount({ kinds }) {
  $("kind").replaceChildren(...kinds.map((kind) => make("option", { value: kind.name }, kind.label)));
  $("kind").onchange = () => {
    remember("kind", $("kind").value);
    $("page").value = 0;
    run(follow);
  };
  $("page").onchange = () => run(() => draw({}));
  $("tab-sheet").addEventListener("click", () => run(follow));
  $("zoom-in").onclick = () => sheet.magnify(1.5);
  $("zoom-out").onclick = () => sheet.magnify(1 / 1.5);
  $("fit").onclick = sheet.fit;
  mountControls((angle) => run(() => draw({ angle })));
  let shown = null;
  onChange(() => {
    if (identity() !== shown) {
      impossible = [];
      sheet.fit();
    }
    shown = identity();
    run(follow);
  });
}
