// Writes parts/excess-inductance.json: node scripts/capacitor-body.mjs
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { excessInductance } from './capacitor-body.field.mjs';

const BOARDS_MM = [0.2, 0.5, 1.6];

/** The length of each termination's band. The body's size is the package's. */
const BANDS_MM = { '0201': 0.15, '0402': 0.25, '0603': 0.35, '0805': 0.5, 1206: 0.5, 1111: 0.45 };

/**
 * Makers do not publish their electrodes, so these are assumed spans of the body's height that they fill. The totals of ATC's
 * 600S and Murata's GQM hardly change with value, as for electrodes spread over the body whatever their number. GJM15's are
 * higher than GQM15's and fall with value, as for a thinner stack. A general-purpose part may have either.
 */
const FILLS = { spread: [0.4, 0.8], thin: [0.2, 0.6], any: [0.2, 0.8] };

/** ATC's 0603 fixture, and the mean excess in it of eleven 600S files, 1 to 47 pF, all within the spread. */
export const ATC = { line: { widthMm: 0.7366, gapMm: 0.9144, heightMm: 0.3378 }, excessNh: 0.138, spreadNh: 0.031 };

const SERIES = {
  gjm03: { size: '0201', fills: FILLS.thin },
  gjm15: { size: '0402', fills: FILLS.thin },
  gqm15: { size: '0402', fills: FILLS.spread },
  gqm18: { size: '0603', fills: FILLS.spread, heightMm: 0.7 },
  gqm21: { size: '0805', fills: FILLS.spread },
  gqm22: { size: '1111', fills: FILLS.spread },
  '600s': { size: '0603', fills: FILLS.spread, measured: ATC },
  ...Object.fromEntries(
    ['0201', '0402', '0603', '0805', '1206'].map((size) => [`c0g-${size}`, { size, fills: FILLS.any }]),
  ),
};

const solved = new Map();

/** The excess of one series on one line, for each end of its span of stacks. A fuller stack is taken to be wider too. */
export function modelled(key, packages, line) {
  const { size, fills, heightMm = packages[size].bodyHeightMm } = SERIES[key];
  const chip = {
    bandMm: BANDS_MM[size],
    heightMm,
    lengthMm: packages[size].bodyLengthMm,
    widthMm: packages[size].bodyWidthMm,
  };
  return fills.map((fill) => {
    const name = JSON.stringify([chip, fill, line]);
    if (!solved.has(name)) solved.set(name, excessInductance(chip, { height: fill, width: 0.6 + fill / 4 }, line));
    return solved.get(name).excessNh;
  });
}

function middleOf(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { eslNh: Number(((low + high) / 2).toFixed(3)), uncertaintyNh: Number(((high - low) / 2).toFixed(3)) };
}

/** For each series, the middle and half the span over every stack and board; then the same for each board alone. */
export function excessTable(packages) {
  const entries = Object.entries(SERIES).map(([key, { size, measured }]) => {
    const spans = BOARDS_MM.map((heightMm) => {
      const span = modelled(key, packages, {
        widthMm: packages[size].padWidthMm,
        gapMm: packages[size].gapMm,
        heightMm,
      });
      if (!measured) return span;
      // The model only carries the measurement from the maker's fixture to these lands.
      return modelled(key, packages, measured.line).flatMap((there, stack) =>
        [-1, 1].map((sign) => measured.excessNh + sign * measured.spreadNh + span[stack] - there),
      );
    });
    const boards = BOARDS_MM.map((heightMm, board) => ({ heightMm, ...middleOf(spans[board]) }));
    return [key, { ...middleOf(spans.flat()), basis: measured ? 'measured' : 'modelled', boards }];
  });
  return Object.fromEntries(entries);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
  const bundle = await build({
    entryPoints: [inRoot('src/spec/presets/packages.ts')],
    bundle: true,
    format: 'esm',
    write: false,
  });
  const { PACKAGES } = await import(`data:text/javascript,${encodeURIComponent(bundle.outputFiles[0].text)}`);
  writeFileSync(inRoot('parts/excess-inductance.json'), `${JSON.stringify(excessTable(PACKAGES), null, 2)}\n`);
}
