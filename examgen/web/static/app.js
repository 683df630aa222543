// What every page may use: drops, searches, downloads, progress and the grid.
"use strict";
const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const GONE = "examgen does not answer. Start it again, and open the address that it prints.";

document.addEventListener("change", ({ target }) => {
  if (!target.matches("[data-submit]") || (target.files && !target.files.length)) return;
  const words = target.closest(".drop")?.querySelector("b");
  if (words) words.textContent = "Reading…";
  target.form.requestSubmit();
});

for (const drop of all(".drop")) {
  drop.addEventListener("dragenter", () => drop.classList.add("over"));
  for (const kind of ["dragleave", "drop"]) drop.addEventListener(kind, () => drop.classList.remove("over"));
}
// A file dropped beside its box would take the page's place.
for (const kind of ["dragover", "drop"]) {
  addEventListener(kind, (event) => {
    if (event.dataTransfer.types.includes("Files") && event.target.type !== "file") event.preventDefault();
  });
}

for (const search of all("[data-filter]")) {
  search.addEventListener("input", () => {
    const wanted = search.value.trim().toLowerCase();
    for (const item of all(search.dataset.filter)) item.hidden = !item.textContent.toLowerCase().includes(wanted);
  });
}

for (const link of all("[data-save]")) {
  link.download = "";
  link.click();
}

for (const form of all("[data-watch]")) {
  (async function watch() {
    const job = await fetch(form.dataset.watch).then((answer) => answer.json()).catch(() => null);
    if (!job) return (one("p", form).textContent = GONE);
    if (!job.running) return location.replace(location.href);
    const counting = job.steps > 0 && job.done < job.steps;
    if (counting && job.done) Object.assign(one("progress"), { max: job.steps, value: job.done });
    else one("progress").removeAttribute("value");
    if (job.stage) one("p", form).textContent = counting ? `${job.stage}: ${job.done} of ${job.steps}` : "Writing…";
    setTimeout(watch, 200);
  })();
}

for (const form of all("[data-grid]")) {
  const boxes = all("input.typed", form);
  form.addEventListener("keydown", (event) => {
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    const next = boxes.includes(event.target) && boxes[boxes.indexOf(event.target) + step];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select();
  });
}

// An effect that is shown belongs to the rules that were tried, and only those may be applied.
one("[data-tried]")?.addEventListener("input", () => {
  one("#effect")?.remove();
  one("#outdated")?.removeAttribute("hidden");
});
