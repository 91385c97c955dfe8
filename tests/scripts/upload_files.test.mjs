import assert from "node:assert/strict";
import test from "node:test";
import { inOrder, nodeTableAmong } from "../../assets/views/upload_files.js";

const table = (columns, could_be_nodes = false, format = "csv") => ({ format, could_be_nodes, header: true, columns });
const edges = table(["from", "to"]);
const people = table(["id", "team"], true, "nodes");

test("one table of nodes is told from any number of graphs", () => {
  assert.equal(nodeTableAmong([people, edges]), 0);
  assert.equal(nodeTableAmong([edges, table(["who", "age"], true)]), 1);
  assert.equal(nodeTableAmong([edges, edges, people]), 2);
  assert.equal(nodeTableAmong([edges, edges]), -1);
  assert.equal(nodeTableAmong([table(["a", "b"], true), table(["a", "b"])]), -1);
  assert.throws(() => nodeTableAmong([people, people]), /Several of these files list nodes/);
});

test("a series of files goes by its numbers, and other files stay as they came", () => {
  const ordered = (...names) => inOrder(names.map((name) => ({ name }))).map(({ name }) => name);
  assert.deepEqual(ordered("day10.csv", "day9.csv"), ["day9.csv", "day10.csv"]);
  assert.deepEqual(ordered("may.csv", "june.csv"), ["may.csv", "june.csv"]);
});
