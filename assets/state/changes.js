// How the state changes, as pure functions. The schema is that of hotruss_dashboard/scenes/state.py.
/**
 * @typedef {Record<string, Rule>} Schema
 * @typedef {Partial<State>} Change
 */

/**
 * @param {unknown} a
 * @param {unknown} b
 */
export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/**
 * @param {Schema} schema
 * @param {string[]} fields
 * @returns {any}
 */
export const defaults = (schema, fields = Object.keys(schema)) =>
  Object.fromEntries(fields.map((field) => [field, schema[field].default]));

/**
 * The fields that make a scene.
 * @param {Schema} schema
 * @param {Change} state
 * @returns {Change}
 */
export const sceneFields = (schema, state) =>
  Object.fromEntries(Object.entries(state).filter(([field]) => schema[field].scene));

/**
 * The state after a change, with all that follows from it.
 * @param {Schema} schema
 * @param {State} state
 * @param {Change} change
 * @returns {State}
 */
export function changed(schema, state, change) {
  const tied = change.tied ?? (state.tied && !("h" in change));
  const next = { ...state, ...change, tied, ...(tied && { h: change.tau ?? state.tau }) };
  const outdated = differences(state, next).flatMap((field) => schema[field].resets ?? []);
  const resets = defaults(
    schema,
    outdated.filter((field) => !(field in change)),
  );
  return differences(next, resets).length ? changed(schema, state, { ...resets, ...change }) : next;
}

/**
 * One change after another that is still waiting.
 * @param {Schema} schema
 * @param {Change} first
 * @param {Change} second
 */
export function combined(schema, first, second) {
  const outdated = Object.keys(second).flatMap((field) => schema[field].resets ?? []);
  if ("h" in second) outdated.push("tied");
  return { ...Object.fromEntries(Object.entries(first).filter(([field]) => !outdated.includes(field))), ...second };
}

/**
 * Whether a change that was chosen in one state means something else in another. It does if it gives a value,
 * such as a node's index or a component's number, to a field that the step between the two states resets.
 * @param {Schema} schema
 * @param {State} chosenIn
 * @param {State} now
 * @param {Change} change
 */
export function isOutdated(schema, chosenIn, now, change) {
  if ("graph" in change) return false; // it says itself what it speaks of
  const outdated = new Set();
  /** @param {string} field */
  const addResets = (field) =>
    schema[field].resets?.forEach((other) => {
      outdated.add(other);
      addResets(other);
    });
  const restated = "tau" in change && now.tied ? ["h", ...Object.keys(change)] : Object.keys(change);
  for (const field of differences(chosenIn, now)) {
    if (schema[field].scene && !restated.includes(field)) addResets(field);
  }
  return Object.entries(change).some(([field, value]) => outdated.has(field) && !same(value, schema[field].default));
}

/**
 * The state with a k and a colouring that the scene has.
 * @param {State} state
 * @param {Scene} scene
 * @returns {State}
 */
export function fitted(state, { levels, opening, legend }) {
  const k = levels.find((level) => level >= (state.k ?? opening)) ?? levels[levels.length - 1];
  return { ...state, k, color: legend.attribute || null };
}

/**
 * Selecting a node alone, or adding it, or taking it out again.
 * @param {Schema} schema
 * @param {State} state
 * @param {number} index
 * @param {boolean} isAdding
 * @returns {Change}
 */
export function selecting(schema, { nodes }, index, isAdding) {
  const toggled = nodes.includes(index) ? nodes.filter((node) => node !== index) : [...nodes, index];
  return { nodes: isAdding ? toggled.slice(-(schema.nodes.count?.[1] ?? 0)) : [index], edge: null };
}

/**
 * A node that is dropped at a new place. The address has room for only so many.
 * @param {State} state
 * @param {Name} node
 * @returns {Change}
 */
export function moving({ moved }, { index, x, y }) {
  const others = (moved?.split(",") ?? []).filter((move) => !move.startsWith(`${index}:`));
  return { moved: [...others, `${index}:${Math.round(x)}:${Math.round(y)}`].slice(-250).join(",") };
}

/**
 * @param {any} before
 * @param {any} after
 */
export const differences = (before, after) => Object.keys(after).filter((field) => !same(before[field], after[field]));
