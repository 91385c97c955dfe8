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

  function embedded(image) {
    const canvas = Object.assign(document.createElement("canvas"), {
      width: image.naturalWidth,
      height: image.naturalHeight,
    });
    canvas.getContext("2d").drawImage(image, 0, 0);
    return canvas.toDataURL("image/png");
  }

  function drawGraph(pane, inks) {
    const [left, top, right] = pane.bounds;
    const zoom = pane.size[0] / (right - left);
    const x = (value) => round((value - left) * zoom);
    const y = (value) => round((value - top) * zoom);
    const halo = { stroke: inks.surface, "stroke-width": 3, "stroke-linejoin": "round" };
    // Two copies rather than paint-order, which several drawing programs ignore.
    const haloed = (at, text) => [shape("text", { ...at, ...halo }, text), shape("text", at, text)];

    const layers = [];
    if (pane.image) {
      const [x0, y0, x1, y1] = pane.image.bounds;
      const box = { x: x(x0), y: y(y0), width: x(x1) - x(x0), height: y(y1) - y(y0) };
      const image = shape("image", { ...box, preserveAspectRatio: "none" });
      image.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", embedded(pane.image.element));
      layers.push(image);
    }
    const enclosures = pane.enclosures.map(({ points, color, depth, caption }) =>
      shape(
        "polygon",
        {
          points: points.map((point) => `${x(point[0])},${y(point[1])}`).join(" "),
          fill: color,
          "fill-opacity": 0.06,
          stroke: color,
          "stroke-width": depth ? 1 : 1.5,
        },
        caption && shape("title", {}, caption),
      ),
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
    const labels = pane.labels.flatMap((label) => haloed({ x: x(label.x), y: y(label.y) }, String(label.text)));
    return [
      ...layers,
      shape("g", { class: "enclosures", "stroke-linejoin": "round" }, enclosures),
      shape("g", { class: "edges" }, edges),
      shape("g", { class: "nodes", stroke: inks.surface, "stroke-width": 0.75 }, nodes),
      shape("g", { class: "labels", "font-size": 11, "text-anchor": "middle", fill: inks.ink }, labels),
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
    const title = paragraph(shortened(pane.title, width, 15, 700), width, { size: 15, weight: 700, fill: inks.ink });
    const subtitle = paragraph(shortened(pane.subtitle ?? "", width, 12), width, { size: 12, fill: inks.muted });
    return stack([stack([title, subtitle], 0), { element: picture, height }], 6);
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

  function drawRamp({ title, ramp, ticks }, width, inks) {
    const length = Math.min(width, 360);
    const stops = ramp.map((color, step) =>
      shape("stop", { offset: (step / Math.max(ramp.length - 1, 1)).toFixed(4), "stop-color": color }),
    );
    const anchor = (position) => (position <= 0 ? "start" : position >= 1 ? "end" : "middle");
    const element = shape(
      "g",
      { class: "ramp", "font-size": 11, fill: inks.muted },
      shape("linearGradient", { id: "levels" }, stops),
      shape("rect", { width: length, height: 10, rx: 2, fill: "url(#levels)" }),
      ticks.map(([position, level]) =>
        shape("text", { x: position * length, y: 24, "text-anchor": anchor(position) }, String(level)),
      ),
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
    const keys = [...(legend.categories ?? []), ...(legend.mark ? [legend.mark] : [])];
    return stack([drawRamp(legend, width, inks), drawKeys(keys, width, inks)], 8);
  }

  function themeInks() {
    const style = getComputedStyle(document.body);
    const token = (name) => style.getPropertyValue(`--${name}`).trim();
    return { surface: token("surface"), ink: token("ink"), muted: token("muted"), line: token("line") };
  }

  function svgFigure({ panes, legend, title, sentence }) {
    const inks = themeInks();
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

  hotruss.figure = { svg: svgFigure, png: pngFigure };
}
