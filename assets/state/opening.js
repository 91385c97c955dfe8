// The τ at which a graph opens while the user has chosen none. A scene's `contrast` says how much its models
// differ.

export const USUAL_TAU = 2;
export const FALLBACK_TAU = 1;
const HARDLY = 0.15;
const NOTICEABLE = 0.1;

/**
 * Loads the graph at the usual τ. If the models hardly differ there, and do at the other τ, that is taken.
 * @template {{contrast: number}} S
 * @param {(tau: number) => Promise<S | undefined>} load
 * @returns {Promise<{tau: number, loaded: S | undefined}>}
 */
export async function openingScene(load) {
  const usual = await load(USUAL_TAU);
  const other = usual && usual.contrast < HARDLY ? await load(FALLBACK_TAU) : undefined;
  if (usual && other && other.contrast >= Math.max(NOTICEABLE, 2 * usual.contrast))
    return { tau: FALLBACK_TAU, loaded: other };
  return { tau: USUAL_TAU, loaded: usual };
}
