/** A seeded source of numbers from 0 up to 1: a Weyl sequence through MurmurHash3's finaliser. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A normal value with ±1 at three standard deviations, and none beyond. */
export function withinThreeSigma(random: () => number): number {
  for (;;) {
    const value = (Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())) / 3;
    if (Math.abs(value) <= 1) return value;
  }
}
