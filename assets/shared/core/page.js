// What a page hands to the shared scripts. They know a page only through this.
import { state, watchEarly } from "./state.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {Record<string, (value?: any) => unknown>} Actions */

/**
 * @typedef {object} Page
 * @property {() => unknown} [attach] What it does once, when Dash has drawn it.
 * @property {Actions} [actions] What its own buttons do, by their `data-action`.
 * @property {(action: string) => boolean} [forbids] Whether an action must do nothing now.
 * @property {Record<string, Figure>} [figures] Those of its Export menu, beside the graph.
 * @property {() => object} [script] The fields from which Python writes the script of its numbers.
 */

/** @typedef {(format: string) => Blob | Promise<Blob>} Figure Makes a "png" or an "svg" file. */

/**
 * @typedef {object} Export A file that a page can save.
 * @property {string} ending What follows the graph's name in the file's.
 * @property {() => Blob | Promise<Blob>} make
 */

/**
 * @typedef {object} Pictured What a saved figure shows. A key or a fact that is false is left out.
 * @property {any[]} [views] One for each pane and its legend. By default, the current view.
 * @property {Partial<Record<"centre" | "diamond" | "ring" | "cross", unknown>>} [keys] What each
 *   mark means.
 * @property {unknown[]} [facts] Short texts for the last line.
 */

/**
 * A page that shows a graph gives these as well.
 * @typedef {object} GraphPage
 * @property {(scene: any) => State} open Its state for a new graph.
 * @property {(scene: any) => unknown} [opened] Called once a graph is shown, or has failed.
 * @property {() => any} view The current view, as graph/colouring.js describes it.
 * @property {(node: number) => [string, unknown][]} facts The rows of the hover card.
 * @property {() => {history?: any, paint?: (before: number, amount: number) => number}} medium
 *   What undo steps through, and what a stroke does.
 * @property {() => unknown} [showPainting] Leave a view that would hide a change to the painting.
 * @property {() => string} [presetDistance] The distance for presets, if not the usual one.
 * @property {Record<string, (start: any) => any>} [tools] Its own, as in paint/tools.js.
 * @property {Record<string, string>} [keys] The action of each of its own shortcuts.
 * @property {(key: string) => (() => unknown) | false | undefined} [onTheGraph] What a key does
 *   while the graph has the focus. Undefined leaves it to paint.
 * @property {string[]} kept The keys, beside its controls, that a reload and a workspace restore.
 * @property {string[]} [fleeting] Those of them that a visit to another page ends.
 * @property {string[]} [restoredLater] Those of them that `restore` sets, when it can.
 * @property {(settings: State) => unknown} [restore] Called after settings have been applied.
 * @property {Record<string, (text: string, key: string) => unknown>} [addressed] How to read each
 *   setting that an address can name.
 * @property {() => Record<string, string>} [address] What it keeps in the address as one works.
 * @property {(scene: any) => number} [editionOf] Which stop on a trail of edits a graph is.
 * @property {(files: File[], target: EventTarget | null) => boolean} [takesDrop] Whether it has
 *   taken dropped files for its own. Otherwise they are a graph.
 * @property {(kind: string) => Export} [exportOf] The entries of its Export menu that are no
 *   workspace, figure or `script`.
 * @property {() => Pictured} [pictured] What that picture shows.
 */

/** @type {Page & Partial<GraphPage>} */
let current = {};

export const page = () => current;

/** @param {typeof current} definition */
export const setPage = (definition) => (current = definition);

/** Whether Dash has drawn the page, and its graph has come if it shows one. */
export const isReady = () => Boolean(state.page && (state.scene || !current.open));

/**
 * The `watch` of a page's scripts. These watchers run before the shared ones, which so find
 * whatever the page derives from a change.
 * @param {string[]} keys
 * @param {() => unknown} watcher
 */
export const watch = (keys, watcher) => watchEarly(keys, watcher, isReady);

export const showPainting = () => current.showPainting?.();
