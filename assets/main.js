// The page's one entry. A view's own script is loaded when the view is first opened.
import { byId } from "./lib/dom.js";
import { track, until } from "./lib/requests.js";
import { startDock } from "./shell/dock.js";
import { startKeyboard } from "./shell/keyboard.js";
import { startPicker } from "./shell/picker.js";
import { startSearch } from "./shell/search.js";
import { startTheme } from "./shell/theme.js";
import { startToolbar } from "./shell/toolbar.js";
import { startViews } from "./shell/views.js";
import { startHistory } from "./state/history.js";
import { startBeside } from "./views/beside.js";
import { startFilters } from "./views/filters.js";
import { startUpload } from "./views/upload.js";

if (!byId("old-browser")) {
  await until(() => byId("legend"));
  const parts = [startTheme, startViews, startToolbar, startDock, startKeyboard, startPicker, startSearch];
  for (const start of [...parts, startFilters, startUpload, startHistory]) start();
  track(startBeside());
}
