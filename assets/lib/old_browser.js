// Tells a browser that cannot run the page so. This is a classic script in old syntax, which any browser can parse.
(function () {
  // The newest features that the page uses. Popovers set the oldest Firefox and Safari, and masks the oldest Chrome.
  const isNewEnough =
    "togglePopover" in HTMLElement.prototype &&
    "toSorted" in Array.prototype &&
    "OffscreenCanvas" in window &&
    CSS.supports("selector(:has(a))") &&
    CSS.supports("mask", "none center / contain");
  if (isNewEnough) return;

  const message = document.createElement("p");
  message.id = "old-browser";
  message.setAttribute("role", "alert");
  message.textContent =
    "This browser is too old for hotruss. Open this address in Chrome or Edge 120, Firefox 125, Safari 17, " +
    "or a later version. On an iPhone or iPad, every browser needs iOS 17.";
  document.body.insertBefore(message, document.body.firstChild);
})();
