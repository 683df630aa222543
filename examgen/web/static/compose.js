// Saving a form as it is typed in, the editor of a question file, and the sample beside both.
"use strict";
const PAUSE = 350; // ms without typing
const preview = one("[data-sample]"), live = one("[data-live]"), editor = one("[data-editor]");
const fault = one("#fault");
let seed = 1, drawing = false, outdated = false, unsaved = false;

async function draw() {
  outdated = true;
  if (drawing) return;
  preview.ariaBusy = drawing = true;
  while (outdated) {
    outdated = false;
    const request = editor ? { method: "POST", body: new FormData(editor) } : {};
    const answer = await fetch(`${preview.dataset.sample}&seed=${seed}`, request).catch(() => null);
    if (answer?.ok && !answer.redirected) one(".sample").innerHTML = await answer.text();
    else one(".sample").textContent = answer ? "No sample can be drawn now. Reload the page." : GONE;
  }
  preview.ariaBusy = drawing = false;
}

async function send(address, body) {
  const request = { method: "POST", body, headers: { Accept: "application/json" } };
  const result = await fetch(address, request).then((answer) => answer.json()).catch(() => ({ error: GONE }));
  const box = result.box && document.getElementById(result.box);
  for (const marked of all("[aria-invalid]")) marked.ariaInvalid = null;
  if (box) box.ariaInvalid = true;
  Object.assign(fault, { hidden: !result.error, textContent: result.error ?? "" });
  const field = box && box.closest(".field");
  (field || one(".heading", live ?? editor)).after(fault);
  if (field) fault.scrollIntoView({ block: "nearest" });
  if (result.error) one("#saved").textContent = "Not saved";
  return result.error ? null : result;
}

function afterPause(action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, PAUSE);
  };
}

function showChosen() {
  const chosen = one(".list [aria-current]");
  if (chosen) one(".list").scrollTop = chosen.offsetTop - one(".list").clientHeight / 2;
}

// The boxes are replaced only if there are now others, so that typing is not disturbed.
function take(page) {
  for (const id of ["#outline", "#exam-title"]) one(id).innerHTML = one(id, page).innerHTML;
  showChosen();
  for (const box of all("[name=version]")) box.value = one("[name=version]", page).value;
  const [old, fresh] = [document, page].map((root) => all("#fields [name]", root));
  if (String(old.map((box) => box.name)) === String(fresh.map((box) => box.name))) {
    return old.forEach((box, n) => box.setAttribute("placeholder", fresh[n].placeholder ?? ""));
  }
  const focused = document.activeElement;
  for (const box of fresh) {
    const kept = box.id && box.tagName !== "SELECT" && document.getElementById(box.id);
    if (kept) box.replaceWith(Object.assign(kept, { placeholder: box.placeholder }));
  }
  one("#fields").replaceWith(one("#fields", page));
  if (focused.id) document.getElementById(focused.id)?.focus();
}

if (live) {
  let saving = Promise.resolve(), refused = false;
  const save = () => (saving = saving.then(async () => {
    if (!unsaved) return;
    unsaved = false;
    const result = await send(live.getAttribute("action"), new FormData(live));
    if ((refused = !result)) return;
    take(new DOMParser().parseFromString(result.page, "text/html"));
    draw();
  }).finally(() => (live.ariaBusy = unsaved)));
  const saveSoon = afterPause(save);
  live.addEventListener("input", () => {
    live.ariaBusy = unsaved = true;
    one("#saved").textContent = "Saving…";
    saveSoon();
  });
  // Enter would press the first button, which may be Remove.
  live.addEventListener("keydown", (event) => event.key === "Enter" && event.target.tagName === "INPUT" && event.preventDefault());
  // Leaving waits for the last change.
  document.addEventListener("click", async (event) => {
    const control = event.target.closest("a, button:not([type=button])");
    if (!control || live.ariaBusy !== "true") return;
    event.preventDefault();
    await save();
    if (refused) return;
    if (control.href) location.href = control.href;
    else (control.isConnected ? control : one(`button[value="${control.value}"]`))?.click();
  });
}

if (editor) {
  const text = one("textarea", editor), drawSoon = afterPause(draw);
  // An unseen copy of the text wraps as it does, and carries the lines' numbers.
  const copy = (line) => Object.assign(document.createElement("div"), { textContent: line || " " });
  const number = () => one("pre", editor).replaceChildren(...text.value.split("\n").map(copy));
  const changed = () => {
    unsaved = true;
    one("#saved").textContent = "Not saved yet";
    number();
    drawSoon();
  };
  number();
  text.addEventListener("input", changed);
  editor.addEventListener("submit", async (event) => {
    event.preventDefault();
    const sent = text.value, result = await send(editor.action, new FormData(editor));
    if (result) editor.elements.version.value = result.version;
    if (result && !(unsaved = sent !== text.value)) one("#saved").textContent = "Saved";
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    editor.requestSubmit();
  });
  one("[data-picture]").addEventListener("change", async ({ target }) => {
    const body = new FormData();
    body.append("picture", target.files[0]);
    const result = await send(target.dataset.picture, body);
    if (!result) return;
    text.value = result.line + text.value.replace(/^image *= *(".*"|\{.*\}) *\n/m, "");
    changed();
  });
}

showChosen();
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
one("[data-redraw]").addEventListener("click", () => {
  seed += 1;
  for (const box of all("[name=seed]", preview)) box.value = seed;
  draw();
});
draw();
