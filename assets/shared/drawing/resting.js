// Cytoscape asks for every frame for as long as it lives, which keeps an idle tab busy. It has no
// setting for that, but its loop ends in a frame where the renderer says that it is destroyed, and
// any change to the graph starts a loop if there is none.

// Cytoscape sharpens its picture in the frames after a redraw.
const QUIET_FRAMES = 30;

/** @param {any} renderer */
export function restWhenIdle(renderer) {
  let [quiet, isEnding] = [0, false];

  function end() {
    isEnding = !renderer.destroyed && !renderer.requestedFrame;
    if (isEnding) renderer.destroyed = true;
  }

  function revive() {
    if (isEnding) Object.assign(renderer, { destroyed: false, renderLoopStarted: false });
  }

  renderer.beforeRender((/** @type {boolean} */ willDraw) => {
    quiet = willDraw ? 0 : quiet + 1;
    if (quiet < QUIET_FRAMES) return;
    // These two come just before and just after the loop's next turn, so no change is missed.
    requestAnimationFrame(end);
    queueMicrotask(() => requestAnimationFrame(revive));
  }, 0);
}
