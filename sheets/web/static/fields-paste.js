// A row of a guide's table: pasted, shown, and then applied as one step.
import { post } from "./api.js";
import { make } from "./dom.js";
import { box, marked, note, select, table } from "./fields-parts.js";
import { say } from "./fields-words.js";
import { change, text } from "./store.js";

export function pasteBox() {
  const pasted = make("textarea", { id: "row", rows: 3, placeholder: say("pasteHere"), spellcheck: false, wrap: "off" });
  const shown = marked(box("preview"), { "aria-live": "polite" });
  const fail = (error) => shown.replaceChildren(make("p", { className: "fault" }, error.text));

  async function apply(variant) {
    await change("fields/row", { values: variant.values.map(({ key, value }) => [key, value]) }, {});
    pasted.value = "";
    shown.replaceChildren();
    pasted.focus();
  }

  function changes(variant) {
    const rows = variant.values.map(({ key, old, value }) => [key.replace(/^(given)?\./, ""), old, make("b", {}, value)]);
    const applier = make("button", { id: "apply-row", type: "button", className: "main", onclick: () => apply(variant).catch(fail) }, say("apply"));
    return [table([say("quantity"), say("old"), say("new")], rows), ...variant.remarks.map(note), applier];
  }

  function offer(variants) {
    const chosen = box("chosen", ...(variants.length ? changes(variants[0]) : []));
    const list = select(variants.map(({ name }, at) => [String(at), `${say("variant")} ${name}`]), "0", say("variant"));
    list.onchange = () => chosen.replaceChildren(...changes(variants[list.value]));
    shown.replaceChildren(variants.length > 1 ? list : "", chosen);
  }

  pasted.oninput = async () => {
    const asked = pasted.value;
    try {
      const { variants } = await post("fields/preview", { text: text(), pasted: asked });
      if (pasted.value === asked) offer(variants);
    } catch (error) {
      if (pasted.value === asked) fail(error);
    }
  };
  marked(pasted, { "aria-label": say("paste") });
  return make("details", { id: "paste" }, make("summary", {}, say("paste")), pasted, shown);
}
