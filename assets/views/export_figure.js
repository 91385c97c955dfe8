// Turns snapshots of the panes into one standalone SVG with a title and a legend, and that into a PNG.
// Every shape carries its own attributes and no stylesheet, which is what drawing programs read best.
{
  const SVG = "http://www.w3.org/2000/svg";
  const FONT = "Helvetica, Arial, sans-serif";
  const MARGIN = 24;
  const GAP = 16;
  const NARROWEST = 420;
  const PNG_SCALE = 3;
  const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

  const round = (number) => Math.round(number * 100) / 100;

  function shape(tag, attributes = {}, ...children) {
    const element = document.createElementNS(SVG, tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (value != null) element.setAttribute(name, typeof value === "number" ? round(value) : value);
    }
    for (const child of children.flat()) {
      if (child) element.append(typeof child === "string" ? child.replace(NOT_IN_XML, "\ufffd") : child);
    }
    return element;
  }

  const ruler = document.createElement("canvas").getContext("2d");

  function widthOf(text, size, weight = 400) {
    ruler.font = `${weight} ${size}px ${FONT}`;
    return ruler.measureText(text).width;
  }

  function shortened(text, width, size, weight) {
    if (widthOf(text, size, weight) <= width) return text;
    const letters = [...text].slice(0, Math.max(width, 0));
    while (letters.length && widthOf(`${letters.join("")}…`, size, weight) > width) letters.pop();
    return `${letters.join("")}…`;
  }

  function wrapped(text, width, size, weight) {
    const lines = [];
    for (const word of (text ?? "").split(/\s+/).filter(Boolean)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length && widthOf(longer, size, weight) <= width) lines[lines.length - 1] = longer;
      else lines.push(shortened(word, width, size, weight));
    }
    return lines;
  }

  // The parts of a figure are blocks, {element, height}, drawn at the origin and then stacked.
  function paragraph(text, width, { size, weight = 400, fill }) {
    const lines = wrapped(text, width, size, weight);
    const rows = lines.map((line, row) => shape("text", { y: size * (1 + 1.4 * row) }, line));
    const element = shape("g", { "font-size": size, "font-weight": weight, fill }, rows);
    return { element, height: lines.length * size * 1.4 };
  }

  const moved = (element, x, y) => shape("g", { transform: `translate(${round(x)} ${round(y)})` }, element);

  function stack(blocks, gap) {
    const element = shape("g");
    let y = 0;
    for (const block of blocks.filter((block) => block.height)) {
      element.append(moved(block.element, 0, y));
      y += block.height + gap;
    }
    return { element, height: Math.max(y - gap, 0) };
  }

  // By the middles of the polygon's sides, as the panes draw it.
  function smoothPath(points) {
    const middle = (index) => [0, 1].map((axis) => round((points.at(index - 1)[axis] + points[index % points.length][axis]) / 2));
    return `M${middle(0)}${points.map((point, index) => `Q${point} ${middle(index + 1)}`).join("")}Z`;
  }

  function drawGraph(pane, inks) {
    const [left, top, right] = pane.bounds;
    const zoom = pane.size[0] / (right - left);
    const x = (value) => round((value - left) * zoom);
    const y = (value) => round((value - top) * zoom);
    const halo = { stroke: inks.surface, "stroke-width": 3, "stroke-linejoin": "round" };
    // Two copies rather than paint-order, which several drawing programs ignore.
    const haloed = (at, text) => [shape("text", { ...at, ...halo }, text), shape("text", at, text)];

    let image = null;
    if (pane.image) {
      const [x0, y0, x1, y1] = pane.image.bounds;
      const box = { x: x(x0), y: y(y0), width: x(x1) - x(x0), height: y(y1) - y(y0) };
      image = shape("image", { ...box, preserveAspectRatio: "none", opacity: pane.image.opacity });
      image.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", pane.image.address);
    }
    const rings = pane.enclosures
      .filter(({ points }) => points.length)
      .map(({ points, color, depth }) => ({ d: smoothPath(points.map(([a, b]) => [x(a), y(b)])), color, depth }));
    const tint = pane.image ? 0.55 : 1;
    const grounds = rings.map(({ d, color, depth }) => shape("path", { d, fill: color, opacity: (depth ? 0.06 : 0.09) * tint }));
    const outlines = rings.map(({ d, color, depth }) =>
      shape("path", { d, stroke: color, "stroke-width": depth ? 1 : 1.6, opacity: depth ? 0.55 : 0.9 }),
    );
    const edges = pane.edges.map((edge) =>
      shape("line", {
        x1: x(edge.x1),
        y1: y(edge.y1),
        x2: x(edge.x2),
        y2: y(edge.y2),
        stroke: edge.color,
        "stroke-opacity": edge.opacity,
        "stroke-width": edge.width,
      }),
    );
    const nodes = pane.nodes.map((node) =>
      shape(
        "circle",
        { class: node.kept ? "kept" : "peeled", cx: x(node.x), cy: y(node.y), r: node.radius, fill: node.color },
        shape("title", {}, String(node.label)),
      ),
    );
    const drop = Math.max(0, ...pane.nodes.map((node) => node.radius)) + 11;
    const labels = pane.labels.flatMap((label) => haloed({ x: x(label.x), y: y(label.y) + drop }, label.text));
    const captions = pane.captions.map(({ text, color, ...at }) => {
      const width = widthOf(text, 11, 700) + 16;
      const left = Math.max(2, Math.min(x(at.x) - width / 2, pane.size[0] - width - 2));
      const pill = shape("rect", { width, height: 19, rx: 9.5, fill: inks.surface, stroke: color });
      return moved([pill, shape("text", { x: width / 2, y: 13.5 }, text)], left, y(at.y) - 9.5);
    });
    const middle = { x: pane.size[0] / 2, y: pane.size[1] / 2 };
    const lettering = { "font-size": 11, "text-anchor": "middle", fill: inks.ink };
    return [
      shape("g", {}, grounds),
      image,
      shape("g", { class: "enclosures", fill: "none" }, outlines),
      shape("g", { class: "edges" }, edges),
      shape("g", { class: "nodes", stroke: inks.surface, "stroke-width": 0.75 }, nodes),
      shape("g", { class: "labels", ...lettering }, labels),
      shape("g", { class: "captions", ...lettering, "font-weight": 700 }, captions),
      shape("g", { ...lettering, "font-size": 13 }, pane.notice && haloed(middle, pane.notice)),
    ];
  }

  function drawPane(pane, index, width, inks) {
    const height = (pane.size[1] * width) / pane.size[0];
    const frame = { width, height, rx: 8 };
    const picture = shape(
      "g",
      { class: "pane" },
      shape("clipPath", { id: `frame-${index}` }, shape("rect", frame)),
      shape("g", { "clip-path": `url(#frame-${index})` }, drawGraph({ ...pane, size: [width, height] }, inks)),
      shape("rect", { ...frame, fill: "none", stroke: inks.line }),
    );
    const title = paragraph(pane.title, width, { size: 15, weight: 700, fill: inks.ink });
    const subtitle = paragraph(pane.subtitle, width, { size: 12, fill: inks.muted });
    const below = pane.scale ? [drawRamp(pane.scale, `levels-${index}`, width, inks)] : [];
    return stack([stack([title, subtitle], 0), { element: picture, height }, ...below], 6);
  }

  // Two panes stand side by side, three in a row, and four in a square.
  function drawPanes(panes, inks) {
    const columns = panes.length === 4 ? 2 : panes.length;
    const each = Math.max(...panes.map((pane) => pane.size[0]), NARROWEST);
    const blocks = panes.map((pane, index) => drawPane(pane, index, each, inks));
    const rows = [];
    for (let first = 0; first < blocks.length; first += columns) {
      const row = blocks.slice(first, first + columns);
      rows.push({
        element: shape("g", {}, row.map((block, column) => moved(block.element, column * (each + GAP), 0))),
        height: Math.max(...row.map((block) => block.height)),
      });
    }
    return { ...stack(rows, GAP), width: columns * (each + GAP) - GAP };
  }

  /** Where each colour goes between 0 and 1: as far from the one before as it differs from it. */
  function spread(colors) {
    const parts = colors.map((color) => color.match(/\w\w/g).map((part) => parseInt(part, 16)));
    let total = 0;
    const places = parts.map((rgb, index) => (total += index && Math.hypot(...rgb.map((part, at) => part - parts[index - 1][at]))));
    return places.map((place) => (total ? place / total : 1));
  }

  function drawRamp({ title, levels, colors }, id, width, inks) {
    const length = Math.min(width, 400);
    const places = spread(colors);
    const stops = colors.flatMap((color, index) =>
      color === colors[index - 1] ? [] : shape("stop", { offset: places[index].toFixed(4), "stop-color": color }),
    );
    // From the innermost level outwards, every level whose number has room.
    const room = (1.5 * widthOf(hotruss.number(levels.at(-1)), 11) + 12) / length;
    const ticks = [];
    for (let index = levels.length - 1, last = Infinity; index >= 0; index -= 1) {
      const place = places[index];
      if (index && (last - place < room || place < room)) continue;
      const anchor = place === 1 ? "end" : index ? "middle" : "start";
      ticks.push(shape("path", { d: `M${round(0.5 + place * (length - 1))} 10v4`, stroke: inks.muted }));
      ticks.push(shape("text", { x: place * length, y: 26, "text-anchor": anchor }, hotruss.number(levels[index])));
      last = place;
    }
    const element = shape(
      "g",
      { class: "ramp", "font-size": 11, fill: inks.muted },
      shape("linearGradient", { id }, stops),
      shape("rect", { width: length, height: 10, fill: `url(#${id})` }),
      ticks,
    );
    return stack([paragraph(title, width, { size: 12, fill: inks.ink }), { element, height: 28 }], 3);
  }

  function drawKeys(keys, width, inks) {
    const element = shape("g", { class: "keys", "font-size": 12, fill: inks.ink });
    let [x, y] = [0, 0];
    for (const key of keys) {
      const name = shortened(String(key.name), Math.min(width - 16, 320), 12);
      const room = 16 + widthOf(name, 12);
      if (x && x + room > width) [x, y] = [0, y + 19];
      element.append(shape("circle", { cx: x + 5, cy: y + 8, r: 5, fill: key.color }));
      element.append(shape("text", { x: x + 15, y: y + 12 }, name));
      x += room + 16;
    }
    return { element, height: keys.length ? y + 17 : 0 };
  }

  function drawLegend(legend, width, inks) {
    if (!legend) return { height: 0 };
    const keys = drawKeys([...(legend.categories ?? []), ...(legend.mark ? [legend.mark] : [])], width, inks);
    if (!legend.categories) return stack([drawRamp(legend, "levels", width, inks), keys], 8);
    return stack([paragraph(legend.title, width, { size: 12, weight: 700, fill: inks.ink }), keys], 3);
  }

  function svgFigure({ panes, legend, title, sentence }) {
    const inks = Object.fromEntries(["surface", "ink", "muted", "line"].map((name) => [name, hotruss.token(name)]));
    const pictures = drawPanes(panes, inks);
    const { width } = pictures;
    const heading = stack(
      [
        paragraph(title, width, { size: 20, weight: 700, fill: inks.ink }),
        paragraph(sentence, width, { size: 13, fill: inks.muted }),
      ],
      2,
    );
    const body = stack([heading, pictures, drawLegend(legend, width, inks)], GAP);
    const size = { width: Math.ceil(width + 2 * MARGIN), height: Math.ceil(body.height + 2 * MARGIN) };
    const svg = shape(
      "svg",
      { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": FONT },
      shape("title", {}, title),
      shape("rect", { ...size, fill: inks.surface }),
      moved(body.element, MARGIN, MARGIN),
    );
    const text = new XMLSerializer().serializeToString(svg);
    return new Blob(['<?xml version="1.0" encoding="UTF-8"?>\n', text], { type: "image/svg+xml" });
  }

  async function pngFigure(figure) {
    const image = new Image();
    image.src = URL.createObjectURL(svgFigure(figure));
    try {
      await image.decode();
      const scale = Math.min(PNG_SCALE, 8192 / Math.max(image.width, image.height));
      const canvas = new OffscreenCanvas(Math.round(image.width * scale), Math.round(image.height * scale));
      canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
      return await canvas.convertToBlob({ type: "image/png" });
    } finally {
      URL.revokeObjectURL(image.src);
    }
  }

  hotruss.figure = { svg: svgFigure, png: pngFigure, sharpness: PNG_SCALE };
}
