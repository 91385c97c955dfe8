// The namespace and small helpers. Dash loads this file before those in the folders below it.
window.hotruss = (() => {
  const NO_ANSWER = "The server does not answer. Check that hotruss is still running, then retry.";
  const listeners = new Map();
  const whenReady = [];
  let started = false;
  let requests = 0;

  /** Makes an element from "tag.class.class". Strings among the children always stay text. */
  function el(description, attributes, ...children) {
    const [tag, ...classes] = description.split(".");
    const element = document.createElement(tag || "div");
    if (classes.length) element.className = classes.join(" ");
    if (tag === "button") element.type = "button";
    for (const [name, value] of Object.entries(attributes ?? {})) {
      if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
      else if (name === "style") Object.assign(element.style, value);
      else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
    }
    return fill(element, ...children);
  }

  /** Replaces an element's children, leaving out those that are null, false or empty. */
  function fill(element, ...children) {
    element.replaceChildren(...children.flat(2).filter((child) => child || child === 0));
    return element;
  }

  function query(values) {
    const given = Object.entries(values).filter(([, value]) => value != null && String(value) !== "");
    return new URLSearchParams(given).toString();
  }

  function url(route, values = {}) {
    return `${window.hotrussJobs.url(route)}?${query(values)}`;
  }

  /** Counts a promise as work under way, which `hotruss.isIdle` reports. */
  function track(promise) {
    requests += 1;
    return promise.finally(() => setTimeout(() => (requests -= 1)));
  }

  /** Fetches from a route of ours. Failures become errors whose message is fit to show. */
  async function request(route, values, options) {
    let response;
    try {
      response = await fetch(url(route, values), options);
    } catch (error) {
      if (error.name === "AbortError") throw error;
      throw new Error(NO_ANSWER);
    }
    const isJson = response.headers.get("Content-Type")?.includes("json");
    const answer = isJson ? await response.json() : await response.blob();
    if (answer.error) throw new Error(answer.error);
    if (!response.ok) throw new Error(`The server failed (${response.status}). Its terminal says why.`);
    return answer;
  }

  /** Calls `action` once calls have paused for `delay` milliseconds. */
  function debounce(action, delay) {
    let timer = null;
    return () => {
      if (timer === null) requests += 1;
      clearTimeout(timer);
      timer = setTimeout(() => {
        timer = null;
        requests -= 1;
        action();
      }, delay);
    };
  }

  /** Resolves with what `find` returns, once that is something: Dash mounts components in its own time. */
  function until(find, seconds = Infinity) {
    const deadline = performance.now() + 1000 * seconds;
    const look = (resolve, reject) => {
      if (find()) resolve(find());
      else if (performance.now() > deadline) reject(new Error(NO_ANSWER));
      else setTimeout(look, 15, resolve, reject);
    };
    return track(new Promise(look));
  }

  const number = (value) => value.toLocaleString("en-GB");

  return {
    el,
    fill,
    query,
    url,
    track,
    debounce,
    until,
    number,
    count: (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`,
    icon: (name) => el(`span.icon.icon-${name}`),
    byId: (id) => document.getElementById(id),
    token: (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim(),
    ask: (route, values, options) => track(request(route, values, options)),
    setProps: (id, props) => window.dash_clientside.set_props(id, props),
    isIdle: () => started && requests === 0,

    on: (event, listener) => listeners.set(event, [...(listeners.get(event) ?? []), listener]),
    emit: (event, ...details) => listeners.get(event)?.forEach((listener) => listener(...details)),

    /** Runs `action` once the shell is in the document. */
    ready: (action) => (started ? action() : whenReady.push(action)),
    async start(setup) {
      if (this.views) return;
      this.views = new Map(setup.views.map((view) => [view.name, view]));
      await until(() => document.getElementById("legend"));
      started = true;
      whenReady.forEach((action) => action());
      this.emit("start");
    },
  };
})();
