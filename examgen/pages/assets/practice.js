// The practice page: a topic's problems come in a random order, and none twice until all have.

const decks = DATA.topics.map(() => ({ left: [], seen: 0 }));
let topic = 0;

function verdict(reading, box, check) {
  if (box.kind === "written") return null;
  const titles = mistakesIn(reading, check, box.unit);
  if (!titles) return { state: "right", title: "Correct." };
  const note = titles.length > 1 ? `More than one mistake gives this: ${titles.join("; or ")}.` : titles[0] && `This is what you get with ${titles[0]}.`;
  return { state: "wrong", title: "Not correct.", note };
}

async function deal() {
  const deck = decks[topic], size = DATA.topics[topic].length;
  if (!deck.left.length) deck.left = [...DATA.topics[topic].keys()];
  const fresh = deck.left.filter((n) => n !== deck.last || size === 1);
  deck.last = fresh[Math.floor(Math.random() * fresh.length)];
  deck.left = deck.left.filter((n) => n !== deck.last);
  const { question, solution, checks } = await unpacked(fromBase64(DATA.topics[topic][deck.last]));

  const buttons = all("#topics button");
  buttons.forEach((button, n) => button.setAttribute("aria-pressed", n === topic));
  one("#topic").innerHTML = buttons[topic].innerHTML;
  one("#which").textContent = `Problem ${(deck.seen++ % size) + 1} of ${size}`;
  one("#exercise").hidden = one("#worked").open = false;
  show(one("#paper"), question);
  show(one("#solution"), solution);
  const count = () => {
    const checked = all(".box:not(.written)").length, right = all(".box[data-state=right]").length;
    one("#progress").textContent = !checked ? ""
      : right === checked ? "All correct!" : `${right} of ${checked} correct`;
  };
  all(".box").forEach((element) => new Box(element, count, (reading, box) => verdict(reading, box, checks[box.part])));
  count();
  one("#title").focus({ preventScroll: true });
  one("#title").scrollIntoView();
}

all("#topics button").forEach((button, n) => (button.onclick = () => { topic = n; deal(); }));
one("#back").onclick = () => all("#topics button")[topic].focus();
one("#another").onclick = deal;
one("#unable").hidden = ABLE;
one("#desk").hidden = !ABLE;
