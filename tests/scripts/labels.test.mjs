import assert from "node:assert/strict";
import test from "node:test";
import { Camera } from "../../assets/panes/camera.js";
import { placeLabels } from "../../assets/panes/labels.js";

const camera = new Camera(0, 0, 1, 600, 500);
const crowd = [...Array(30).keys()].map((index) => {
  return {
    index,
    x: 250 + 20 * (index % 6),
    y: 200 + 20 * Math.floor(index / 6),
    name: "Name",
    width: 50,
    size: 1,
    level: index,
  };
});
const content = { nodes: crowd, components: {}, outlined: {}, leastNodeSize: 3, unlisted: 0 };

function place(naming, k = 0, selection = null) {
  const scene = { bounds: [0, 0, 600, 500], nodeSize: 10, naming: { fontSize: 11, gap: 0, room: 1, ...naming } };
  return placeLabels(scene, content, k, selection, camera);
}

test("with leader lines a whole crowd is named, and no names overlap", () => {
  const spots = place({ rings: 12 }).names.map(({ spot }) => spot);
  assert.equal(spots.length, crowd.length);
  for (const a of spots)
    assert.ok(spots.every((b) => a === b || Math.abs(a[0] - b[0]) >= 50 || Math.abs(a[1] - b[1]) >= 11));
});

test("names that have no room are counted, and peeled nodes have none", () => {
  const { names, leftOut } = place({ rings: 1 }, 6);
  assert.ok(leftOut > 0 && names.every(({ name }) => name.level >= 6));
  assert.equal(names.length + leftOut, 24);
});

test("a selected node is named first", () => {
  assert.equal(place({ rings: 1, room: 1e6 }, 0, { nodes: [crowd[17]] }).names[0].name.index, 17);
});

test("without leader lines a name is left out rather than hide a node", () => {
  const { names } = place({ rings: 1, fontSize: 30 });
  assert.ok(names.length > 0);
  for (const { spot } of names)
    assert.ok(crowd.every(({ x, y }) => Math.abs(x - spot[0]) > 27 || Math.abs(y - spot[1]) > 16));
});

test("no name covers a node, be it selected, peeled or one of all", () => {
  for (const rings of [1, 12]) {
    const { names } = place({ rings }, 10, { nodes: [crowd[14]] });
    assert.equal(names[0].name.index, 14);
    for (const { spot } of names)
      assert.ok(crowd.every(({ x, y }) => Math.abs(x - spot[0]) > 27 + 3 || Math.abs(y - spot[1]) > 6.5 + 3));
  }
});

test("a caption keeps off the pane's note, and its pointer passes under no other caption", () => {
  const component = (pointsAt, ...spots) => ({ caption: { width: 80, height: 20, leastZoom: 0, pointsAt, spots } });
  const components = {
    a: component(null, [100, 490, 0, 0], [100, 100, 0, 0]),
    b: component([100, 50], [100, 50, 0, 100], [100, 50, 100, 0]),
  };
  const scene = { bounds: [0, 0, 600, 500], nodeSize: 10, naming: { fontSize: 11, gap: 0, room: 1, rings: 1 } };
  const shown = { ...content, components, outlined: { 0: ["a", "b"] } };
  const { captions } = placeLabels(scene, shown, 0, null, camera, [150, 485, 300, 20]);
  assert.deepEqual(
    captions.flatMap(({ spot }) => spot),
    [100, 100, 200, 50],
  );
});
