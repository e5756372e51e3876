import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { runTool } from './tools.js';

export const PIXEL_MM = 0.02;

/** gerbv's picture of one file over the board's outline. It exits 0 on garbage, so only its pixels count. */
export function render(path, { x0, y0, x1, y1 }) {
  const inches = (...mm) => mm.map((value) => (value / 25.4).toFixed(6)).join('x');
  const view = [
    `--origin=${inches(x0, y0)}`,
    `--window_inch=${inches(x1 - x0, y1 - y0)}`,
    `--dpi=${25.4 / PIXEL_MM}`,
    '--border=0',
  ];
  runTool('gerbv', [
    '--export=png',
    ...view,
    '--background=#000000',
    '--foreground=#ffffffff',
    `--output=${path}.png`,
    path,
  ]);
  const { width, height, data } = PNG.sync.read(readFileSync(`${path}.png`));
  const lit = Uint8Array.from({ length: width * height }, (_, pixel) => (data[4 * pixel] > 127 ? 1 : 0));
  return {
    lit,
    width,
    areaMm2: lit.reduce((total, on) => total + on, 0) * PIXEL_MM ** 2,
    at: (x, y) => lit[(height - 1 - Math.floor((y - y0) / PIXEL_MM)) * width + Math.floor((x - x0) / PIXEL_MM)] === 1,
  };
}
