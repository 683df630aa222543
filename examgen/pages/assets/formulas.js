// A typed formula, read as examgen's own reader reads it, or refused where that could differ.
// Factors side by side bind tighter than division: PL/3EA is PL/(3EA).

const FUNCTIONS = { sqrt: Math.sqrt, exp: Math.exp, ln: Math.log, log: Math.log, sin: Math.sin, cos: Math.cos, tan: Math.tan };
const GREEK = { α: "alpha", γ: "gamma", δ: "delta", θ: "theta", ν: "nu", π: "pi", ρ: "rho", ω: "omega" };
const BRACKETS = "Use * and brackets to show what lies below the line, as in P*L/(2*E*A).";

class Unread extends Error {}

// `symbols` gives the MathML of each name. Gives { maths, at(values), rounded }, or { problem }.
function readFormula(typed, symbols) {
  try {
    if (typed.length > 200) throw new Unread("It is too long.");
    const tokens = formulaTokens(typed, Object.keys(symbols));
    const rounded = tokens.some((token) => token.kind === "number" && !/^\d+$/.test(token.text));
    const { maths, at } = parseFormula(tokens, symbols);
    return { maths, at, rounded };
  } catch (error) {
    if (error instanceof Unread) return { problem: error.message };
    throw error;
  }
}

function formulaTokens(typed, symbols) {
  const text = plainSigns(typed, (digits) => `^(${digits})`)
    .replaceAll("**", "^").replace(/[α-ω]/g, (letter) => GREEK[letter] ?? letter);
  const names = [...symbols, ...Object.keys(FUNCTIONS), "pi"].sort((a, b) => b.length - a.length);
  const tokens = [];
  for (let at = 0; at < text.length; at += tokens.at(-1).text.length) {
    const spaced = text[at] === " ", rest = text.slice((at += spaced));
    const number = /^(?:\d+\.\d+|\d+|\.\d+)(?:e[-+]?\d{1,2})?/.exec(rest);
    const name = names.find((name) => rest.toLowerCase().startsWith(name.toLowerCase()) && (name.length > 1 || !symbols.includes(rest[0]) || name === rest[0]));
    if (number) {
      // 2E-3 may be a number, or twice the modulus less three.
      if (/^[\d.]+[eE][-+]?\d/.test(rest) && (/^[\d.]+E/.test(rest) || symbols.some((s) => /^e/.test(s)))) {
        throw new Unread("Put * between a number and a symbol, or write a power of ten as 10^3.");
      }
      tokens.push({ kind: "number", text: number[0], spaced });
    } else if ("+-*/^()".includes(rest[0])) {
      tokens.push({ kind: rest[0], text: rest[0], spaced });
    } else if (name && rest.startsWith(name)) {
      tokens.push({ kind: symbols.includes(name) || name === "pi" ? "symbol" : "function", text: name, spaced });
    } else {
      throw new Unread(`Use only ${symbols.join(", ")}, numbers and + − * / ^ ( ), with capitals as shown.`);
    }
  }
  return [...tokens, { kind: "end" }];
}

function parseFormula(tokens, symbols) {
  let last, depth = 0;
  const take = (...kinds) => kinds.includes(tokens[0].kind) && (last = tokens.shift());
  const row = (maths) => `<mrow>${maths}</mrow>`;
  const fenced = (maths) => row(`<mo>(</mo>${maths}<mo>)</mo>`);
  const part = (maths, at, fixed, more) => {
    if (fixed && !Number.isFinite(at({}))) throw new Unread("It divides by zero, or is not a real number.");
    return { maths, at, fixed, ...more };
  };
  const times = (factors, alone) => {
    const shown = factors.map((factor, n) => (n && factor.maths.match(/^(<\w+>)*<mn>/) ? "<mo>⋅</mo>" : "") + factor.maths);
    return alone && factors.length === 1 ? factors[0].inner ?? shown[0] : shown.join("");
  };

  function sum() {
    const terms = [product(true)];
    while (["+", "-"].includes(tokens[0].kind)) terms.push(product(false));
    const at = (values) => terms.reduce((total, term) => total + term.at(values), 0);
    return part(terms.map((term) => term.maths).join(""), at, terms.every((term) => term.fixed));
  }

  function product(first) {
    const negative = take("+", "-")?.kind === "-", above = sideBySide(), below = [];
    while (take("*", "/")) {
      const dividing = last.kind === "/", run = sideBySide();
      const coefficient = run[0].token.kind === "number" && above.every((factor) => factor.fixed);
      const parted = run.slice(1).some(({ token }) => token.spaced || token.kind === "(");
      if (dividing && run.length > 1 && (coefficient || parted || tokens[0].kind === "/")) throw new Unread(BRACKETS);
      if (dividing) run.forEach((factor) => part("", () => 1 / factor.at({}), factor.fixed));
      (dividing ? below : above).push(...run);
    }
    const value = (factors, values) => factors.reduce((total, factor) => total * factor.at(values), 1);
    const sign = negative ? `<mo form="${first ? "prefix" : "infix"}">−</mo>` : first ? "" : "<mo>+</mo>";
    const maths = below.length ? `<mfrac>${row(times(above, true))}${row(times(below, true))}</mfrac>` : times(above);
    const at = (values) => ((negative ? -1 : 1) * value(above, values)) / value(below, values);
    return part(sign + maths, at, [...above, ...below].every((factor) => factor.fixed));
  }

  function sideBySide() {
    const factors = [];
    do {
      const token = tokens[0];
      if (factors.length && token.kind === "number") throw new Unread(`Put * or ^ before ${token.text}.`);
      factors.push({ ...power(), token });
    } while (!["+", "-", "*", "/", ")", "end"].includes(tokens[0].kind));
    return factors;
  }

  function power() {
    const base = atom();
    if (!take("^")) return base;
    const sign = take("-") ? -1 : 1, exponent = atom();
    if (take("^") || (exponent.fixed && Math.abs(exponent.at({})) > 100)) throw new Unread("A power is too high.");
    const maths = `<msup>${row(base.maths)}${row((sign < 0 ? "<mo>−</mo>" : "") + (exponent.inner ?? exponent.maths))}</msup>`;
    return part(maths, (values) => base.at(values) ** (sign * exponent.at(values)), base.fixed && exponent.fixed);
  }

  function atom() {
    const { text } = tokens[0];
    if (take("number")) return part(text.includes("e") ? fenced(numberMaths(Number(text))) : `<mn>${text}</mn>`, () => Number(text), true);
    if (take("symbol")) {
      return Object.hasOwn(symbols, text) ? part(symbols[text], (values) => values[text], false) : part("<mi>π</mi>", () => Math.PI, true);
    }
    const applied = take("function") && FUNCTIONS[text];
    if (!take("(")) throw new Unread(applied ? `Put brackets after ${text}.` : "A number or symbol is missing.");
    if (++depth > 9) throw new Unread("It has too many brackets.");
    const { maths, at, fixed } = sum();
    if (!take(")")) throw new Unread("Its brackets do not match.");
    depth -= 1;
    if (!applied) return part(fenced(maths), at, fixed, { inner: maths });
    const shown = text === "sqrt" ? `<msqrt>${maths}</msqrt>` : `<mi>${text}</mi>${fenced(maths)}`;
    return part(shown, (values) => applied(at(values)), fixed);
  }

  const whole = sum();
  if (!take("end")) throw new Unread("Its brackets do not match.");
  return whole;
}
