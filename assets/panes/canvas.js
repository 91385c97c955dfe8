// A canvas that lies under or over a pane's cytoscape canvas, and follows its pan and zoom.
hotruss.Canvas = class Canvas {
  constructor(pane, className) {
    this.pane = pane;
    this.element = hotruss.el(`canvas.${className}`);
    this.pen = this.element.getContext("2d");
    pane.body.append(this.element);
  }

  /** Clears the canvas. Drawing is then in CSS pixels. */
  begin() {
    const [width, height] = this.pane.size.map((side) => Math.round(side * devicePixelRatio));
    if (this.element.width !== width || this.element.height !== height)
      Object.assign(this.element, { width, height });
    this.pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.pen.clearRect(0, 0, ...this.pane.size);
    Object.assign(this.pen, { globalAlpha: 1, lineJoin: "round", lineCap: "round" });
    return this.pen;
  }

  /** A smooth closed path by the middles of a polygon's sides, which stays round at any zoom. */
  outline(polygon) {
    const points = polygon.map(([x, y]) => this.pane.toScreen(x, y));
    const middle = (index) =>
      [0, 1].map((axis) => (points.at(index - 1)[axis] + points[index % points.length][axis]) / 2);
    const path = new Path2D();
    if (!points.length) return path;
    path.moveTo(...middle(0));
    points.forEach((point, index) => path.quadraticCurveTo(...point, ...middle(index + 1)));
    path.closePath();
    return path;
  }
};
