// The filters' text, as pure functions. hotruss_dashboard/filters.py has its form.

/** @param {string | null} filters */
const each = (filters) => filters?.split(";") ?? [];

/**
 * What follows the key in the filter that has it.
 * @param {string | null} filters
 * @param {string} key
 */
export const partsOf = (filters, key) =>
  each(filters)
    .find((written) => written.startsWith(`${key}:`))
    ?.slice(key.length + 1)
    .split(":") ?? [];

/**
 * The filters with that of one key replaced, or without it if there are no parts.
 * @param {string | null} filters
 * @param {string} key
 * @param {unknown[]} parts
 */
export function withParts(filters, key, parts) {
  const others = each(filters).filter((written) => !written.startsWith(`${key}:`));
  return [...others, ...(parts.length ? [[key, ...parts].join(":")] : [])].join(";") || null;
}
