// Peels an image of a large graph, as a pure function.

const GHOST_OPACITY = 0.6;

/**
 * `pixels` holds the picture with nothing peeled and, below it, each pixel's depth in greys. Those that lie
 * less deep than `depth`, which runs from 0 to 1, become ghosts.
 * @param {Uint8ClampedArray} pixels
 * @param {number} depth
 * @param {string} ghost
 */
export function peeled(pixels, depth, ghost) {
  const picture = pixels.slice(0, pixels.length / 2);
  const [red, green, blue] = [1, 3, 5].map((place) => parseInt(ghost.slice(place, place + 2), 16));
  const least = Math.round(255 * depth) - 1;
  for (let at = 0; at < picture.length; at += 4) {
    if (!picture[at + 3] || pixels[picture.length + at] >= least) continue;
    picture[at] = red;
    picture[at + 1] = green;
    picture[at + 2] = blue;
    picture[at + 3] *= GHOST_OPACITY;
  }
  return picture;
}
