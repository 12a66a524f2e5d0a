// The error and the warnings, under whichever side tab is open.
import { $, make } from "./dom.js";
import { onError } from "./store.js";

export function showWarnings(warnings) {
  $("warnings").replaceChildren(...warnings.map((text) => make("li", {}, text)));
}

export function mount() {
  onError((error) => {
    $("error").hidden = !error;
    $("error").textContent = error?.text ?? error?.message ?? "";
  });
}
