// Cytoscape draws the graph itself. Any restyle there redraws every link, so whatever changes
// with the painting or the view is drawn above it, by overlay.js.
graphvar.cytoscape = (() => {
  const { state, arrays, camera, dom, theme } = graphvar;
  // With more links than this, a redraw takes longer than a frame.
  const QUICK_LINKS = 600;
  const MOST_WRITTEN_WEIGHTS = 16;
  const HEAVIEST_WIDTH = 3.5;
  const SETTLE_MS = 140;
  let cy = null;
  let nodes = null;
  let timer = null;
  let syncing = false;
  let styled = "";

  async function attach() {
    cy = await dom.mounted(() => window.cy?.container() === dom.byId("graph") && window.cy);
    // dash-cytoscape answers these events by copying every element back into its props, and then
    // adds them a second time. Without its listeners, the elements are ours to manage.
    cy.off("add remove dragfree viewport resize");
    cy.on("viewport", () => syncing || camera.moveTo(cy.zoom(), cy.pan().x, cy.pan().y));
  }

  /** Return how heavy each link looks, from 0 to 1, its width, and whether weights are written. */
  function linkStyle() {
    const logs = state.scene.links.weight.map(Math.log);
    const [lightest, heaviest] = [arrays.min(logs), arrays.max(logs)];
    const heft = (i) => (heaviest > lightest ? (logs[i] - lightest) / (heaviest - lightest) : 0);
    return {
      heft,
      widthOf: (i) => linkWidth() * (1 + (HEAVIEST_WIDTH - 1) * heft(i)),
      spelledOut: heaviest > lightest && logs.length <= MOST_WRITTEN_WEIGHTS,
    };
  }

  function load() {
    const { id, labels, x, y, links } = state.scene;
    const name = (kind, i) => `${kind}${i}-${id.slice(0, 8)}`;
    const { heft, spelledOut } = linkStyle();
    cy.batch(() => {
      cy.elements().remove();
      nodes = cy.add(
        labels.map((label, i) => ({
          group: "nodes",
          data: { id: name("n", i), label },
          position: { x: x[i], y: y[i] },
        })),
      );
      cy.add(
        links.weight.map((weight, i) => ({
          group: "edges",
          data: {
            id: name("e", i),
            source: name("n", links.from[i]),
            target: name("n", links.to[i]),
            weight,
            heft: heft(i),
            ...(spelledOut && { text: graphvar.format.number(weight) }),
          },
        })),
      );
      camera.fit();
    });
  }

  /** Return the width of the lightest link, in pixels. */
  function linkWidth() {
    return arrays.clamp(camera.radius / 6, 0.6, 1.5);
  }

  /** Links that cover one another are paler, or they would merge into a dark patch. */
  function linkColour() {
    const [links, nodes] = [state.scene.links.from.length, state.scene.x.length];
    return links > 1000 && links > 3 * nodes ? "link-in-a-crowd" : "link";
  }

  function restyle() {
    const key = [camera.zoom, camera.radius, state.theme, linkColour()].join();
    if (key === styled) return;
    styled = key;
    const [width, dot] = [linkWidth() / camera.zoom, camera.radius / camera.zoom];
    const edge = {
      "curve-style": "haystack",
      "haystack-radius": 0,
      "line-color": theme.value(linkColour()),
      width: `mapData(heft, 0, 1, ${width}, ${HEAVIEST_WIDTH * width})`,
    };
    const text = {
      label: "data(text)",
      color: theme.value("muted"),
      "font-size": 12 / camera.zoom,
      "font-family": "sans-serif",
      "text-background-color": theme.value("canvas"),
      "text-background-opacity": 1,
      "text-background-padding": 3 / camera.zoom,
    };
    const node = { width: dot, height: dot, "background-color": theme.value("blank") };
    cy.style([
      { selector: "node", style: node },
      { selector: "edge", style: edge },
      { selector: "edge[text]", style: text },
    ]);
  }

  function sync() {
    clearTimeout(timer);
    syncing = true;
    cy.container().style.transform = "";
    cy.resize();
    cy.viewport({ zoom: camera.zoom, pan: { x: camera.x, y: camera.y } });
    restyle();
    syncing = false;
  }

  // During a gesture on a large graph, the last picture is slid and stretched, not redrawn.
  camera.onMove((byVisitor) => {
    if (!byVisitor || state.scene.links.from.length <= QUICK_LINKS) return sync();
    const ratio = camera.zoom / cy.zoom();
    const [x, y] = [camera.x - ratio * cy.pan().x, camera.y - ratio * cy.pan().y];
    cy.container().style.transform = `translate(${x}px, ${y}px) scale(${ratio})`;
    clearTimeout(timer);
    timer = setTimeout(sync, SETTLE_MS);
  });

  /** Put a node at a point of the screen. */
  function moveNode(node, point) {
    const position = {
      x: (point.x - camera.x) / camera.zoom,
      y: (point.y - camera.y) / camera.zoom,
    };
    [state.scene.x[node], state.scene.y[node]] = [position.x, position.y];
    nodes[node].position(position);
    graphvar.overlay.redraw();
  }

  graphvar.watch(["scene"], load);
  graphvar.watch(["theme"], restyle);
  return { attach, moveNode, linkWidth, linkColour, linkStyle };
})();
