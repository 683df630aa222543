// A typed number, read as examgen's own reader reads it. That one reads more forms than this, so
// wherever the two could differ, this one gives a problem and no value.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const WHOLE = String.raw`[1-9]\d{0,2}(?: \d{3})+|[1-9]\d{0,2}(?:,\d{3})+(?=\.\d)|[1-9]\d{0,2}(?:,\d{3}){2,}|\d*`;
const POWER = String.raw`[eE]([-+]?\d{1,3})| ?[xX*] ?10\^(?:([-+]?\d{1,3})|\(([-+]?\d{1,3})\))`;
const NUMBER = new RegExp(String.raw`^([-+]?) ?(?=[.,]?\d)(${WHOLE})(?:([.,])(\d*))?(?:${POWER})?(?![\d.,]) ?(.*)$`);
const FRACTION = /^([-+]?) ?([1-9]\d{0,8})\/([1-9]\d{0,8})(?![\d.,]) ?(.*)$/;
const HOW = "Type one number, such as −12.5 or 1.25e-3.";

function plainSigns(text, power = (digits) => `^${digits}`) {
  const lowered = (run) => [...run].map((sign) => "0123456789+-"[SUPERSCRIPTS.indexOf(sign)]).join("");
  return text
    .replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/g, (run) => power(lowered(run)))
    .replace(/[−–]/g, "-").replace(/[×·⋅]/g, "*").replace(/[ \t\u00a0\u2009\u202f]+/g, " ")
    .replace(/^ | $/g, "");
}

// Gives { value, figures } in the unit that is asked, or { problem }. If other answers with commas
// could make the reader take its point for a mark of thousands, `safe` is a form that is immune.
function readNumber(typed, units) {
  const text = plainSigns(typed);
  const fraction = FRACTION.exec(text), number = !fraction && NUMBER.exec(text);
  if (typed.length > 100 || !(fraction || number)) return { problem: HOW };
  const [, sign] = fraction || number, unit = (fraction || number).at(-1);
  if (unit && !Object.hasOwn(units, unit)) {
    return { problem: /^[\p{L}°%]\D*\d?$/u.test(unit) ? "Type the number alone, in the unit shown." : HOW };
  }
  const read = fraction ? { value: fraction[2] / fraction[3], figures: 15 } : readDigits(number);
  if (read.problem) return read;
  const [scale, offset] = unit ? units[unit] : [1, 0];
  let value = sign === "-" ? -read.value : read.value;
  if (scale !== 1 || offset) value = Number((value * scale).toPrecision(14));
  if (offset) value = Number((value + offset).toFixed(9));
  return { value: value + 0, figures: read.figures, safe: read.safe && `${sign}${read.safe} ${unit}`.trim() };
}

function readDigits([, , grouped, mark, decimals = "", ...powers]) {
  const whole = grouped.replace(/\D/g, ""), power = powers.slice(0, 3).find(Boolean);
  if (mark === "," && (!decimals || grouped.includes(","))) return { problem: HOW };
  const digits = (whole + decimals).replace(/^0+/, ""), value = Number(`${whole}.${decimals}e${power ?? 0}`);
  if (value > 1e100 || (digits && value < 1e-100)) return { problem: "It is too large or too small." };
  const twoWays = /^[1-9]\d{0,2}$/.test(grouped) && decimals.length === 3 && !(power && whole.length === 1);
  if (twoWays && mark === ",") {
    return { problem: `Is it ${whole}.${decimals} or ${whole}${decimals}? Type the one you mean.` };
  }
  const safe = twoWays ? `${digits[0]}.${digits.slice(1)}e${Number(power ?? 0) + whole.length - 1}` : undefined;
  return { value, figures: Math.min(digits.length || 1, 15), safe };
}

// MathML, with every figure that was typed.
function numberMaths(value) {
  const size = Math.abs(Number(value.toPrecision(12))), sign = value < 0 ? '<mo form="prefix">−</mo>' : "";
  if (size === 0 || (size >= 1e-3 && size < 1e7)) {
    return `${sign}<mn>${String(size).replace(/^\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"))}</mn>`;
  }
  const [digits, power] = size.toExponential().split("e");
  return `${sign}<mn>${digits}</mn><mo>×</mo><msup><mn>10</mn><mn>${String(Number(power)).replace("-", "−")}</mn></msup>`;
}
