// The queue's keys, and the sum of a scheme's ticks.
"use strict";
const task = one(".task"), text = one("#text"), marks = one(".task [name=marks]"), points = all("[name=point]");
let touched = false, sent = false;

one("#text[autofocus]")?.setSelectionRange(0, text.value.length);
task?.addEventListener("input", () => (touched = true));
task?.addEventListener("submit", (event) => (sent ? event.preventDefault() : (sent = true)));
addEventListener("pageshow", () => (sent = false));

for (const point of points) {
  point.addEventListener("change", () => {
    const sum = points.reduce((sum, each) => sum + each.checked * each.dataset.marks, 0);
    // Thirds must add up to the whole, and not to more.
    marks.value = Math.min(Math.round(100 * sum) / 100, marks.dataset.most);
    marks.focus();
    marks.select();
  });
}

if (one("#class")) {
  const name = () => {
    const found = all("#class option").find((option) => option.value === text.value.trim());
    one("#named").textContent = found?.textContent ?? "";
  };
  text.addEventListener("input", name);
  name();
}

function meant({ key, code, ctrlKey, metaKey, altKey, target }) {
  if (ctrlKey || metaKey) return key === "z" && !touched && one("#undo");
  if (altKey) return code === "KeyX" && one("[value=aside]");
  if (key === "Enter") return target.dataset.enter && one(`#${target.dataset.enter}`);
  if (target.name === "comment") return null;
  if (key === "?") return one("#whole summary") ?? one("h1"); // it is no part of any answer
  if (key === "ArrowDown" || key === "ArrowUp") return !touched && one(key === "ArrowUp" ? "#back" : "#skip");
  return /^[a-z]$/i.test(key) && points[key.toLowerCase().charCodeAt(0) - 97];
}

addEventListener("keydown", (event) => {
  // A key that is held down must not confirm boxes that nobody has seen.
  const picture = one("img.clip");
  if (event.key === "Enter" && (event.repeat || (picture && !picture.naturalWidth))) return event.preventDefault();
  const control = meant(event);
  if (!control) return;
  event.preventDefault();
  if (!event.repeat) control.click();
});

one("#whole img")?.addEventListener("load", () => one("img.clip").scrollIntoView());
