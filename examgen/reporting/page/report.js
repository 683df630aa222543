"use strict";
// What students typed reaches the page through textContent only, so it stays text.
const $ = (id) => document.getElementById(id);
const table = $("class");
const body = table.tBodies[0];
const rows = [...body.rows];
const dialog = $("script");
document.documentElement.classList.add("live");

function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

const idOf = (row) => row.cells[0].textContent;
const nameOf = (row) => row.cells[1].firstChild.textContent;

// Sorting. Students without a mark come last in either direction.
const collator = new Intl.Collator(undefined, { numeric: true });
table.tHead.addEventListener("click", (event) => {
  const heading = event.target.closest("th");
  const numeric = heading.classList.contains("number");
  const before = heading.getAttribute("aria-sort");
  const descending = before ? before === "ascending" : numeric;
  for (const cell of heading.parentNode.cells) cell.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const sign = descending ? -1 : 1;
  const keyed = rows.map((row) => {
    const text = row.cells[heading.cellIndex].textContent;
    return { row, key: numeric ? parseFloat(text) : text };
  });
  keyed.sort((a, b) =>
    numeric
      ? isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key) || 0
      : sign * collator.compare(a.key, b.key),
  );
  body.replaceChildren();
  for (const { row } of keyed) body.append(row);
});

// Searching, in any case and with or without accents.
const BARE = { ø: "o", ł: "l", đ: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe" };
const fold = (text) =>
  text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "").replace(/[øłđıßæœ]/g, (c) => BARE[c]);
const searched = rows.map((row) => fold(`${idOf(row)} ${row.cells[1].textContent}`));
$("search").addEventListener("input", (event) => {
  const words = fold(event.target.value).split(/\s+/);
  rows.forEach((row, n) => (row.hidden = !words.every((word) => searched[n].includes(word))));
  $("found").textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} shown`;
});

// One student's answers.
const STATUSES = { follow_through: "followed through", override: "set by hand", not_counted: "not counted" };
let scripts, shown;

function open(row) {
  scripts ??= JSON.parse($("scripts").textContent);
  shown = row;
  const [code, feedback, answers, adjustments, unread] = scripts.students[row.dataset.student];
  const [, , total, percent, ...earned] = [...row.cells].map((cell) => cell.textContent);
  $("who").textContent = nameOf(row) || idOf(row);
  const without = unread ? "their file could not be read" : "nothing handed in";
  const result = answers.length ? `${total} marks (${percent}%)` : without;
  $("about").replaceChildren();
  add($("about"), "bdi", idOf(row));
  $("about").append(` · paper ${code} · ${result}`);
  if (feedback) {
    $("about").append(" · ");
    Object.assign(add($("about"), "a", "feedback PDF"), { href: feedback, target: "_blank" });
  }
  $("answers").replaceChildren();
  if (answers.length) {
    const headings = add(add($("answers"), "thead"), "tr");
    for (const name of ["Part", "Answer", "Key", "Result"]) add(headings, "th", name);
    add(headings, "th", "Marks", "number");
  }
  let group, last;
  for (const answer of answers) {
    const [question, source] = scripts.parts[answer[0]];
    if (question !== last) {
      group = add($("answers"), "tbody");
      const heading = add(group, "tr", "", "question");
      add(heading, "th", `Q${question} ${scripts.titles[`${question}/${source}`]}`).colSpan = 4;
      add(heading, "td", earned[question - 1], "number");
      last = question;
    }
    addAnswer(group, answer);
  }
  for (const [reason, marks] of adjustments) {
    const line = add(add($("answers"), "tbody"), "tr", "", "question");
    add(line, "th", reason).colSpan = 4;
    add(line, "td", marks > 0 ? `+${marks}` : marks.replace("-", "−"), "number");
  }
  $("previous").disabled = !neighbour("previousElementSibling");
  $("next").disabled = !neighbour("nextElementSibling");
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
}

function addAnswer(group, [part, verdict, typed, key, read]) {
  const [, , name, description, unit, most] = scripts.parts[part];
  const [status, marks, note] = scripts.verdicts[verdict];
  const line = add(group, "tr", "", note ? "noted" : "");
  const label = add(line, "th");
  add(label, "b", name);
  add(label, "span", ` ${description}`, "faint roomy");
  const answer = add(line, "td");
  add(answer, "bdi", typed, "typed");
  if (read) add(answer, "div", `read as ${read}`, "faint");
  add(add(line, "td", key), "span", ` ${unit}`, "faint");
  add(add(line, "td"), "span", STATUSES[status] ?? status, `status ${status}`);
  add(line, "td", `${marks} / ${most}`, "number");
  if (note) add(add(group, "tr", "", "note"), "td", note).colSpan = 5;
}

function neighbour(direction) {
  let row = shown[direction];
  while (row?.hidden) row = row[direction];
  return row;
}

$("previous").addEventListener("click", () => open(neighbour("previousElementSibling")));
$("next").addEventListener("click", () => open(neighbour("nextElementSibling")));
$("close").addEventListener("click", () => dialog.close());

document.addEventListener("click", (event) => {
  const student = event.target.closest("[data-student]");
  if (student) {
    event.preventDefault();
    open(rows[student.dataset.student]);
  } else if (event.target === dialog) {
    dialog.close();
  } else if (event.target.matches(".copy")) {
    copy(event.target);
  }
});

// Lines for overrides.csv and the exam file.
async function copy(button) {
  const line = button.previousElementSibling;
  getSelection().selectAllChildren(line);
  try {
    await navigator.clipboard.writeText(`${line.textContent}\n`);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 1500);
}

for (const input of document.querySelectorAll(".override input")) {
  const line = input.closest(".override").querySelector("pre");
  const start = line.textContent.slice(0, -1);
  input.addEventListener("input", () => {
    line.textContent = `${start}${input.validity.valid ? input.value : ""},`;
  });
}

// Paper cannot be unfolded.
let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll("details:not([open])")];
  for (const details of unfolded) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of unfolded) details.open = false;
});
