// What to make of several files that are dropped together, as pure functions.

/** @typedef {{format: string, could_be_nodes: boolean, header: boolean | null, columns: string[]}} Preview */

/**
 * The place of the file that lists the nodes, or -1 if all are graphs.
 * @param {Preview[]} previews
 */
export function nodeTableAmong(previews) {
  const headers = previews.map(({ header, columns }) => (header ? JSON.stringify(columns) : ""));
  // A short list of edges can look like a table of nodes, but not beside a list with the same header.
  const scores = previews.map(({ format, could_be_nodes }, place) => {
    const hasTwin = headers.some((header, other) => header && other !== place && header === headers[place]);
    return format === "nodes" ? 2 : Number(could_be_nodes && !hasTwin);
  });
  const best = Math.max(...scores);
  const isAlone = scores.filter((score) => score === best).length === 1;
  if (best === 2 && !isAlone)
    throw new Error("Several of these files list nodes. Open the edges, then drop those on the page one by one.");
  return best && isAlone ? scores.indexOf(best) : -1;
}

/**
 * Names that differ only in their numbers go by those. Others stay as they came.
 * @template {{name: string}} File
 * @param {File[]} files
 */
export function inOrder(files) {
  const isSeries = new Set(files.map(({ name }) => name.replace(/\d+/g, "#"))).size === 1;
  return isSeries ? files.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })) : files;
}

/** @param {{upload: {name: string}, others?: unknown[]}} choices */
export const namesOf = ({ upload, others = [] }) => upload.name + (others.length ? ` and ${others.length} more` : "");
