// Times the field solver alone, for the benchmark. Run as `node scripts/bench-solver.mjs`, it prints every figure.
// Times are CPU times, the least of several runs, so other work on the machine moves them little.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import buildSimd, { compile } from './build-simd.mjs';
import { foldedCopper } from './folded-copper.mjs';

const STACK = {
  permittivity: 4.4,
  heightMm: 1.6,
  copperMm: 0.035,
  lossTangent: 0.02,
  roughnessMm: 0,
  resistivityOhmM: 1.72e-8,
};
const FOLDED = { artwork: foldedCopper({ legs: [4, 4] }), widthMm: 0.3, frequencyHz: 145e6 };
const SELF = fileURLToPath(import.meta.url);

function cpuMs(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** The least time of each piece of work. They take turns, so that a slow spell falls on all alike. */
function leastMs(repeats, ...works) {
  const rounds = Array.from({ length: repeats }, () => works.map(cpuMs));
  return works.map((_, n) => Math.min(...rounds.map((round) => round[n])));
}

/** Everything that some modules export. */
async function load(modules) {
  const contents = modules.map((path) => `export * from './src/${path}.ts';`).join('\n');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: resolve('.') },
    bundle: true,
    format: 'esm',
    write: false,
    loader: { '.py': 'text' },
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

async function solverHere() {
  await buildSimd();
  const { solveField, mediumOf } = await load(['simulation/field/solve', 'substrate/medium']);
  return ({ widthMm, ...problem }, options) =>
    solveField({ ...problem, medium: mediumOf(STACK, widthMm), impedanceOhm: 50, ...options });
}

/** One lossless solution of folded copper, as the tuner asks for: `{ ms, cells }`. */
export async function timeFoldedSolution() {
  const solve = await solverHere();
  let cells;
  const [ms] = leastMs(3, () => {
    const network = solve(FOLDED, { lossless: true });
    network.at(FOLDED.frequencyHz);
    cells = network.cellCount;
  });
  return { ms, cells };
}

/** The factorisation's GFLOPS, and the machine's own with f64x2 multiplications and additions on registers alone. */
export async function measureGflops(size = 1200) {
  await buildSimd();
  const simd = await load(['simulation/field/simd/machine', 'simulation/field/simd/panels']);
  const { spin } = (await WebAssembly.instantiate(await compile('assembly/peak.ts'))).instance.exports;
  const [tiles, rounds] = [size / 4, 1e6];
  const [matrix, lower] = [0, 1].map(() => simd.newPanel(simd.triangleTiles(tiles)));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= (i | 3); j++) simd.doubles()[simd.lowerEntry(matrix, i, j)] = 1 / (1 + Math.abs(i - j));
  }
  const [factorMs, spinMs] = leastMs(
    8,
    () => {
      simd.doubles().copyWithin(lower / 8, matrix / 8, lower / 8);
      simd.factorSymmetric(lower, tiles);
    },
    () => Array.from({ length: 24 }, () => spin(rounds, 1)),
  );
  return { factorisation: size ** 3 / 3 / factorMs / 1e6, peak: (24 * 24 * rounds) / spinMs / 1e6 };
}

/** A process of its own sweeps folded copper, with loss, with as many legs as the mesh limit allows: `{ mb, cells }`. */
export const measurePeakMemory = () => JSON.parse(execFileSync(process.execPath, [SELF, '--at-limit']));

async function sweepAtLimit() {
  const solve = await solverHere();
  const bandHz = [0.6, 1.4].map((share) => share * FOLDED.frequencyHz);
  for (let count = 50; ; count--) {
    try {
      const legs = [count >> 1, (count + 1) >> 1];
      const artwork = foldedCopper({ legs, legMm: [1.1 * legs[1] + 4, 12] });
      const cells = solve({ ...FOLDED, artwork }, { bandHz }).cellCount;
      return { mb: process.resourceUsage().maxRSS / 1024, cells };
    } catch (error) {
      if (!/limit of \d+ cells/.test(error.message)) throw error;
    }
  }
}

if (process.argv[1] === SELF) {
  const [, , argument] = process.argv;
  if (argument === '--at-limit') console.log(JSON.stringify(await sweepAtLimit()));
  else
    console.log({
      folded: await timeFoldedSolution(),
      gflops: await measureGflops(),
      memory: measurePeakMemory(),
    });
}
