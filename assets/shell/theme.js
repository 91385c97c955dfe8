// Light or dark: the user's last choice, or else the system's.
import { byId } from "../lib/dom.js";
import { set, state } from "../state/store.js";

const KEY = "hotruss-theme";
const system = matchMedia("(prefers-color-scheme: dark)");

/**
 * Browsers may refuse storage, as in a notebook's frame.
 * @param {(storage: Storage) => any} action
 */
function withStorage(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

function preferred() {
  const stored = withStorage((storage) => storage.getItem(KEY));
  if (["light", "dark"].includes(stored)) return stored;
  return system.matches ? "dark" : "light";
}

function use(theme = preferred()) {
  document.documentElement.dataset.theme = theme;
  set({ theme });
}

export function toggleTheme() {
  use(state.theme === "dark" ? "light" : "dark");
  withStorage((storage) => storage.setItem(KEY, state.theme));
}

export function startTheme() {
  use();
  system.addEventListener("change", () => use());
  byId("theme-button").addEventListener("click", toggleTheme);
}

document.documentElement.dataset.theme = preferred();
