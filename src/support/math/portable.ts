/**
 * The functions of `Math` whose last bit differs between engines. A search magnifies that into another design, so the
 * build puts these in their place: see scripts/portable-math.mjs.
 */

import base64 from './compiled.js';
import { instantiate } from './web-assembly.js';

const compiled = instantiate(base64) as Math;
const { pow } = compiled;

export default {
  ...compiled,
  pow: (x: number, y: number): number => (y === 2 ? x * x : pow(x, y)),
  /** Nothing here comes near enough to overflow to need scaling. */
  hypot(...values: number[]): number {
    let sum = 0;
    for (let n = 0; n < values.length; n++) sum += values[n] * values[n];
    return Math.sqrt(sum);
  },
};
