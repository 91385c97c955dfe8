// Draws the icicles that hotruss_dashboard/views/hierarchy lays out. Each block is a button, and k runs
// downwards.
import { all, count, el, fill, number } from "../lib/dom.js";
import { set, state } from "../state/store.js";
import { density, makeup as describeMakeup } from "./grid.js";

/** @typedef {Record<string, any>} Block */

// In pixels.
const TICK_HEIGHT = 15;
const LETTER_WIDTH = 5.8;
const MARGINS = 60;

export class Icicles {
  /** @type {{levels: number[], cuts: number[], opened?: boolean, models: Block[]}} */
  chart = { levels: [], cuts: [], models: [] };
  /** @type {Map<any, Block>} */
  blocks = new Map();
  rows = 0;
  plotWidth = 0;

  /**
   * @param {HTMLElement} element
   * @param {(focus: string, k: number) => unknown} choose
   */
  constructor(element, choose) {
    this.element = element;
    this.choose = choose;
    element.addEventListener("keydown", (event) => this.#move(event));
    new ResizeObserver(() => {
      if (this.rows && element.clientHeight) this.draw(this.chart);
    }).observe(element);
  }

  /** @param {Icicles["chart"]} chart */
  draw(chart) {
    const active = all(":focus", this.element)[0]?.dataset.focus;
    Object.assign(this, {
      chart,
      rows: chart.cuts.length - 1,
      blocks: new Map(),
      plotWidth: this.element.clientWidth / 2 - MARGINS,
    });
    const nothing = el("p.icicle-nothing.muted", {}, "A graph without edges has no hierarchy.");
    fill(this.element, this.rows ? chart.models.map((model) => this.#icicle(model)) : nothing);
    this.markLevel();
    if (active) (all(`[data-focus="${active}"]`, this.element)[0] ?? all(".block", this.element)[0])?.focus();
  }

  /** Moves the line above which the slider has peeled everything away. */
  markLevel() {
    if (!this.rows) return;
    const { levels, cuts } = this.chart;
    const found = levels.findIndex((level) => level >= Number(state.k));
    const rank = found < 0 ? levels.length - 1 : found;
    const row = cuts.findLastIndex((cut) => cut <= rank);
    const depth = (row + (rank - cuts[row]) / (cuts[row + 1] - cuts[row])) / this.rows;
    this.element.style.setProperty("--peeled", `${100 * depth}%`);
    for (const tick of all(".icicle-axis > button", this.element))
      tick.classList.toggle("peeled", tick.value < levels[rank]);
  }

  #share = (/** @type {number} */ rows) => `${(100 * rows) / this.rows}%`;

  /**
   * @param {Block} block
   * @param {number[]} rows
   */
  #box({ left, width }, [top, bottom]) {
    return {
      left: `calc(${100 * left}% + 1px)`,
      width: `calc(${100 * width}% - 2px)`,
      top: this.#share(top),
      height: this.#share(bottom - top),
    };
  }

  /** @param {Block} model */
  #icicle(model) {
    const blocks = /** @type {Block[]} */ (model.blocks).map((block) => this.#block(model, block));
    const entry = blocks.find((button) => button.hasAttribute("aria-current")) ?? blocks[0];
    if (entry) entry.tabIndex = 0;

    const left = model.components - model.drawn;
    const summary = [
      count(model.components, "component"),
      blocks.length < model.components && `as ${count(blocks.length, "block")}`,
    ];
    const meaning = [
      "Each block is a connected component and lies below the one around it. The more nodes, the wider it is.",
      blocks.length < model.drawn && "Components that differ little share a block. Press one to open it up.",
      left > 0 && `Small branches with ${count(left, "component")} are not drawn. The table lists them.`,
    ];
    const head = el(
      "header",
      { "data-tip": meaning.filter(Boolean).join(" ") },
      el(`h2.card-title.${model.model}`, {}, model.model === "truss" ? "Trusses" : "Cores"),
      el(
        "span.muted",
        {},
        this.chart.opened && "in the focus: ",
        summary.filter(Boolean).join(" "),
        left > 0 && ` · ${number(left)} not drawn`,
      ),
    );
    const plot = el("div.icicle-plot", {}, blocks, model.stubs.map(this.#stub, this), el("div.icicle-peeled"));
    return el(
      "section.icicle",
      { "data-model": model.model },
      el("span.icicle-k.muted", {}, model.model),
      head,
      this.#axis(model),
      plot,
    );
  }

  /** @param {Block} model */
  #axis({ shift }) {
    const { levels, cuts } = this.chart;
    const step = Math.ceil((this.rows * TICK_HEIGHT) / Math.max(100, this.element.clientHeight - 48));
    const ticks = [];
    for (let row = this.rows - 1; row >= 0; row -= step) {
      const k = levels[cuts[row]];
      const style = { top: this.#share(row + 0.5) };
      ticks.push(
        el(
          "button",
          {
            style,
            value: k,
            tabindex: -1,
            "data-tip": `This row starts at ${shift ? "core" : "truss"} number ${number(k - shift)}. Press to peel to it.`,
            onclick: () => set({ k }),
          },
          number(k - shift),
        ),
      );
    }
    return el("div.icicle-axis", {}, ticks);
  }

  /**
   * @param {Block} of
   * @param {Block} block
   */
  #block({ model, selected }, block) {
    const makeup = block.makeup && describeMakeup(block.makeup);
    const [first, last] = block.shown;
    const isSelected = selected === block.component;
    const isInFocus = state.focus === `${model}:${block.component}`;
    const words = [
      `Component ${block.component} of the ${block.name}: ${count(block.nodes, "node")}, ${count(block.edges, "edge")}, density ${density(block.density)}.`,
      first < block.nodes && `${number(first)} of its nodes are in the focus.`,
      makeup && `Made of ${makeup.words}.`,
      block.merged > 1 &&
        `The block merges ${number(block.merged)} components, down to ${count(last, "node")} in the ${block.lastName}.`,
      block.leftOut > 0 &&
        `${count(block.leftOut, "small component")} ${block.leftOut === 1 ? "breaks" : "break"} off here.`,
      isSelected && "The selection lies here.",
      isInFocus && "Press again to step back out.",
    ];
    const meaning = words.filter(Boolean).join(" ");
    const shade = block.dark ? ".dark" : "";
    const button = el(
      `button.block${makeup ? ".painted" : shade}`,
      {
        style: this.#box(block, block.rows),
        tabindex: -1,
        "data-tip": meaning,
        "data-focus": `${model}:${block.component}`,
        "aria-label": meaning,
        "aria-current": isInFocus && "true",
        onclick: () => this.choose(`${model}:${block.component}`, block.level),
      },
      el("span.block-fill", { style: Icicles.#fill(block) }, makeup?.bar),
      this.#label(block, isSelected),
    );
    this.blocks.set(button, { ...block, model });
    return button;
  }

  /**
   * The fullest wording of a block's size that fits its share of the width. A clipped number would mislead.
   * @param {Block} block
   * @param {boolean} isSelected
   */
  #label({ shown: [first, last], rows: [top, bottom], width, foot }, isSelected) {
    const room = width * foot * this.plotWidth - (isSelected ? 14 : 2);
    const rest = last < first ? ` → ${number(last)}` : "";
    const wordings = [
      [number(first), rest + (first === 1 ? " node" : " nodes")],
      [number(first), rest],
      [number(first), ""],
      [first.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 2 }), ""],
    ];
    const fitting = wordings.find((parts) => parts.join("").length * LETTER_WIDTH <= room);
    // The label stands in a row, clear of the slider's line. Without its range, it holds for the first row
    // only.
    const row = rest && !fitting?.[1] ? 0 : Math.floor((bottom - top - 1) / 2);
    const style = { top: `${(100 * (row + 0.5)) / (bottom - top)}%` };
    const label = el("span.block-label", { style }, isSelected && el("i.block-selected"));
    if (fitting) label.append(el("strong", {}, fitting[0]), fitting[1]);
    return label;
  }

  /**
   * A block of several components tapers and darkens from the first of them to the last.
   * @param {Block} block
   */
  static #fill({ colors, foot }) {
    const inset = 50 * (1 - foot);
    return {
      background: `linear-gradient(${colors})`,
      clipPath: `polygon(0 0, 100% 0, ${100 - inset}% 100%, ${inset}% 100%)`,
    };
  }

  /** @param {Block} stub */
  #stub(stub) {
    const tip = `${count(stub.components, "small component")} with ${count(stub.nodes, "node")}, not drawn one by one. The table lists them.`;
    const more = `+${number(stub.components)}`;
    const label = el(
      "span.block-label",
      {},
      [`${more} small`, more].find((text) => text.length * LETTER_WIDTH <= stub.width * this.plotWidth),
    );
    return el("div.stub", { style: this.#box(stub, [stub.row, stub.row + 1]), "data-tip": tip }, label);
  }

  /**
   * Up goes to the block around, down to the first inside, and left and right to the siblings.
   * @param {KeyboardEvent & {target: any}} event
   */
  #move(event) {
    const from = this.blocks.get(event.target);
    if (!from || !event.key.startsWith("Arrow") || event.shiftKey) return;
    event.preventDefault();
    const where = (/** @type {(block: Block) => boolean} */ test) =>
      [...this.blocks].filter(([, block]) => block.model === from.model && test(block)).map(([button]) => button);
    const siblings = where((block) => block.parent === from.parent);
    const place = siblings.indexOf(event.target);
    const target = {
      ArrowUp: where((block) => block.component === from.parent)[0],
      ArrowDown: where((block) => block.parent === from.component)[0],
      ArrowLeft: siblings[place - 1],
      ArrowRight: siblings[place + 1],
    }[event.key];
    if (!target) return;
    event.target.tabIndex = -1;
    target.tabIndex = 0;
    target.focus();
  }
}
