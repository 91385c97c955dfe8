import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import test from "node:test";
import { addressOf, readAddress } from "../../assets/state/address.js";
import {
  changed,
  combined,
  defaults,
  fitted,
  isOutdated,
  moving,
  sceneFields,
  selecting,
} from "../../assets/state/changes.js";
import { partsOf, withParts } from "../../assets/state/filters.js";
import { openingScene } from "../../assets/state/opening.js";

const PRINT = "import json; from hotruss_dashboard.scenes.state import SCHEMA; print(json.dumps(SCHEMA))";
const schema = JSON.parse(execFileSync(".venv/bin/python", ["-c", PRINT]));
const open = Object.freeze({ ...defaults(schema), graph: "karate", k: 7, focus: "truss:1", nodes: [3], color: "club" });

test("another graph drops what belonged to the last one, unless the change names it", () => {
  const next = changed(schema, open, { graph: "lesmis", k: 5 });
  assert.deepEqual([next.k, next.focus, next.nodes, next.color], [5, null, [], null]);
  assert.deepEqual(changed(schema, open, { graph: "karate" }), open);
});

test("h follows τ until it is set, and again once it is tied", () => {
  assert.equal(changed(schema, open, { tau: 3 }).h, 3);
  const untied = changed(schema, open, { h: 1 });
  assert.deepEqual([untied.tied, untied.focus, untied.k], [false, null, 7]);
  assert.equal(changed(schema, untied, { tau: 4 }).h, 1);
  assert.equal(changed(schema, untied, { tied: true }).h, 2);
});

test("a later change outdates parts of one that still waits", () => {
  assert.deepEqual(combined(schema, { tau: 3, k: 9, top: 2 }, { tau: 1 }), { top: 2, tau: 1 });
  assert.deepEqual(combined(schema, { tied: true }, { h: 4 }), { h: 4 });
});

test("k goes up to a level that exists, or down to the innermost", () => {
  const scene = { levels: [2, 5, 9], opening: 5, legend: { attribute: "" } };
  assert.deepEqual(
    [null, 0, 6, 99].map((k) => fitted({ ...open, k }, scene).k),
    [5, 2, 9, 9],
  );
  assert.equal(fitted(open, scene).color, null);
});

test("adding to the selection toggles a node, and keeps the newest", () => {
  assert.deepEqual(selecting(schema, open, 4, false), { nodes: [4], edge: null });
  assert.deepEqual(selecting(schema, open, 3, true).nodes, []);
  const full = { nodes: [...Array(schema.nodes.count[1]).keys()] };
  assert.deepEqual(selecting(schema, full, -1, true).nodes, [...full.nodes.slice(1), -1]);
});

test("k and the selection need no new scene", () => {
  assert.deepEqual(sceneFields(schema, { k: 3, nodes: [1], tau: 2 }), { tau: 2 });
});

test("an address names what is unusual, and reads back as the same state", () => {
  const state = { ...open, h: 3, tied: false, color: "a&b=ü", taus: [2, 4], difference: true };
  assert.deepEqual({ ...readAddress(schema, addressOf(schema, state)), theme: "light", tauChosen: false }, state);
  assert.equal(
    addressOf(schema, { ...defaults(schema), graph: "PT", k: 4, theme: "dark" }),
    "?graph=PT&tau=2&k=4&view=beside",
  );
});

test("a bad value gives the default, or goes to the server if it makes the scene", () => {
  const state = readAddress(schema, "?tau=99&k=x&keep=101&taus=1,1&nodes=1,-2&constructor=1");
  assert.deepEqual([state.tau, state.k, state.keep, state.taus, state.nodes], ["99", null, 0, [1, 2, 3], []]);
  assert.equal(state.constructor, Object);
});

test("what a reset outdates is reset in turn", () => {
  const dragged = { ...open, ...moving({ moved: "1:5:5,2:0:0" }, { index: 1, x: -3.4, y: 9 }), zoom: "1,2,3" };
  assert.equal(dragged.moved, "2:0:0,1:-3:9");
  const next = changed(schema, dragged, { tau: 3 });
  assert.deepEqual([next.focus, next.moved, next.zoom], [null, null, null]);
  assert.equal(changed(schema, { ...dragged, focus: null }, { tau: 3 }).moved, dragged.moved);
});

test("a filter is replaced by its key, and leaves the others", () => {
  const filters = withParts("nodes:3;edge:w:range:1:;edge:w2:only:a", "edge:w", ["range", "", 4]);
  assert.equal(filters, "nodes:3;edge:w2:only:a;edge:w:range::4");
  assert.deepEqual([partsOf(filters, "edge:w"), partsOf(null, "hubs")], [["range", "", "4"], []]);
  assert.equal(withParts("hubs:2", "hubs", []), null);
});

test("a choice from one picture does not hold in the next", () => {
  const outdated = (step, change) => isOutdated(schema, open, changed(schema, open, step), change);
  assert.ok(outdated({ graph: "lesmis" }, { filters: "nodes:11" }));
  assert.ok(outdated({ graph: "lesmis" }, { view: "beside", tau: 1, k: 6 }));
  assert.ok(outdated({ tau: 1 }, { focus: "truss:4" }));
  assert.ok(outdated({ filters: "hubs:1" }, { nodes: [4] }));
  assert.ok(outdated({ tau: 1 }, { moved: "1:2:3" }));
  assert.ok(!outdated({ tau: 1 }, { filters: "nodes:11" }));
  assert.ok(!outdated({ tau: 1 }, { tau: 3, focus: "truss:4" }));
  assert.ok(!outdated({ graph: "lesmis" }, { tau: 3, focus: null }));
  assert.ok(!outdated({ graph: "lesmis" }, { graph: "karate", focus: "truss:4" }));
});

test("a graph opens at τ = 1 only if the models differ there and hardly at τ = 2", async () => {
  const opening = async (contrasts) => (await openingScene(async (tau) => contrasts[tau])).tau;
  assert.equal(await opening({ 2: { contrast: 0.03 }, 1: { contrast: 0.5 } }), 1);
  assert.equal(await opening({ 2: { contrast: 0.7 }, 1: { contrast: 2 } }), 2);
  assert.equal(await opening({ 2: { contrast: 0 }, 1: { contrast: 0.02 } }), 2);
  assert.equal(await opening({ 2: { contrast: 0 } }), 2);
});
