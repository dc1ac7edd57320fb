// Follow a painting under the geodesic distance. A change of mass at a node adds a multiple of that
// node's row of D to D × masses, so paths are found only from the nodes that the brush touches.
import * as arrays from "../../../shared/core/arrays.js";

export const paths = ({ starts, neighbours, lengths }) => {
  const { sum, where } = arrays;
  const BUDGET_MS = 12;
  const MOST_CELLS = 12_000_000;
  const size = starts.length - 1;
  const equalLengths = lengths.every((length) => length === lengths[0]);
  const [queue, keys] = [new Int32Array(lengths.length + 1), new Float64Array(lengths.length + 1)];
  const [known, products] = [new Float64Array(size), new Float64Array(size)];
  const [rows, seen] = [new Map(), new Uint8Array(size)];
  let mostMass = 0;

  function breadthFirst(source, away) {
    queue[0] = source;
    seen.fill(0)[source] = 1;
    for (let next = 0, count = 1; next < count; next++) {
      const node = queue[next];
      const further = away[node] + lengths[0];
      for (let k = starts[node], end = starts[node + 1]; k < end; k++) {
        const other = neighbours[k];
        if (seen[other]) continue;
        seen[other] = 1;
        away[other] = further;
        queue[count++] = other;
      }
    }
  }

  /** Dijkstra's method. `queue` and `keys` are a binary heap, which may hold a node twice. */
  function nearestFirst(source, away) {
    let count = 1;
    [queue[0], keys[0]] = [source, 0];
    const put = (at, node, key) => ((queue[at] = node), (keys[at] = key));
    while (count) {
      const node = queue[0];
      const key = keys[0];
      let at = 0;
      count -= 1;
      for (let child = 1; child < count; at = child, child = 2 * at + 1) {
        if (child + 1 < count && keys[child + 1] < keys[child]) child += 1;
        if (keys[child] >= keys[count]) break;
        put(at, queue[child], keys[child]);
      }
      put(at, queue[count], keys[count]);
      if (key > away[node]) continue;
      for (let k = starts[node]; k < starts[node + 1]; k++) {
        const further = key + lengths[k];
        if (further >= away[neighbours[k]]) continue;
        away[neighbours[k]] = further;
        for (at = count++; at && keys[(at - 1) >> 1] > further; at = (at - 1) >> 1)
          put(at, queue[(at - 1) >> 1], keys[(at - 1) >> 1]);
        put(at, neighbours[k], further);
      }
    }
  }

  function rowOf(source) {
    if (rows.has(source)) return rows.get(source);
    const row = new Float64Array(size).fill(Infinity);
    row[source] = 0;
    (equalLengths ? breadthFirst : nearestFirst)(source, row);
    for (let node = 0; node < size; node++) row[node] *= row[node];
    if (rows.size * size > MOST_CELLS) rows.delete(rows.keys().next().value);
    return rows.set(source, row).get(source);
  }

  /** Start from what Python found, so that a large painting needs no paths here. */
  function adopt(mass, itsProducts) {
    known.set(mass);
    products.set(itsProducts);
    mostMass = sum(mass);
  }

  function follow(mass) {
    const deadline = performance.now() + BUDGET_MS;
    let changed = where(mass, (value, node) => value !== known[node]);
    const carriers = where(mass, Boolean);
    // Start afresh where that is less work, or where mostly rounding would be left over.
    if (carriers.length < changed.length || sum(mass) < 1e-4 * mostMass) {
      adopt(known.fill(0), products.fill(0));
      changed = carriers;
    }
    // A row that is at hand costs next to nothing, so those go first.
    changed.sort((a, b) => rows.has(b) - rows.has(a));
    let done = 0;
    for (; done < changed.length && (!done || performance.now() < deadline); done++) {
      const source = changed[done];
      const [row, added] = [rowOf(source), mass[source] - known[source]];
      for (let node = 0; node < size; node++) products[node] += added * row[node];
      known[source] = mass[source];
    }
    mostMass = Math.max(mostMass, sum(known));
    return { mass: done === changed.length ? mass : known, products };
  }

  return { follow, adopt };
};
