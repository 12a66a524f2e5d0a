// The small form beside a part of the picture, for its exact values.
// A card is {title, fields: [{name, label, size}], edit(values), buttons: [{name, edit}]}; a size is {value, source}.
import { make } from "./dom.js";
import { apply, parseNumber, refuse, shown } from "./mechanism-model.js";
import { phrase } from "./mechanism-words.js";
import { word } from "./words.js";

const GAP = 18; // pixels from the part, which stays in sight
let open = null;

export function closePopup() {
  const form = open;
  open = null;
  form?.remove();
}

const isLocked = ({ source }) => source === "found" || source === "derived";

function row({ name, label, size }) {
  const input = make("input", { name, defaultValue: shown(size.value), readOnly: isLocked(size), inputMode: "decimal", autocomplete: "off" });
  input.oninput = () => input.setCustomValidity(Number.isNaN(parseNumber(input.value)) ? word("viewNumber") : "");
  const note = size.source === "number" ? "" : make("p", {}, phrase(`view.${size.source}`, size));
  return [make("label", {}, make("span", {}, label), input), note];
}

// An untouched field gives its exact value, and not the rounded one that it shows.
function editOf(form, { fields, edit }) {
  const input = ({ name }) => form.elements.namedItem(name);
  const isTyped = (field) => input(field).value !== input(field).defaultValue;
  if (!fields.some(isTyped)) return null;
  return edit(fields.map((field) => (isTyped(field) ? parseNumber(input(field).value) : field.size.value)));
}

function place(form, frame, [x, y]) {
  const fitsRight = x + GAP + form.offsetWidth < frame.clientWidth;
  const lowest = frame.clientHeight - form.offsetHeight;
  form.style.left = `${Math.max(0, fitsRight ? x + GAP : x - GAP - form.offsetWidth)}px`;
  form.style.top = `${Math.max(0, Math.min(y + GAP, lowest))}px`;
}

// `back` returns the focus to the part.
export function openPopup(frame, pixel, card, back) {
  closePopup();
  const { title, fields = [], buttons = [] } = card;
  const form = make("form", { id: "popup", tabIndex: -1, ariaLabel: title });
  let sending = false;

  // A refused value stays in its field, to be mended.
  async function finish(edit) {
    if (sending) return;
    sending = true;
    const made = !edit || await apply(edit);
    sending = false;
    if (!made || open !== form) return;
    closePopup();
    back();
  }

  const controls = buttons.map(({ name, edit }) => make("button", { type: "button", name, onclick: () => finish(edit) }, word(`view.${name}`)));
  if (fields.some(({ size }) => !isLocked(size))) controls.unshift(make("button", { className: "main" }, word("viewApply")));
  form.append(make("strong", {}, title), ...fields.flatMap(row), ...controls);
  form.onsubmit = (event) => {
    event.preventDefault();
    finish(editOf(form, card));
  };
  form.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    refuse(null);
    finish(null);
  };
  // A click elsewhere takes what is typed. Going to another window, to look a size up, does not.
  form.addEventListener("focusout", (event) => {
    if (open !== form || form.contains(event.relatedTarget) || !document.hasFocus()) return;
    const edit = !sending && form.checkValidity() && editOf(form, card);
    closePopup();
    if (edit) apply(edit);
  });
  open = form;
  frame.append(form);
  place(form, frame, pixel);
  form.elements[0].focus();
  form.elements[0].select?.();
}
