// Prints the coefficient tables of native/math: each function interpolated at Chebyshev nodes
// in 256-bit fixed point, which is within a bit or so of the minimax polynomial.
const BITS = 256n;
const ONE = 1n << BITS;
const mul = (a, b) => (a * b) >> BITS;
const div = (a, b) => (a << BITS) / b;
const fixed = (x) => BigInt(Math.round(x * 2 ** 60)) << (BITS - 60n);
const factorial = (n) => (n < 2 ? 1n : BigInt(n) * factorial(n - 1));
const alternate = (k) => (k % 2 ? -ONE : ONE);

function taylor(term, z) {
  let sum = 0n;
  for (let k = 90; k >= 0; k--) sum = mul(sum, z) + term(k);
  return sum;
}

function interpolate(term, low, high, count) {
  const nodes = Array.from({ length: count }, (_, i) =>
    fixed((low + high + (high - low) * Math.cos((Math.PI * (i + 0.5)) / count)) / 2),
  );
  const c = nodes.map((z) => taylor(term, z));
  for (let j = 1; j < count; j++) {
    for (let i = count - 1; i >= j; i--) c[i] = div(c[i] - c[i - 1], nodes[i] - nodes[i - j]);
  }
  for (let j = count - 2; j >= 0; j--) {
    for (let i = j; i < count - 1; i++) c[i] -= mul(nodes[j], c[i + 1]);
  }
  return c.map((value) => Number(value) / Number(ONE));
}

const octant = (Math.PI / 4) ** 2;
const tables = {
  kSine: interpolate((k) => alternate(k + 1) / factorial(2 * k + 3), 0, octant, 6),
  kCosine: interpolate((k) => alternate(k) / factorial(2 * k + 4), 0, octant, 6),
  kArctangent: interpolate((k) => alternate(k + 1) / BigInt(2 * k + 3), 0, (Math.SQRT2 - 1) ** 2, 11),
  kLogarithm: interpolate((k) => (2n * ONE) / BigInt(2 * k + 3), 0, 0.0401, 7),
  kExponential: interpolate((k) => ONE / factorial(k + 2), -0.3466, 0.3466, 11),
};
for (const [name, values] of Object.entries(tables)) {
  console.log(`inline constexpr double ${name}[] = {${values.join(', ')}};`);
}
