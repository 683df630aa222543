// Finding and opening the paper of one id. pages/sealing.py seals them.

const PRIMES = [];
for (let n = 2; PRIMES.length < 64; n++) if (PRIMES.every((prime) => n % prime)) PRIMES.push(n);
const ROUND_CONSTANTS = Int32Array.from(PRIMES, (prime) => (Math.cbrt(prime) % 1) * 2 ** 32);
const FIRST_STATE = Int32Array.from(PRIMES.slice(0, 8), (prime) => (Math.sqrt(prime) % 1) * 2 ** 32);
const utf8 = (text) => new TextEncoder().encode(text);

function sha256(message) {
  const padded = new Uint8Array((message.length + 72) & ~63), view = new DataView(padded.buffer);
  padded.set(message);
  padded[message.length] = 0x80;
  view.setUint32(padded.length - 4, message.length * 8);
  const state = FIRST_STATE.slice(), w = new Int32Array(64), turn = (x, n) => (x >>> n) | (x << (32 - n));
  for (let block = 0; block < padded.length; block += 64) {
    let [a, b, c, d, e, f, g, h] = state;
    for (let i = 0; i < 64; i++) {
      if (i < 16) {
        w[i] = view.getInt32(block + 4 * i);
      } else {
        const x = w[i - 15], y = w[i - 2];
        w[i] = w[i - 16] + (turn(x, 7) ^ turn(x, 18) ^ (x >>> 3)) + w[i - 7] + (turn(y, 17) ^ turn(y, 19) ^ (y >>> 10));
      }
      const first = h + (turn(e, 6) ^ turn(e, 11) ^ turn(e, 25)) + ((e & f) ^ (~e & g)) + ROUND_CONSTANTS[i] + w[i];
      const second = (turn(a, 2) ^ turn(a, 13) ^ turn(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      h = g; g = f; f = e; e = (d + first) | 0; d = c; c = b; b = a; a = (first + second) | 0;
    }
    [a, b, c, d, e, f, g, h].forEach((word, i) => (state[i] += word));
  }
  state.forEach((word, i) => view.setInt32(4 * i, word));
  return padded.subarray(0, 32);
}

function pbkdf2(password, salt, rounds, length) {
  const key = new Uint8Array(64), derived = new Uint8Array(length + 32);
  key.set(password.length > 64 ? sha256(password) : password);
  const [inner, outer] = [0x36, 0x5c].map((pad) => key.map((byte) => byte ^ pad));
  const after = (head, tail) => {
    const both = new Uint8Array(head.length + tail.length);
    both.set(head);
    both.set(tail, head.length);
    return both;
  };
  for (let at = 0, block = 1; at < length; at += 32, block++) {
    let link = after(salt, [block >>> 24, block >>> 16, block >>> 8, block]);
    for (let round = 0; round < rounds; round++) {
      link = sha256(after(outer, sha256(after(inner, link))));
      link.forEach((byte, i) => (derived[at + i] ^= byte));
    }
  }
  return derived.subarray(0, length);
}

// Null if no paper has this id.
async function unsealed(id) {
  const loose = id.normalize("NFKC").replace(/\s/g, "").toLowerCase().replace(/^0+/, "");
  for (const password of [`loose:${loose}`, `exact:${id.trim()}`]) {
    const key = pbkdf2(utf8(password), utf8(DATA.salt), DATA.rounds, 32);
    const tag = [...pbkdf2(key, utf8("tag"), 1, 12)].map((byte) => byte.toString(16).padStart(2, "0"));
    const text = DATA.papers[tag.join("")];
    if (!text) continue;
    const bytes = fromBase64(text), stream = pbkdf2(key, bytes.subarray(0, 8), 1, bytes.length - 8);
    return unpacked(stream.map((byte, i) => byte ^ bytes[i + 8]));
  }
  return null;
}
