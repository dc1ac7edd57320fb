// Estimates as the boundary page writes them: a share, and its interval in brackets.

const percent = (share, digits = 0) => `${(100 * share).toFixed(digits)}%`;

/** Return an estimate's interval in brackets. A single run has none. */
function interval(row, name, write) {
  const [low, high] = [row[`${name}_low`], row[`${name}_high`]];
  return low === null ? "" : ` (${write(low)} to ${write(high)})`;
}

export { percent, interval };
