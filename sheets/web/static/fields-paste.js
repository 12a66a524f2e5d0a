// A row of a guide's table: pasted, shown, corrected if need be, and then applied as one step.
import { post } from "./api.js";
import { make } from "./dom.js";
import { box, marked, note, select, table } from "./fields-parts.js";
import { say } from "./fields-words.js";
import { busyWith, change, onChange, text } from "./store.js";

const PAUSE = 250; // ms after a key, since a half-typed table is no table

function nameOf(key) {
  const [section, name, part] = key.split(".");
  if (!section || section === "given") return name;
  if (section === "find") return `${name} (${say("roughly")})`;
  if (section === "masses") return `${say("link")} ${name}: ${say(part ?? "mass")}`;
  if (section === "loads") return `${name}: ${say(`loads.${part}`)}`;
  return key === "drive.step" || key === "drive.rpm" ? say(`${key}.alone`) : say(key);
}

export function pasteBox() {
  const pasted = make("textarea", { id: "row", rows: 3, placeholder: say("pasteHere"), spellcheck: false, wrap: "off" });
  const shown = marked(box("preview"), { "aria-live": "polite" });
  const fail = (error) => shown.replaceChildren(make("p", { className: "fault" }, error.text));
  const chosen = new Map(); // the keys that the user gave to headings
  const corrected = new Map(); // the values that the user typed over, likewise
  let variantAt = 0;
  let timer;

  async function apply({ values }) {
    await change("fields/row", { values: values.map(({ heading, key, value }) => [key, corrected.get(heading) ?? value]) }, {});
    pasted.value = "";
    shown.replaceChildren(note(say("applied")));
    pasted.focus();
  }

  async function choose(heading, key, at) {
    for (const [other, taken] of chosen) if (taken === key) chosen.set(other, "");
    chosen.set(heading, key);
    await preview();
    shown.querySelectorAll("table select")[at]?.focus();
  }

  function changeRow({ heading, key, old, value, doubt }, at, targets) {
    const keys = !key || targets.includes(key) ? targets : [...targets, key];
    const target = select([["", say("skip")], ...keys.map((each) => [each, nameOf(each)])], key, `${heading}: ${say("goesTo")}`);
    target.onchange = () => busyWith(choose(heading, target.value, at));
    const fresh = make("input", { value: corrected.get(heading) ?? value, ariaLabel: `${heading}: ${say("new")}`, disabled: !key });
    fresh.oninput = () => corrected.set(heading, fresh.value);
    return [heading.includes(".") && heading === key ? nameOf(key) : heading, target, old, box("", fresh, box("doubt", doubt))];
  }

  function offer({ variants, targets }) {
    const variant = variants[variantAt];
    if (!variant) return shown.replaceChildren();
    const list = select(variants.map(({ name }, at) => [String(at), `${say("variant")} ${name}`]), String(variantAt), say("variant"));
    list.onchange = () => {
      variantAt = Number(list.value);
      corrected.clear();
      offer({ variants, targets });
      shown.querySelector("select").focus();
    };
    const rows = variant.values.map((each, at) => changeRow(each, at, targets));
    const disabled = !variant.values.some(({ key }) => key);
    const applier = make("button", { id: "apply-row", type: "button", className: "main", disabled, onclick: () => apply(variant).catch(fail) }, say("apply"));
    const changes = table(["", say("goesTo"), say("old"), say("new")], rows);
    return shown.replaceChildren(variants.length > 1 ? list : "", changes, ...variant.remarks.map(note), applier);
  }

  async function preview() {
    const asked = pasted.value;
    try {
      const answer = await post("fields/preview", { text: text(), pasted: asked, chosen: [...chosen] });
      if (pasted.value === asked) offer(answer);
    } catch (error) {
      if (pasted.value === asked) fail(error);
    }
  }

  function previewSoon() {
    clearTimeout(timer);
    timer = setTimeout(() => pasted.value && preview(), PAUSE);
  }

  pasted.oninput = () => {
    chosen.clear();
    corrected.clear();
    variantAt = 0;
    shown.replaceChildren();
    previewSoon();
  };
  onChange(() => (pasted.value ? previewSoon() : shown.replaceChildren()));
  marked(pasted, { "aria-label": say("paste") });
  return make("details", { id: "paste" }, make("summary", {}, say("paste")), pasted, shown);
}
