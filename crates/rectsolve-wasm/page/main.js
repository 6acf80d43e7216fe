// Shows the view that the address names. Each starts when it is first shown.

import { find } from "./parts/dom.js";
import { startFile } from "./views/file.js";
import { startMap } from "./views/map.js";
import { startScatter } from "./views/scatter.js";
import { startSchedule } from "./views/schedule.js";

/** @param {string} name */
const section = (name) => find(document, `[data-view="${name}"]`);

const openFile = startFile(section("file"));

/** @type {Map<string, (section: HTMLElement) => unknown>} */
const unstarted = new Map([
  ["map", startMap],
  ["scatter", startScatter],
  ["schedule", startSchedule],
]);

function show() {
  const links = [...document.querySelectorAll("nav a")].map((it) => it.getAttribute("href"));
  const shown = links.includes(location.hash) ? location.hash.slice(1) : "map";
  for (const link of document.querySelectorAll("nav a")) {
    const name = link.getAttribute("href")?.slice(1) ?? "";
    section(name).hidden = name !== shown;
    link.ariaCurrent = name === shown ? "page" : null;
  }
  unstarted.get(shown)?.(section(shown));
  unstarted.delete(shown);
}

addEventListener("hashchange", show);
show();

// A file may land anywhere. The browser would otherwise leave the page to show it.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  location.hash = "file";
  openFile(file);
});
