/**
 * What the server put into the page: the views, the state's schema, the palette and the looks.
 * @type {Setup}
 */
export const setup = JSON.parse(document.getElementById("setup")?.textContent ?? "");
