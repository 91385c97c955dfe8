// Talking to the server and to Dash, and keeping count of the work that is under way.
const NO_ANSWER = "The server does not answer. Check that hotruss is still running, then retry.";
let underWay = 0;

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
export const isIdle = () => underWay === 0;
/**
 * @param {string} id
 * @param {object} props
 */
export const setProps = (id, props) => dash_clientside.set_props(id, props);

/** @param {object} values */
export function query(values) {
  const given = Object.entries(values).filter(([, value]) => value != null && String(value) !== "");
  return new URLSearchParams(given).toString();
}

/** @param {string} route */
export const url = (route, values = {}) => `${new URL(`../../_hotruss/${route}`, import.meta.url)}?${query(values)}`;

/**
 * Counts a promise as work under way.
 * @template T
 * @param {Promise<T>} promise
 */
export function track(promise) {
  underWay += 1;
  return promise.finally(() =>
    setTimeout(() => {
      underWay -= 1;
    }),
  );
}

/**
 * Fetches from a route of ours. Failures become errors whose message is fit to show.
 * @param {string} route
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
export function ask(route, values = {}, options) {
  const answered = fetch(url(route, values), options).then(
    async (response) => {
      if (response.status === 503) return pause(1000).then(() => ask(route, values, options));
      const isJson = response.headers.get("Content-Type")?.includes("json");
      const answer = await (isJson ? response.json() : response.blob());
      if (answer?.error) throw new Error(answer.error);
      if (!response.ok) throw new Error(`The server failed (${response.status}). Its terminal says why.`);
      if (!isJson) answer.headers = response.headers;
      return answer;
    },
    (error) => Promise.reject(error.name === "AbortError" ? error : new Error(NO_ANSWER)),
  );
  return track(answered);
}

/**
 * A way to ask a route, where each question aborts the one before. Null only aborts.
 * @param {string} route
 */
export function latest(route) {
  let request = new AbortController();
  return async (/** @type {object | null} */ values) => {
    request.abort();
    request = new AbortController();
    return values && ask(route, values, { signal: request.signal });
  };
}

/**
 * Calls `action` once calls have paused.
 * @param {() => unknown} action
 * @param {number} milliseconds
 */
export function debounce(action, milliseconds) {
  let timer = 0;
  return () => {
    if (!timer) underWay += 1;
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = 0;
      underWay -= 1;
      action();
    }, milliseconds);
  };
}

/**
 * What `find` returns, once that is something: Dash mounts components in its own time.
 * @param {() => any} find
 */
export async function until(find, seconds = Infinity) {
  const deadline = performance.now() + 1000 * seconds;
  while (!find()) {
    if (performance.now() > deadline) throw new Error(NO_ANSWER);
    await track(pause(15));
  }
  return find();
}
