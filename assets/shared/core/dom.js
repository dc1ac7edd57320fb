// Small helpers for the page. Text always goes in as text, never as markup.

const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

/** Return a labelled list of [value, title] pairs. A value may be of any type. */
function choice({ name, label, choices, value }, onChange) {
  const select = element("select", "", ...choices.map(([, title]) => new Option(title)));
  return element(
    "label",
    "",
    label,
    Object.assign(select, {
      name,
      selectedIndex: choices.findIndex(([candidate]) => candidate === value),
      onchange: () => onChange(choices[select.selectedIndex][0]),
    }),
  );
}

/** Put a file input in a label. It also reports the same file when it is chosen again. */
function addFileInput(id, onFile) {
  if (byId(id).querySelector("input")) return;
  const input = Object.assign(element("input", "unseen"), { type: "file" });
  input.addEventListener("change", () => {
    onFile(input.files[0]);
    input.value = "";
  });
  byId(id).append(input);
}

function setText(id, text) {
  const target = byId(id);
  if (target && target.textContent !== text) target.textContent = text;
}

/** Show a number. Its full precision goes in `data-value`, and its standard error in `data-error`. */
function setNumber(id, value, text, error = 0) {
  setText(id, text);
  byId(id).dataset.value = value ?? "";
  byId(id).dataset.error = error;
}

const hide = (id, hidden) => byId(id)?.toggleAttribute("hidden", hidden);

/** Fade results that belong to earlier settings, and keep them from being read or used. */
function markStale(selector, stale) {
  for (const part of document.querySelectorAll(selector))
    part.inert = part.classList.toggle("stale", stale);
}

function button(className, onclick, ...children) {
  return Object.assign(element("button", className, ...children), { type: "button", onclick });
}

/** Let the browser save a file. */
function save(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(element("a"), { href, download: name }).click();
  setTimeout(URL.revokeObjectURL, 60_000, href);
}

/** Set props on a Dash component. */
const setProps = (id, props) => window.dash_clientside.set_props(id, props);
const propsOf = (id) => window.dash_component_api.getLayout(id).props;

/** Return a function that asks for `work` to run once before the next frame. */
function oncePerFrame(work) {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      work();
    });
  };
}

/** Resolve with the first truthy result of `find`, for what React has yet to mount. */
async function mounted(find) {
  while (!find()) await new Promise((resolve) => setTimeout(resolve, 15));
  return find();
}

export {
  byId,
  element,
  shape,
  choice,
  addFileInput,
  setText,
  setNumber,
  hide,
  markStale,
  button,
  save,
  setProps,
  propsOf,
  oncePerFrame,
  mounted,
};
