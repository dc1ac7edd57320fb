// An address's parameters. Long ones, such as a typed graph, go in its fragment: a browser never
// sends that to the server, which would refuse a long address, as would a proxy before it.

/** gunicorn takes 4,094 bytes by default, and nginx 8,192. */
export const MAX_QUERY = 2000;

/** @typedef {{search: string, hash: string}} Address */

/** @param {Address} address */
export const hasLongQuery = ({ hash }) => hash.includes("=");

/** @param {Address} address */
export const queryOf = (address) =>
  new URLSearchParams(address.search + (hasLongQuery(address) ? `&${address.hash.slice(1)}` : ""));

/**
 * Return the address of a page with these parameters.
 * @param {{pathname: string}} page
 * @param {URLSearchParams | string} query
 */
export const withQuery = ({ pathname }, query) =>
  `${pathname}${String(query).length > MAX_QUERY ? "#" : "?"}${query}`;

/**
 * Return an address with its own parameters and some more.
 * @param {Address & {pathname: string}} address
 * @param {Record<string, string>} more
 */
export const extended = (address, more = {}) =>
  withQuery(address, new URLSearchParams([...queryOf(address), ...Object.entries(more)]));
