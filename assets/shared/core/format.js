// Numbers as people read them. A missing number is a dash.

/** Put commas between thousands. The first call of `toLocaleString` would hold a page for 20 ms. */
const grouped = (whole) => `${whole}`.replace(/\B(?=(\d{3})+$)/g, ",");

function number(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e10)
      ? value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e")
      : size >= 10 ** digits
        ? grouped(Math.round(value))
        : String(Number(value.toPrecision(digits)));
  return text.replaceAll("-", "−");
}

/** Keep trailing zeros, so that a live number does not jump about. */
function steady(value, digits) {
  const plain = Math.abs(value) >= 1e-4 && Math.abs(value) < 10 ** (digits - 1);
  return plain ? value.toPrecision(digits).replace("-", "−") : number(value, digits);
}

const exponent = (value) => Math.floor(Math.log10(Math.abs(value)));

/** Return a number whose last digit stands for 10 ** last. */
function downTo(value, last) {
  const rounded = Math.round(value / 10 ** last) * 10 ** last || 0;
  const size = Math.abs(rounded);
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e10)
      ? rounded.toExponential(Math.min(Math.max(exponent(size) - last, 0), 15)).replace("e+", "e")
      : rounded.toLocaleString("en", { minimumFractionDigits: Math.min(Math.max(-last, 0), 15) });
  return text.replaceAll("-", "−");
}

/** Return an estimate down to the second digit of its error, or an exact value to `digits`. */
function withError(value, error, digits = 4) {
  if (!error || !Number.isFinite(value)) return number(value, digits);
  const last = exponent(error) - 1;
  return `≈ ${downTo(value, last)} ± ${downTo(error, last)}`;
}

/** Read a typed number of zero or more, with either decimal mark. "1,500" could be two things. */
function parse(text) {
  const plain = /^\+?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text.trim());
  return plain && !/^[1-9]\d{0,2},\d{3}$/.test(text.trim()) ? Number(text.replace(",", ".")) : NaN;
}

const percent = (share) => (Number.isFinite(share) ? `${number(100 * share, 3)}%` : "–");
const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export { number, steady, withError, parse, percent, counted };
