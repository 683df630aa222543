// What both pages share: showing a question, and saying under each box how its entry is read.

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
const ABLE = "DecompressionStream" in window && "MathMLElement" in window;
const PAUSE = 700; // milliseconds without a key, before a half-typed entry is judged

async function unpacked(bytes) {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return JSON.parse(await new Response(stream).text());
}

// A matrix with no room for its columns becomes a list, and what scrolls must take the keyboard.
const fitter = new ResizeObserver((changes) => requestAnimationFrame(() => {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  for (const { target } of changes) {
    if (target.matches(".cells")) {
      target.classList.toggle("crowded", target.clientWidth < 8.5 * rem * target.style.getPropertyValue("--columns"));
    } else if (target.scrollWidth > target.clientWidth) {
      target.tabIndex = 0;
    } else {
      target.removeAttribute("tabindex");
    }
  }
}));

function spoken(node) {
  if (!node.children.length) return node.textContent.normalize("NFKC");
  const [first, second, third] = [...node.children].map(spoken);
  switch (node.localName) {
    case "msup": return `${first} to the power ${second},`;
    case "msubsup": return `${first} ${second} superscript ${third},`;
    case "mfrac": return `fraction ${first} over ${second}, end of fraction,`;
    case "msqrt": return `root of ${[...node.children].map(spoken).join(" ")}, end of root,`;
    default: return [...node.children].map(spoken).join(" ");
  }
}

// Chrome leaves maths out of the name of a box or a column, and with it the symbol and the unit.
function speak(place, where = ":is(label, legend, th, [role$=header], h2, h3) math") {
  all(where, place).forEach((maths) => maths.setAttribute("aria-label", spoken(maths).replace(/\s+/g, " ")));
}

function show(place, html) {
  all(".wide, .cells", place).forEach((old) => fitter.unobserve(old));
  place.innerHTML = html;
  speak(place);
  all("[data-picture]", place).forEach((image) => image.setAttribute("href", DATA.pictures[image.dataset.picture]));
  all(".wide, .cells", place).forEach((element) => fitter.observe(element));
}

class Box {
  // `changed` is called at each edit. `judge` may turn a reading into { state, title, note }.
  constructor(element, changed, judge = () => null) {
    Object.assign(this, element.dataset, { element, judge, controls: all("input, textarea", element) });
    this.name = `${this.question}.${this.part}`;
    this.note = element.appendChild(document.createElement("p"));
    Object.assign(this.note, { className: "reading", id: `reading-${this.name}` });
    this.note.setAttribute("aria-live", "polite");
    this.controls.forEach((control) => control.setAttribute("aria-describedby", this.note.id));
    const settle = () => {
      clearTimeout(this.timer);
      this.tell(true);
      changed(this);
    };
    element.addEventListener("input", () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(settle, PAUSE);
      this.tell(false);
      changed(this);
    });
    element.addEventListener("change", settle);
  }

  get typed() {
    if (this.kind !== "choice") return this.controls[0].value.trim();
    return this.controls.filter((control) => control.checked).map((control) => control.value).join(",");
  }

  set typed(text) {
    if (this.kind !== "choice") this.controls[0].value = text;
    else this.controls.forEach((control) => (control.checked = text.split(",").includes(control.value)));
    this.tell(true);
  }

  // Null if the box is empty.
  get reading() {
    const typed = this.typed;
    if (!typed) return null;
    if (this.kind === "number") return readNumber(typed, DATA.units[this.units]);
    return this.kind === "formula" ? readFormula(typed, JSON.parse(this.symbols)) : { value: typed };
  }

  tell(settled) {
    const reading = this.reading, line = document.createElement("p");
    let verdict = null;
    if (settled && reading) {
      verdict = reading.problem ? { state: "unread", title: "Not understood.", note: reading.problem } : this.judge(reading, this);
    }
    if (verdict) {
      const sign = { unread: "⚠\ufe0e", right: "✓", wrong: "✗" }[verdict.state];
      line.innerHTML = `<b><span aria-hidden="true">${sign} </span>${verdict.title}</b> `;
      if (verdict.note) line.append(`${verdict.note} `);
    }
    if (reading && !reading.problem && ["number", "formula"].includes(this.kind)) {
      const unit = one(".unit math", this.element)?.innerHTML;
      const maths = (reading.maths ?? numberMaths(reading.value)) + (unit ? `<mspace width=".2em"></mspace>${unit}` : "");
      line.insertAdjacentHTML("beforeend", `Read as <math displaystyle="true">${maths}</math>`);
      speak(line, "math");
    }
    // A screen reader speaks every change, so an unchanged line is left alone.
    if (this.note.innerHTML !== line.innerHTML) this.note.replaceChildren(...line.childNodes);
    if (verdict) this.element.dataset.state = verdict.state;
    else delete this.element.dataset.state;
    if (this.kind !== "choice") this.controls[0].setAttribute("aria-invalid", verdict?.state === "unread");
  }
}
