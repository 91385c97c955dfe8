// Light or dark: the user's last choice, or else the system's.
{
  const KEY = "hotruss-theme";
  const system = matchMedia("(prefers-color-scheme: dark)");

  // Browsers may refuse storage, as in a notebook's frame. The choice then lasts as long as the page.
  function withStorage(action) {
    try {
      return action(localStorage);
    } catch {
      return null;
    }
  }

  function preferred() {
    const stored = withStorage((storage) => storage.getItem(KEY));
    return ["light", "dark"].includes(stored) ? stored : system.matches ? "dark" : "light";
  }

  function use(theme) {
    document.documentElement.dataset.theme = theme;
    hotruss.setProps("mantine", { forceColorScheme: theme });
    hotruss.set({ theme });
  }

  hotruss.toggleTheme = () => {
    const theme = hotruss.state.theme === "dark" ? "light" : "dark";
    withStorage((storage) => storage.setItem(KEY, theme));
    use(theme);
  };

  document.documentElement.dataset.theme = preferred();
  hotruss.ready(() => {
    use(preferred());
    system.addEventListener("change", () => use(preferred()));
    hotruss.byId("theme-button").addEventListener("click", hotruss.toggleTheme);
    // A callback may set the theme too, and the panes read their inks from the document.
    hotruss.on("wanted", () => (document.documentElement.dataset.theme = hotruss.state.theme));
  });
}
