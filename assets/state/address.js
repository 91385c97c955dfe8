// The state as a query string and back, as pure functions.
import { query } from "../lib/requests.js";
import { defaults, same } from "./changes.js";

/**
 * The value that a text spells, or undefined if the rule forbids it.
 * @param {Rule} rule
 * @param {string} text
 */
function valueOf({ kind, span: [least, most] = [0, 0], count: [fewest, largest] = [1, 1] }, text) {
  if (kind === "text") return text;
  if (kind === "flag") return text === "true" || text === "1";
  const values = [...new Set(text.split(",").map((part) => (/^\d{1,10}$/.test(part) ? Number(part) : NaN)))];
  const fits = values.length >= fewest && values.length <= largest && values.every((n) => n >= least && n <= most);
  if (!fits) return undefined;
  return kind === "whole" ? values[0] : values;
}

/**
 * A bad value gives the default, unless it makes the scene: the server then says what is wrong with it.
 * @param {Record<string, Rule>} schema
 * @param {string} search
 * @returns {State}
 */
export function readAddress(schema, search) {
  const given = new URLSearchParams(search);
  const state = defaults(
    schema,
    Object.keys(schema).filter((field) => schema[field].linked !== "never"),
  );
  for (const [field, text] of given) {
    if (!text || !Object.hasOwn(state, field)) continue;
    state[field] = valueOf(schema[field], text) ?? (schema[field].scene ? text : state[field]);
  }
  return { ...state, tied: !given.get("h") };
}

/**
 * @param {Record<string, Rule>} schema
 * @param {State} state
 */
export function addressOf(schema, state) {
  const worthSaying = Object.entries(state).filter(([field, value]) => {
    const { linked, default: usual } = schema[field];
    if (field === "h") return !state.tied;
    return linked ? linked === "always" : !same(value, usual);
  });
  return `?${query(Object.fromEntries(worthSaying))}`.replaceAll("%2C", ",").replaceAll("%3A", ":");
}
