// Writing to the clipboard. Safari allows it only while a press is being handled, so nothing is awaited
// first.

/**
 * Call this straight from the handler of a press. The text may arrive later.
 * @param {string | Promise<string>} text
 */
export async function copyText(text) {
  if (!navigator.clipboard) return copyWithoutTls(await text);
  if (!globalThis.ClipboardItem) return navigator.clipboard.writeText(await text);
  const blob = Promise.resolve(text).then((words) => new Blob([words], { type: "text/plain" }));
  const written = navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  // Where the text fails to arrive, its own error says more than the clipboard's.
  const failure = (await Promise.allSettled([blob, written])).find(({ status }) => status === "rejected");
  if (failure) throw /** @type {PromiseRejectedResult} */ (failure).reason;
}

/**
 * A page without TLS has only the old way.
 * @param {string} text
 */
function copyWithoutTls(text) {
  const box = document.body.appendChild(document.createElement("textarea"));
  box.value = text;
  box.select();
  const isCopied = document.execCommand("copy");
  box.remove();
  if (!isCopied) throw new Error("The browser did not allow copying. Use Export, or open the page through HTTPS.");
}
