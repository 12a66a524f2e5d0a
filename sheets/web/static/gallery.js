// Where a new task starts: a bare crank, a machine of the catalogue, or another example.
import { post } from "./api.js";
import { $, make, makeSvg } from "./dom.js";
import { busyWith, load, showError } from "./store.js";
import { word } from "./words.js";

function card(name, picture, title, start) {
  const onclick = () => {
    $("gallery").close();
    start();
  };
  return make("button", { name, onclick }, picture, title);
}

function exampleCard(example) {
  const picture = make("img", { loading: "lazy", alt: "", src: `/api/examples/${example.name}.svg` });
  return card(example.name, picture, example.title, () => load(example));
}

async function startFromCrank() {
  const { text } = await post("build", { text: "", op: "start" });
  load({ name: "mechanism", text });
  $("tab-builder").click();
  $("tab-mechanism").click();
}

function crankCard() {
  const picture = makeSvg("svg", { viewBox: "0 0 100 70", fill: "#fff", stroke: "#000", "aria-hidden": true },
    makeSvg("path", { d: "M40 45 68 15M40 45l-7 13h14zM28 58h24" }),
    makeSvg("circle", { cx: 40, cy: 45, r: 2.5 }),
    makeSvg("circle", { cx: 68, cy: 15, r: 2.5 }));
  return card("crank", picture, word("galleryCrank"), () => busyWith(startFromCrank()).catch(showError));
}

export function mount({ examples }) {
  const machines = examples.filter((example) => example.catalogue);
  const others = examples.filter((example) => !example.catalogue);
  $("cards").replaceChildren(
    make("h3", {}, word("galleryCatalogue")),
    make("div", { className: "cards" }, crankCard(), ...machines.map(exampleCard)),
    make("h3", {}, word("galleryOthers")),
    make("div", { className: "cards" }, ...others.map(exampleCard)),
  );
  $("examples").onclick = () => $("gallery").showModal();
  $("close").onclick = () => $("gallery").close();
}
