// The names of exported files, and plotly's charts as pictures.
import { setup } from "../lib/setup.js";
import { colors, scene } from "../state/store.js";

const LONGEST_STEM = 60;

/**
 * Letters and digits of any script survive; nothing that a file system treats specially does.
 * @param {unknown[]} parts
 */
export function fileName(...parts) {
  const words = scene.graph.name
    .normalize("NFC")
    .toLowerCase()
    .match(/[\p{L}\p{N}\p{M}]+/gu) ?? ["graph"];
  return [[...words.join("-")].slice(0, LONGEST_STEM).join(""), scene.filtering && "filtered", ...parts]
    .filter(Boolean)
    .join("-");
}

/**
 * The parts of a file's name that say τ, h and k.
 * @param {{tau: number, h: number, k: number | null}} state
 */
export const levelWords = ({ tau, h, k }, withK = true) => [`tau${tau}`, h !== tau && `h${h}`, withK && `k${k}`];

/**
 * @param {any} chart
 * @param {string} format
 * @param {{title: string, theme: string}} look
 */
export async function chartPicture(chart, format, { title, theme }) {
  const onScreen = colors();
  const wanted = setup.themes[theme];
  const names = ["foreground", "muted", "line", "surface"];
  /** @type {(key: string, value: unknown) => unknown} */
  const recolor = (_, value) => wanted[names.find((name) => onScreen[name] === value) ?? ""] ?? value;
  const { data, layout } = JSON.parse(JSON.stringify({ data: chart.data, layout: chart.layout }), recolor);
  const text = `${title}: ${chart.closest(".card").querySelector("h2").textContent}`.replace(/^ : /, "");
  const filters = scene.filtering?.statement.match(/.{1,120}(?: |$)|.{120}/g) ?? [];
  /** @param {string} words */
  const escaped = (words) => words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  layout.title = {
    text: escaped(text),
    subtitle: { text: filters.map(escaped).join("<br>"), font: { color: wanted.foreground, size: 12 } },
    x: 0.02,
    font: { color: wanted.foreground, size: 17 },
  };
  layout.margin = {
    ...layout.margin,
    t: 80 + 16 * filters.length,
    b: 44,
    l: (layout.margin?.l ?? 0) + 20,
    r: (layout.margin?.r ?? 0) + 20,
  };
  layout.paper_bgcolor = wanted.surface;
  const size = { width: 800, height: 480, scale: format === "png" ? 3 : 1 };
  return (await fetch(await Plotly.toImage({ data, layout }, { format, ...size }))).blob();
}
