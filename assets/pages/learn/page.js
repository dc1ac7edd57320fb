// The Learn page: show the part that the anchor names, and keep its figure in step with Python.
import * as dom from "../../shared/core/dom.js";
import { extended } from "../../shared/core/query.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import * as jobs from "../../shared/server/jobs.js";
import { keep, kept, startStandalone } from "../../shared/frame/standalone.js";
import { lessonControls } from "./controls.js";
import * as learn from "./learn.js";
import { lessons } from "./lessons.js";
import { asFile } from "./picture.js";

const { byId, element } = dom;
const all = (selector) => [...document.querySelectorAll(`.learn ${selector}`)];
const PICTURED = ["lesson-numbers", "lesson-remark", "lesson-panes", "lesson-keys"];
const desks = {};
let [job, anchor, shown] = [null, null, null];

/** Return a lesson's state and the ways to change it. The tab keeps the state. */
function deskFor(name) {
  const desk = {
    /** Change what Python needs to know. */
    change(changes) {
      Object.assign(desk.state, changes);
      sync();
      job.run("lesson", { ...desk.state, part: anchor });
    },
    /** Change only how the figure is shown. */
    adjust(changes) {
      Object.assign(desk.state, changes);
      accept(name, { ...desk.accepted, ...changes });
      draw();
    },
    reset: () => desk.change(desk.start),
  };
  const { start, parts } = lessons[name](desk, lessonControls(desk));
  const state = { ...start, ...kept().lessons?.[name] };
  return Object.assign(desk, { start, parts, state, accepted: { ...state } });
}

function accept(name, state) {
  desks[name].accepted = state;
  keep({ part: anchor, lessons: { ...kept().lessons, [name]: state } });
}

const sync = () => shown?.part.controls.forEach((control) => control.sync?.());
const freeze = (inert) => (byId("lesson-panes").inert = byId("lesson-controls").inert = inert);

/** A string is a sign between two numbers. */
function readout(item) {
  if (typeof item === "string") return element("span", "sign", item);
  const [name, label, value, text = format.steady(learn.settled(value), 4), kind = ""] = item;
  const number = element("b", kind, text);
  number.id = `lesson-${name}`;
  number.dataset.value = value;
  return element("div", "readout", element("span", "", label), number);
}

/** Moving an element would take its focus away. */
function fill(id, children) {
  const holder = byId(id);
  for (const child of [...holder.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, i) => {
    if (holder.children[i] !== child) holder.insertBefore(child, holder.children[i] ?? null);
  });
}

function draw() {
  if (!shown) return;
  const { part, figure } = shown;
  const { numbers, remark, keys, address = figure.address } = part.show(figure, shown.fields);
  byId("lesson-numbers").replaceChildren(...numbers.map(readout));
  byId("lesson-keys").replaceChildren(...keys);
  dom.setText("lesson-remark", remark);
  byId("lesson-open").href = extended(new URL(address, location.href));
  const elsewhere = address.startsWith("./covariance");
  dom.setText("lesson-open", elsewhere ? "Open in Covariance" : "Open in the explorer");
  sync();
}

function receive({ figure, error }, fields) {
  if (fields.part !== anchor) return;
  const [name, key] = anchor.split("/");
  const desk = desks[name];
  // Without a figure there are no controls, and only a person may give up what was kept.
  dom.hide("lesson-mending", !error || Boolean(shown));
  if (error) {
    Object.assign(desk.state, desk.accepted);
    return sync();
  }
  accept(name, { ...fields });
  shown = { part: desk.parts[key], figure, fields };
  byId("bench").dataset.showing = anchor;
  fill("lesson-panes", shown.part.panes);
  fill("lesson-controls", shown.part.controls);
  freeze(false);
  draw();
}

function follow() {
  const anchors = all("[data-part]").map((text) => text.dataset.part);
  const asked = location.hash.slice(1) || (anchor ? "" : kept().part);
  const place = Math.max(
    0,
    anchors.findIndex((each) => `${each}/`.startsWith(`${asked}/`)),
  );
  anchor = anchors[place];
  keep({ ...kept(), part: anchor });
  const [name] = anchor.split("/");
  for (const text of all("[data-lesson]")) text.hidden = text.dataset.lesson !== name;
  for (const text of all("[data-part]")) text.hidden = text.dataset.part !== anchor;
  for (const link of all(":is(#lessons, .lesson-tabs) a"))
    link.ariaCurrent = [`#${name}`, `#${anchor}`].includes(link.hash) ? "step" : null;
  for (const [id, other] of [
    ["lesson-back", anchors[place - 1]],
    ["lesson-next", anchors[place + 1]],
  ]) {
    dom.hide(id, !other);
    byId(id).href = `#${other ?? anchor}`;
  }
  scrollTo(0, 0);
  // The last figure stays until the next one comes, but must not be touched.
  shown = null;
  freeze(true);
  (desks[name] ??= deskFor(name)).change({});
}

function attach() {
  job = jobs.make("lesson", receive, { showsSuperseded: true });
  addEventListener("hashchange", follow);
  follow();
}

watch(["theme"], draw);

function required() {
  if (!shown) throw new Error("There is no figure yet.");
  return shown;
}
const openDesk = () => desks[anchor.split("/")[0]];

startStandalone({
  attach,
  script: () => required().fields,
  figures: { lesson: (format) => required() && asFile(format, PICTURED.map(byId)) },
  actions: { "try-again": () => openDesk().change({}), "start-again": () => openDesk().reset() },
});
