// Keep an explanation open after a tap, until the next tap elsewhere. A tap opens it by a simulated
// hover, which the browser takes back at once if a real mouse rests elsewhere on the page.

/** @type {Element | null} */
let tapped = null;

/** @param {PointerEvent} event */
function note({ target, pointerType }) {
  const byTouch = pointerType !== "mouse" && target instanceof Element;
  tapped = byTouch ? target.closest(".explained") : null;
}

/** @param {MouseEvent} event */
function shield(event) {
  if (tapped && event.target instanceof Node && event.target.contains(tapped))
    event.stopPropagation();
}

document.addEventListener("pointerdown", note, true);
document.addEventListener("mouseleave", shield, true);
