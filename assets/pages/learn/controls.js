// A lesson's controls. Each has a `sync`, which makes it show the lesson's state.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";

export const lessonControls = (desk) => {
  const { element } = dom;
  const FRAME_MS = 1100;

  /** `range` may be a function, where the slider's ends depend on the figure. */
  function slider(label, range, read, write) {
    const input = Object.assign(element("input"), { type: "range", ariaLabel: label });
    const shown = element("b");
    const sync = () => {
      const [min, max, step = 1] = typeof range === "function" ? range() : range;
      Object.assign(input, { min, max, step }, { value: read() });
      shown.textContent = format.number(read());
    };
    input.oninput = () => write(input.valueAsNumber);
    return Object.assign(element("label", "dial", element("span", "", label), input, shown), {
      sync,
    });
  }

  const setting = (label, key, range) =>
    slider(
      label,
      range,
      () => desk.state[key],
      (value) => desk.change({ [key]: value }),
    );

  function choice(label, key, titles, choose = (value) => desk.change({ [key]: value })) {
    const names = Object.keys(titles);
    const buttons = names.map((name) => dom.button("button", () => choose(name), titles[name]));
    const sync = () => buttons.forEach((b, i) => (b.ariaPressed = names[i] === desk.state[key]));
    const group = element("div", "options", ...buttons);
    return Object.assign(group, { role: "group", ariaLabel: label, sync });
  }

  const button = (title, act) => dom.button("button", () => act(), title);
  const reset = () => button("Start again", desk.reset);

  /** Return the choice between adding and removing, and what a tap then does to `state[key]`. */
  function brush(key) {
    const titles = { add: "Add paint", remove: "Remove paint" };
    const control = choice("A tap will", "tool", titles, (tool) => desk.adjust({ tool }));
    control.title = "Shift-click or Delete also removes paint";
    function dab(node, erases) {
      const mass = desk.state[key];
      const by = erases || desk.state.tool === "remove" ? -1 : 1;
      desk.change({ [key]: mass.with(node, Math.max(0, mass[node] + by)) });
    }
    return { control, dab };
  }

  /** Return Play, Step and a slider for `state[key]`, and `go`, which pauses at a frame. */
  function player(label, key, range) {
    let timer = null;
    const atEnd = () => desk.state[key] >= range()[1];
    function pause() {
      clearInterval(timer);
      timer = null;
    }
    function advance() {
      const frame = atEnd() ? range()[0] : desk.state[key] + 1;
      if (frame >= range()[1]) pause();
      desk.adjust({ [key]: frame });
    }
    function toggle() {
      if (timer) return (pause(), desk.adjust({}));
      timer = setInterval(() => (play.isConnected ? advance() : pause()), FRAME_MS);
      advance();
    }
    const go = (frame) => (pause(), desk.adjust({ [key]: frame }));
    const play = dom.button("button primary play", toggle);
    play.sync = () => (play.textContent = timer ? "Pause" : "Play");
    const step = button("Step", () => (pause(), advance()));
    return { controls: [play, step, slider(label, range, () => desk.state[key], go)], go, pause };
  }

  return { slider, setting, choice, button, reset, brush, player };
};
