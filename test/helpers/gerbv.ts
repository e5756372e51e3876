import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';

export const PIXEL_MM = 0.02;

/** gerbv exits 0 on garbage, so anything that it says counts as a failure. */
export function runGerbv(args) {
  const { status, stderr, error } = spawnSync('gerbv', args, { encoding: 'utf8' });
  if (status !== 0 || stderr !== '') throw error ?? new Error(`gerbv: ${stderr}`);
}

/** Edges may round to different pixels; a missing or stray feature leaves solid patches. */
export function differingPatches(a, b) {
  const differs = (at) => a.lit[at] !== b.lit[at];
  let count = 0;
  for (let at = 0; at < a.lit.length; at++)
    if (differs(at) && differs(at + 1) && differs(at + a.width) && differs(at + a.width + 1)) count++;
  return count;
}

/** gerbv's picture of one file over a rectangle. */
export function render(path, { x0, y0, x1, y1 }) {
  const inches = (...mm) => mm.map((value) => (value / 25.4).toFixed(6)).join('x');
  const view = [
    `--origin=${inches(x0, y0)}`,
    `--window_inch=${inches(x1 - x0, y1 - y0)}`,
    `--dpi=${25.4 / PIXEL_MM}`,
    '--border=0',
  ];
  runGerbv(['--export=png', ...view, '--background=#000000', '--foreground=#ffffffff', `--output=${path}.png`, path]);
  const { width, height, data } = PNG.sync.read(readFileSync(`${path}.png`));
  const lit = new Uint8Array(width * height);
  let count = 0;
  for (let pixel = 0; pixel < lit.length; pixel++) {
    lit[pixel] = data[4 * pixel] >> 7;
    count += lit[pixel];
  }
  return {
    lit,
    width,
    areaMm2: count * PIXEL_MM ** 2,
    at: (x, y) => lit[(height - 1 - Math.floor((y - y0) / PIXEL_MM)) * width + Math.floor((x - x0) / PIXEL_MM)] === 1,
  };
}
