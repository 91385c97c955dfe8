// What lies under the elements: the outlines of components and, for a large graph, the server's image.
hotruss.Underlay = class Underlay extends hotruss.Canvas {
  constructor(pane) {
    super(pane, "pane-underlay");
  }

  draw() {
    const pen = this.begin();
    const { enclosures, image } = this.pane;
    const paths = enclosures.map(({ outline }) => this.outline(outline));
    // From close by, a tint fills the whole pane and says nothing.
    const tint = (this.pane.scene.live ? 1 : 0.55) * Math.min(1, 2 / this.pane.group.magnification());
    enclosures.forEach(({ color, depth }, index) => {
      Object.assign(pen, { fillStyle: color, globalAlpha: (depth ? 0.06 : 0.09) * tint });
      pen.fill(paths[index]);
    });
    if (image) {
      const [left, top] = this.pane.toScreen(image.bounds[0], image.bounds[1]);
      const [right, bottom] = this.pane.toScreen(image.bounds[2], image.bounds[3]);
      pen.globalAlpha = image.opacity;
      pen.drawImage(image.element, left, top, right - left, bottom - top);
    }
    enclosures.forEach(({ color, depth }, index) => {
      Object.assign(pen, { strokeStyle: color, globalAlpha: depth ? 0.55 : 0.9, lineWidth: depth ? 1 : 1.6 });
      pen.stroke(paths[index]);
    });
  }
};
