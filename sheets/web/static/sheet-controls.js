// The controls around the sheet that edit the task: the paper, the crank's angle and the assemblies.
import { $, make } from "./dom.js";
import { change, showError } from "./store.js";
import { language, word } from "./words.js";

const edit = (body, options) => change("sheet/edit", body, options).catch(showError);
let sliding = 0; // moves of the slider that have not reached the task

function showFlips(groups) {
  const labels = groups.map((group) => `${word("flip")} ${group.name}`);
  const focused = [...$("flips").children].indexOf(document.activeElement);
  $("flips").replaceChildren(...groups.map((group, i) => make("button", { onclick: () => edit({ flip: group.index }) }, labels[i])));
  $("flips").children[focused]?.focus();
}

export function showControls({ paper, slider, groups }) {
  $("paper").value = paper;
  $("crank").hidden = !slider;
  if (slider?.ends) [$("angle").min, $("angle").max] = slider.ends;
  if (slider && !sliding && !$("angle").matches(":active")) {
    $("angle").value = slider.value;
    $("degrees").value = `${slider.value.toLocaleString(language)}°`;
  }
  showFlips(groups);
}

export function allowControls(sound) {
  for (const control of $("sheet-controls").querySelectorAll("input, button")) control.disabled = !sound;
}

export function mountControls(preview) {
  $("paper").onchange = () => edit({ edit: ["sheet", "paper", $("paper").value] });
  $("angle").oninput = () => {
    $("degrees").value = `${$("angle").value}°`;
    preview($("angle").value);
  };
  $("angle").onchange = async () => {
    sliding += 1;
    await edit({ edit: ["drive", "angle", $("angle").value] }, { merge: "sheet angle" });
    sliding -= 1;
  };
}
