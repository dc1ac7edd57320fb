// Fetch a large library when it is first needed. graphvar/web/server/bundles.py lists them.

/** @type {Record<string, Promise<any> | undefined>} */
const loading = {};
const UNREACHABLE = "A part of the page could not be fetched. Check the connection, and try again.";

/**
 * Resolve with what a library puts in `window`. After a failure, the next call tries again.
 * @param {"dash_ag_grid"} name
 */
export const library = (name) =>
  (loading[name] ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = document.querySelector(`[data-library=${name}]`)?.getAttribute("data-src") ?? "";
    script.onload = () => resolve(/** @type {any} */ (window)[name]);
    script.onerror = () => {
      delete loading[name];
      reject(new Error(UNREACHABLE));
    };
    document.body.append(script);
  }));
