// Numbers as people read them. A missing number is a dash.

function number(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e10)
      ? value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e")
      : size >= 10 ** digits
        ? Math.round(value).toLocaleString("en")
        : String(Number(value.toPrecision(digits)));
  return text.replaceAll("-", "−");
}

/** Keep trailing zeros, so that a live number does not jump about. */
function steady(value, digits) {
  const plain = Math.abs(value) >= 1e-4 && Math.abs(value) < 10 ** (digits - 1);
  return plain ? value.toPrecision(digits).replace("-", "−") : number(value, digits);
}

/** Read a typed number of zero or more, with either decimal mark. "1,500" could be two things. */
function parse(text) {
  const plain = /^\+?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text.trim());
  return plain && !/^[1-9]\d{0,2},\d{3}$/.test(text.trim()) ? Number(text.replace(",", ".")) : NaN;
}

const percent = (share) => (Number.isFinite(share) ? `${number(100 * share, 3)}%` : "–");
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export { number, steady, parse, percent, counted };
