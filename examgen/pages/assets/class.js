// The class page: opening a paper, keeping the work, and saving the file that `grade` reads.

const COLUMNS = ["student_id", "paper", "question", "part", "description", "answer", "unit"];
let paper = null, boxes = [];

// What a browser stores may be switched off, or full.
function kept() {
  try { return JSON.parse(localStorage.getItem(`examgen:${paper.store}`)) ?? {}; } catch { return {}; }
}

// Only the changes are written, so that a second tab cannot undo the work of the first.
function keep(changes) {
  try {
    localStorage.setItem(`examgen:${paper.store}`, JSON.stringify({ ...kept(), ...changes }));
  } catch {
    one("#forgetful").hidden = false;
  }
}

function restore() {
  const work = kept();
  for (const box of boxes) if (box.typed !== (work[box.name] ?? "")) box.typed = work[box.name] ?? "";
  if (one("#own")) one("#own").value = work.own ?? "";
  paper.saved = work.saved;
  count();
}

const answers = () => JSON.stringify([one("#own")?.value ?? "", ...boxes.map((box) => box.typed)]);
const unsaved = () => boxes.some((box) => box.typed) && paper.saved !== answers();

function count() {
  const doubtful = boxes.filter((box) => box.element.dataset.state).length;
  one("#progress").textContent = `${boxes.filter((box) => box.typed).length} of ${boxes.length} answered`
    + (doubtful ? `, ${doubtful} not understood` : "");
  const draft = one("#forgetful").hidden ? "Kept in this browser" : "Not kept";
  one("#state").textContent = !paper.saved ? draft : unsaved() ? "Changed since you saved" : "Saved to a file";
}

function csv() {
  // Beside decimal commas, the reader could take 1.234 for 1234.
  const commas = DATA.commas || boxes.some((box) => box.kind === "number" && box.typed.includes(","));
  const id = one("#own")?.value.trim() || paper.id;
  const rows = boxes.map((box) => {
    const answer = (commas && box.reading?.safe) || box.typed;
    return [id, paper.code, box.question, box.part, box.about, answer, box.unit];
  });
  const cell = (text) => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return [COLUMNS, ...rows].map((row) => `${row.map(cell).join(",")}\r\n`).join("");
}

function save() {
  if (one("#own") && !one("#own").reportValidity()) return;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(["\ufeff", csv()], { type: "text/csv" }));
  link.download = one("#name").textContent = `${paper.stem}.csv`;
  link.click();
  keep({ saved: (paper.saved = answers()) });
  boxes.forEach((box) => box.tell(true));
  count();
  const doubtful = boxes.filter((box) => box.reading?.problem), empty = boxes.filter((box) => !box.typed);
  one("#doubts").hidden = !doubtful.length;
  one("#doubts ul").replaceChildren(...doubtful.map((box) => {
    const item = document.createElement("li"), way = item.appendChild(document.createElement("a"));
    Object.assign(way, { href: `#${box.note.id}`, textContent: `Question ${box.question}: ${box.about}` });
    way.onclick = (event) => { event.preventDefault(); one("#saved").close(); box.controls[0].focus(); };
    return item;
  }));
  const where = [...new Set(empty.map((box) => box.question))];
  one("#blanks").textContent = empty.length
    ? `You left ${counted(empty.length, "part")} blank, in question${where[1] ? "s" : ""} ${where.join(", ")}.`
    : "You answered every part.";
  one("#copy").value = csv();
  one("#saved").showModal();
}

async function load(file) {
  const rows = [[]], text = `${(await file.text()).trim()}\n`;
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r?\n)/gy)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== ",") rows.push([]);
  }
  const own = new Map(rows.filter((row) => row[1] === paper.code).map((row) => [`${row[2]}.${row[3]}`, row[5]]));
  if (String(rows[0]) !== String(COLUMNS) || !own.size) return `${file.name} was not saved from this paper, so nothing has changed.`;
  const found = boxes.filter((box) => own.get(box.name));
  const replaced = found.filter((box) => box.typed && box.typed !== own.get(box.name)).length;
  if (replaced && !confirm(`Replace ${counted(replaced, "answer")} on this page with those in the file?`)) return "Nothing has changed.";
  found.forEach((box) => (box.typed = own.get(box.name)));
  keep(Object.fromEntries(found.map((box) => [box.name, box.typed])));
  count();
  return `Loaded ${counted(found.length, "answer")} from ${file.name}.`;
}

async function enter(event) {
  event.preventDefault();
  const id = one("#id").value;
  paper = await unsealed(id);
  one("#refusal").textContent = paper ? "" : `There is no paper for “${id.trim()}”. Check what you typed, and if it is right, tell your lecturer.`;
  if (!paper) return;
  one("#door").hidden = true;
  one("#desk").hidden = false;
  one("#who").textContent = paper.id;
  one("#code").textContent = paper.code;
  show(one("#paper"), paper.html);
  boxes = all(".box").map((element) => new Box(element, (box) => { keep({ [box.name]: box.typed }); count(); }));
  keep({});
  restore();
  one("#band").focus({ preventScroll: true });
}

function erase() {
  if (!confirm("Erase all your answers from this browser? Files that you saved are not touched.")) return;
  boxes.forEach((box) => (box.typed = ""));
  try { localStorage.removeItem(`examgen:${paper.store}`); } catch { /* nothing was kept */ }
  restore();
}

one("#door").onsubmit = enter;
one("#save").onclick = save;
one("#erase").onclick = erase;
one("#leave").onclick = () => location.reload();
one("#load").onclick = () => one("#file").click();
one("#file").onchange = async ({ target }) => {
  if (target.files[0]) one("#loaded").textContent = await load(target.files[0]);
  target.value = "";
};
one("#own")?.addEventListener("input", ({ target }) => { keep({ own: target.value }); count(); });
addEventListener("storage", ({ key }) => paper && key === `examgen:${paper.store}` && restore());
addEventListener("beforeunload", (event) => paper && !one("#forgetful").hidden && unsaved() && event.preventDefault());
one("#unable").hidden = ABLE;
one("#door").hidden = !ABLE;
one("#id").focus();
