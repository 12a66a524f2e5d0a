// The two rows of tabs. The arrow keys move along a row.
import { $ } from "./dom.js";
import { recall, remember } from "./storage.js";

const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

function select(chosen) {
  const row = chosen.parentElement;
  for (const tab of row.children) {
    tab.ariaSelected = tab === chosen;
    tab.tabIndex = tab === chosen ? 0 : -1;
    $(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
  remember(row.id, chosen.id);
}

function mountRow(row) {
  const tabs = [...row.children];
  tabs.forEach((tab, i) => {
    $(tab.getAttribute("aria-controls")).setAttribute("aria-labelledby", tab.id);
    tab.addEventListener("click", () => select(tab));
    tab.addEventListener("keydown", (event) => {
      if (!(event.key in STEPS)) return;
      const next = tabs.at((i + STEPS[event.key]) % tabs.length);
      next.focus();
      next.click();
    });
  });
  select(tabs.find((tab) => tab.id === recall(row.id)) ?? tabs[0]);
}

export function mount() {
  mountRow($("side-tabs"));
  mountRow($("main-tabs"));
}
