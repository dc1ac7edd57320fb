// Stand in for the two functions of Dash that the scripts use to read and set props.

/** Return the props of these components, by their ids. A test may change them as a person would. */
export function mockDash(props) {
  globalThis.window = {
    dash_component_api: { getLayout: (id) => ({ props: props[id] }) },
    dash_clientside: { set_props: (id, changes) => Object.assign(props[id], changes) },
  };
  return props;
}
