import assert from "node:assert/strict";
import { test } from "node:test";
import { copy } from "../../assets/lib/dom.js";

/** A clipboard with Safari's rule: it refuses a write that starts after the press has been handled. */
function press(handler) {
  let isPressed = true;
  const clipboard = {
    async write([item]) {
      if (!isPressed) throw new Error("not allowed");
      const blob = await item.parts["text/plain"].catch(() => Promise.reject(new Error("not allowed")));
      clipboard.text = await blob.text();
    },
  };
  Object.defineProperty(globalThis, "navigator", { value: { clipboard }, configurable: true });
  globalThis.ClipboardItem = class {
    constructor(parts) {
      this.parts = parts;
    }
  };
  const done = handler();
  isPressed = false;
  return done.then(() => clipboard.text);
}

test("rows that arrive after the press are still copied, and no name becomes a formula", async () => {
  const rows = new Promise((resolve) =>
    setTimeout(resolve, 0, [
      ["=Ann", 1],
      ["Bo", null],
    ]),
  );
  assert.equal(await press(() => copy(rows)), "'=Ann\t1\nBo\t");
});

test("rows that fail to arrive report their own error", async () => {
  await assert.rejects(
    press(() => copy(Promise.reject(new Error("Too many rows")))),
    /Too many rows/,
  );
});
