// The Hierarchy view: keeps the icicles and the table of components in step with the state.
import { run, stop } from "../jobs/slots.js";
import { byId, choice, el, fill } from "../lib/dom.js";
import { debounce, latest, track } from "../lib/requests.js";
import { fail } from "../shell/notices.js";
import { SLIDERS } from "../state/history.js";
import { sceneQuery, set, state, stepOut, watch, whileOpen } from "../state/store.js";
import { Grid } from "./grid.js";
import { Icicles } from "./icicles.js";

/**
 * The label, the meaning, and what to say when no row is left.
 * @type {Record<string, string[]>}
 */
const SCOPES = {
  all: ["All", "Every component, at any k"],
  level: [
    "At this k",
    "The components of the truss and of the core at the slider's k",
    "No component is left at this k. Lower k to see more.",
  ],
  innermost: ["Innermost", "Those with no other inside them: the dense spots of the graph"],
  focus: [
    "In focus",
    "The components, from the focus's k up, that share a node with it",
    "Nothing of this model lies in the focus.",
  ],
};

/**
 * Pressing what is in focus already steps back out.
 * @param {string} focus
 * @param {number} k
 * @param {State} chosenIn
 */
const focusOn = (focus, k, chosenIn) => (focus === state.focus ? stepOut() : set({ focus, k }, chosenIn));

function runIcicles() {
  let drawnIn = state;
  const icicles = new Icicles(byId("hierarchy-icicles"), (focus, k) => focusOn(focus, k, drawnIn));
  const askForChart = latest("icicles");
  function draw() {
    const askedIn = state;
    const { theme, nodes, edge } = state;
    askForChart({ ...sceneQuery(), theme, nodes, edge }).then(
      (chart) => {
        drawnIn = askedIn;
        icicles.draw(chart);
      },
      (error) => fail(error, draw),
    );
  }
  whileOpen("hierarchy", ["scene", "theme", "nodes", "edge"], draw);
  watch(["k"], () => icicles.markLevel());
}

export async function start() {
  runIcicles();
  const model = choice("Model", { both: ["Both"], truss: ["Trusses"], core: ["Cores"] }, list);
  const scope = choice("Components", SCOPES, list);
  const measuring = el("span.muted", { hidden: true }, "Measuring diameters…");
  let trusses = 0;
  let asked = "";

  /**
   * Rows are the trusses' components, then the cores'.
   * @param {any} row
   */
  const focusOf = (row) => `${row.model}:${row.index - (row.model === "core" ? trusses : 0)}`;
  const grid = await Grid.mount("hierarchy", {
    route: "components",
    choose: (row) => focusOn(focusOf(row), row.k[1] + (row.model === "core"), row.askedIn),
    isChosen: (row) => state.focus === focusOf(row),
    noun: () => "component",
    whyEmpty: () => SCOPES[scope.value][2] ?? "A graph without edges has no trusses.",
    answered(page) {
      for (const row of page.rows) row.askedIn = state;
      const isNewTree = page.trusses !== trusses;
      trusses = page.trusses;
      if (isNewTree) revealFocus();
      narrowDiameters(page.tasks);
    },
  });
  fill(byId("hierarchy-bar"), model, scope, el("span.spacer"), measuring, grid.status);

  /**
   * The bounds on show stay right if the job fails, so that needs no alarm.
   * @param {object} tasks
   */
  async function narrowDiameters(tasks) {
    const wanted = JSON.stringify(tasks);
    if (wanted === asked) return;
    asked = wanted;
    measuring.hidden = wanted === "{}";
    if (measuring.hidden) return stop("diameters");
    await run("diameters", tasks).then(
      () => grid.reload(),
      () => {},
    );
    if (wanted === asked) measuring.hidden = true;
  }

  function revealFocus() {
    const [kind, component] = state.focus?.split(":") ?? [];
    track(grid.reveal(kind && kind !== "group" ? Number(component) + (kind === "core" ? trusses : 0) : null));
  }

  function list() {
    const { graph, filters, tau, h, color, label, focus, k } = state;
    if (!focus && scope.value === "focus") scope.choose("all");
    scope.lastChild.hidden = !focus;
    const narrowing = scope.value === "level" ? { k } : scope.value === "focus" && { focus };
    grid.show({ graph, filters, tau, h, color, label, model: model.value, scope: scope.value, ...narrowing }, graph);
  }

  const listAfterSliding = debounce(list, 120);
  whileOpen("hierarchy", ["scene", "theme", "k"], (news) => {
    if (news.every((field) => SLIDERS.includes(field))) {
      listAfterSliding();
    } else {
      list();
      revealFocus();
    }
  });
}
