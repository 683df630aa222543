// Marking one answer on its own, as examgen's marker does (marking/rules.py and diagnosis.py).

const within = (answer, key, tolerance) => Math.abs(answer - key) <= tolerance + 2e-11 * Math.max(Math.abs(key), tolerance);

// Gives null for a right answer, and otherwise the titles of the mistakes that would give it.
function mistakesIn(reading, check, unit) {
  if (typeof check.key === "string") return reading.value === check.key ? null : [];
  const values = check.points ? check.points.map(reading.at) : [reading.value];
  const share = reading.rounded ? check.tolerance : 1e-9;
  const tolerances = check.key.map((key) => (check.points ? share * Math.abs(key) + 1e-13 : check.tolerance));
  const isKeyTimes = (factor) => check.key.every((key, n) => within(values[n], factor * key, Math.abs(factor) * tolerances[n]));
  if (isKeyTimes(1)) return null;

  const titles = [], [key] = check.key;
  if (check.points || (key && reading.value)) {
    if (isKeyTimes(-1)) titles.push(DATA.sign);
    else if (!check.points && check.tolerance < 0.25 * Math.abs(key) && unitSlips(reading.value, key, unit).some(isKeyTimes)) titles.push(DATA.power);
  }
  const slack = check.points || !reading.value ? 0 : halfStep(reading.value, Math.max(reading.figures, 3));
  // Near its key, an answer could fit a mistake by chance, and so must fit it closely.
  const ratio = values[0] / key, isMultiple = check.key.every((key, n) => within(values[n] / key, ratio, 0.01 * ratio));
  const closely = isMultiple && ratio >= 0.69 && ratio <= 1.41 ? 0.35 : 1;
  for (const [title, mistaken] of check.mistakes) {
    const fits = check.key.every((key, n) => {
      const size = Math.abs(mistaken[n]), near = size * (key ? Math.min(tolerances[n] / Math.abs(key), 0.05) : 0.01);
      const allowance = Math.max(near, Math.min(3e-3 * Math.abs(key), 0.2 * size));
      return Math.abs(values[n] - mistaken[n]) <= closely * allowance + slack && allowance + slack < Math.abs(mistaken[n] - key);
    });
    if (fits && !titles.includes(title)) titles.push(title);
  }
  return titles;
}

function unitSlips(answer, key, unit) {
  const size = Math.log10(Math.abs(answer / key));
  const tens = Math.abs(size) > 0.5 && Math.abs(size) < 12.5 ? [10 ** Math.round(size)] : [];
  return /in|ft|si/.test(unit) ? [...tens, ...[12, 144, 25.4].flatMap((factor) => [factor, 1 / factor])] : tens;
}

function halfStep(value, figures) {
  return 0.5 * 10 ** (Math.floor(Math.log10(Math.abs(value)) + 1e-12) + 1 - figures);
}
