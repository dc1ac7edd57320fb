// One tooltip for the page. It shows an element's `data-tip` on hover and on focus, and after a tap
// if the element is `.explained`: a tap on a button should only press it.
import { clamp } from "../core/arrays.js";
import { element } from "../core/dom.js";

const [DELAY_MS, GAP, MARGIN] = [350, 8, 6];
const tip = Object.assign(element("div", "tooltip"), { id: "tooltip", role: "tooltip" });
/** @type {HTMLElement | null} */
let owner = null;
let [timer, byTouch] = [0, false];

/** @param {EventTarget | null} target @returns {HTMLElement | null} */
const ownerOf = (target) => (target instanceof Element ? target.closest("[data-tip]") : null);

/** Put it on the owner's `data-side`, or else wherever there is room. */
function place() {
  if (!owner || !tip.isConnected) return;
  const { left, right, top, bottom } = owner.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = tip;
  const { clientWidth, clientHeight } = document.documentElement;
  const across = (/** @type {number} */ x) => clamp(x, MARGIN, clientWidth - width - MARGIN);
  const down = (/** @type {number} */ y) => clamp(y, MARGIN, clientHeight - height - MARGIN);
  const [x, y] = [across((left + right - width) / 2), down((top + bottom - height) / 2)];
  /** @type {Record<string, number[]>} */
  const sides = {
    top: [x, top - GAP - height],
    bottom: [x, bottom + GAP],
    left: [left - GAP - width, y],
    right: [right + GAP, y],
  };
  const places = [sides[owner.dataset.side ?? "top"], ...Object.values(sides), [x, y]];
  const fitting = places.find(([u, v]) => u === across(u) && v === down(v)) ?? [MARGIN, MARGIN];
  tip.style.translate = fitting.map((pixels) => `${Math.round(pixels)}px`).join(" ");
}

function open() {
  if (!owner?.isConnected) return;
  tip.textContent = owner.dataset.tip ?? "";
  owner.setAttribute("aria-describedby", tip.id);
  document.body.append(tip);
  place();
}

/** @param {HTMLElement | null} next */
function showFor(next, delay = 0) {
  if (next === owner) return;
  clearTimeout(timer);
  owner?.removeAttribute("aria-describedby");
  tip.remove();
  owner = next;
  if (next) timer = setTimeout(open, delay);
}

addEventListener("pointerdown", ({ target, pointerType }) => {
  byTouch = pointerType === "touch";
  const next = ownerOf(target);
  if (byTouch) showFor(next?.matches(".explained") ? next : null);
});
// After a tap, the browser reports a resting mouse as if it had come back. Only a move counts.
addEventListener("pointermove", ({ target, pointerType, buttons }) => {
  if (pointerType === "touch") return;
  byTouch = false;
  if (!buttons) showFor(ownerOf(target), tip.isConnected ? 0 : DELAY_MS);
});
addEventListener("pointerout", ({ relatedTarget }) => byTouch || relatedTarget || showFor(null));
addEventListener("focusin", ({ target }) => {
  if (target instanceof Element && target.matches(":focus-visible")) showFor(ownerOf(target));
});
addEventListener("focusout", ({ target }) => ownerOf(target) === owner && showFor(null));
addEventListener("keydown", ({ key }) => key === "Escape" && showFor(null));
addEventListener("scroll", place, true);
addEventListener("resize", place);
