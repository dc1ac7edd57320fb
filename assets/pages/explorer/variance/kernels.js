// Multiply by the squared distances D, from the numbers that graphvar/web/shared/kernels.py sends.
// Each kind here returns a function from masses to D × masses; paths.js has the geodesic one.
import * as arrays from "../../../shared/core/arrays.js";
import * as server from "../../../shared/server/server.js";
import { paths } from "./paths.js";

const { dot, sum } = arrays;
const TYPES = { float64: Float64Array, int32: Int32Array };

const KINDS = {
  // Ωm = d Σm + d·m − 2 Gm, with Gm from one pass down the sparse factor and one back up.
  factor:
    ({ toGround, order, pivots, starts, receivers, shares }) =>
    (mass) => {
      const held = new Float64Array(order.length + 1);
      for (let i = 0; i < order.length; i++) held[i] = mass[order[i]];
      for (let i = 0; i < order.length; i++) {
        const own = held[i];
        if (own === 0) continue;
        for (let k = starts[i], end = starts[i + 1]; k < end; k++)
          held[receivers[k]] += shares[k] * own;
      }
      held[order.length] = 0;
      const [total, mean] = [sum(mass), dot(toGround, mass)];
      const products = new Float64Array(mass.length);
      for (let i = 0; i < mass.length; i++) products[i] = toGround[i] * total + mean;
      for (let i = order.length - 1; i >= 0; i--) {
        let own = held[i] / pivots[i];
        for (let k = starts[i], end = starts[i + 1]; k < end; k++)
          own += shares[k] * held[receivers[k]];
        held[i] = own;
        products[order[i]] -= 2 * own;
      }
      return products;
    },

  points:
    ({ points }) =>
    (mass) => {
      const [dimensions, total] = [points.length / mass.length, sum(mass)];
      const toMean = new Float64Array(mass.length);
      for (let axis = 0; axis < dimensions; axis++) {
        const along = mass.map((_, node) => points[node * dimensions + axis]);
        const mean = dot(along, mass) / total;
        along.forEach((value, node) => (toMean[node] += (value - mean) ** 2));
      }
      const spread = dot(toMean, mass);
      return toMean.map((squared) => squared * total + spread);
    },
};

/**
 * Return null where the server has to do the work, and otherwise {follow, adopt}. `follow(mass)`
 * gives {mass, products}, for the nearest painting that could be reached in the time of a frame.
 * A kernel that `isDirect` always reaches the painting itself.
 */
async function load(graphId, distance) {
  const response = await server.request(`graphs/${graphId}/kernel/${distance}`);
  const { kind, arrays } = JSON.parse(response.headers.get("X-Kernel"));
  const buffer = await response.arrayBuffer();
  const numbers = {};
  let offset = 0;
  for (const [name, type, length] of arrays) {
    numbers[name] = new TYPES[type](buffer, offset, length);
    offset += numbers[name].byteLength;
  }
  if (kind === "paths") return paths(numbers);
  const times = KINDS[kind]?.(numbers);
  if (!times) return null;
  return { follow: (mass) => ({ mass, products: times(mass) }), adopt() {}, isDirect: true };
}

export { load };
