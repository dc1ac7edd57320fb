// Small helpers for the page. Text always goes in as text, never as markup.
graphvar.dom = (() => {
  const byId = (id) => document.getElementById(id);

  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
  }

  function setText(id, text) {
    const target = byId(id);
    if (target && target.textContent !== text) target.textContent = text;
  }

  /** Set props on a Dash component. */
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);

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

  return { byId, element, setText, setProps, oncePerFrame, mounted };
})();
