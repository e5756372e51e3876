/** Copper that other people built and measured, drawn for the field solver. All lengths are in mm. */

import { rectangle } from '../../src/geometry/shapes.js';
import { solveField } from '../../src/simulation/field/solve.js';
import { mediumOf } from '../../src/substrate/medium.js';
import * as C from '../../src/support/math/complex.js';

const FR4 = { copperMm: 0.035, roughnessMm: 0, resistivityOhmM: 1.72e-8, permittivityAtHz: 1e9 };

/** Each mirror mode's reflection. Copper that has no image in a plane is drawn far from it. */
function reflections(copper, port, stack, bandHz, impedanceOhm = 50) {
  const medium = mediumOf({ ...FR4, ...stack }, port.widthMm);
  const artwork = { copper, vias: [], gaps: [], port };
  const { at } = solveField({ artwork, medium, impedanceOhm, frequencyHz: (bandHz[0] + bandHz[1]) / 2, bandHz });
  return (hz) => at(hz).map(([[feed]]) => feed);
}

const transmission = (modes) => (hz) => C.scale(C.subtract(...modes(hz)), 0.5);

/** Rectangles from x = 0 outwards, each `[length, width, stub]`, on a line at `y`. A stub runs on from that width. */
function inRow(sections, y) {
  let x = 0;
  const copper = sections.map(([length, width, stub = 0]) => {
    x += length;
    return rectangle(x - length, Math.max(0, y - width / 2), x, y + width / 2 + stub);
  });
  return { copper, port: { x, y, widthMm: sections.at(-1)[1] } };
}

/** Qucs-RFlayout's stepped low-pass filter. It lies along y = 0, so the quadrant has half of each port. */
export function steppedFilter(permittivity = 4.2) {
  // biome-ignore format: a table
  const { copper, port } = inRow([[1.25, 20.5], [18, 0.5], [1.5, 20.5], [4.5, 0.5]], 0);
  return transmission(
    reflections(copper, port, { permittivity, heightMm: 0.8, lossTangent: 0.035 }, [1e9, 2.4e9], 100),
  );
}

/** Its stub filter. The two outer stubs differ by 10 µm, and are given their mean width. */
export function stubFilter(permittivity = 4.7) {
  // biome-ignore format: a table
  const { copper, port } = inRow([
    [5.269, 1.084, 9.734], [10.056, 1.084], [8.192, 1.084, 9.572], [10.568, 1.036], [0.249, 2.786, 11.016], [8, 2.786],
  ], 30);
  return transmission(reflections(copper, port, { permittivity, heightMm: 1.55, lossTangent: 0.014 }, [1.5e9, 2.3e9]));
}

/** Antmicro's open-ended lines: the straight run from the connector, the turns' radius and reach, and the tail. */
export const MEANDERS = {
  tight: { lead: 5.0175, turns: 13, radius: 0.1675, reach: 0.8125, tail: 6.825 },
  loose: { lead: 3.0575, turns: 15, radius: 0.4, reach: 0.5654, tail: 0.6755 },
};

/** The reflection at the start of the trace. Each quarter circle is a square bend, less a notch that gives it its area. */
export function meander({ lead, turns, radius: r, reach, tail }, permittivity, bandHz) {
  const [half, y0] = [0.0925, 5];
  // The side of the square with the area that rounding takes from a corner of this radius.
  const side = (radius) => radius * Math.sqrt(1 - Math.PI / 4);
  // A tight bend's inner corner is too small to draw, so its area goes to the outer one.
  const inner = r > 2 * half ? side(r - half) : 0;
  const outer = Math.sqrt(side(r + half) ** 2 - side(r - half) ** 2 + inner ** 2);
  const start = 3 + tail + 2 * r * (turns + 1);
  const path = [
    [start + lead + r, y0],
    [start - r, y0],
  ];
  for (let n = 0; n < turns; n++) {
    const y = y0 + (n % 2 ? -1 : 1) * (reach + r);
    path.push([start - r - 2 * r * n, y], [start - r - 2 * r * (n + 1), y]);
  }
  path[0][0] = start + lead;
  path.push([path.at(-1)[0], y0], [3 - half, y0]);
  const way = (from, to) => path[to].map((at, axis) => Math.sign(at - path[from][axis]));
  const offset = (n, ...moves) =>
    path[n].map((at, axis) => moves.reduce((sum, [unit, mm]) => sum + unit[axis] * mm, at));
  const copper = path.slice(1).map((_, n) => {
    const along = way(n, n + 1);
    const across = along.map((part) => 1 - Math.abs(part));
    const [first, last] = [n > 0, n + 2 < path.length].map((bends) => (bends ? outer - half : 0));
    return rectangle(...offset(n, [along, first], [across, half]), ...offset(n + 1, [along, -last], [across, -half]));
  });
  for (let n = 1; inner > 0 && n + 1 < path.length; n++) {
    const inwards = way(n, n - 1).map((part, axis) => part + way(n, n + 1)[axis]);
    const from = Math.min(outer, half + inner / 2) - half;
    copper.push(rectangle(...offset(n, [inwards, from]), ...offset(n, [inwards, half + inner])));
  }
  const port = { x: path[0][0], y: y0, widthMm: 2 * half };
  const modes = reflections(copper, port, { permittivity, heightMm: 0.12, lossTangent: 0.02 }, bandHz);
  return (hz) => modes(hz)[0];
}
