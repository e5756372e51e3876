// Times the built command against its targets, as ratios taken in one run. Exits 1 if a target is missed.
// `npm run bench -- PATH` compares with the built checkout of release 0.3 at PATH, and does not build its own.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse, stringify } from 'yaml';
import { measureRedraws } from './bench-page.mjs';
import { measureGflops, measurePeakMemory, timeFoldedSolution } from './bench-solver.mjs';
import { releasedCheckout } from './released.mjs';

const released = releasedCheckout(process.argv[2]);
const folder = mkdtempSync(join(tmpdir(), 'branchline-bench-'));
const template = (name) => readFileSync(`templates/${name}.yaml`, 'utf8');
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const example = 'frequency: 2.45 GHz\nsubstrate: ro4350b-0.508\n';
const sum = (values) => values.reduce((total, value) => total + value);

function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median time of each piece of work, in ms. They take turns, so that a slow spell falls on all alike. */
function inTurn(repeats, ...works) {
  const rounds = Array.from({ length: repeats }, () => works.map((work) => time(work)));
  return works.map((_, n) => median(rounds.map((round) => round[n])));
}

function run(program, args, { exitCode = 0, threads } = {}) {
  const env = { ...process.env, ...(threads && { BRANCHLINE_THREADS: String(threads) }) };
  const { status, stderr } = spawnSync(program, args, { encoding: 'utf8', env });
  if (status !== exitCode) throw new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
  return stderr;
}

let commands = 0;

/** A command on a spec, ready to run. It writes to its own `output`, and may be given flags for Node. */
function command(name, text, { root = '.', flags = [], ...options } = {}) {
  const output = join(folder, String(++commands));
  writeFileSync(`${output}.yaml`, text);
  const args = [join(root, 'dist/cli.js'), name, `${output}.yaml`, '-o', output, ...flags];
  return Object.assign((nodeFlags = []) => run(process.execPath, [...nodeFlags, ...args], options), { output });
}

const once = (...how) => time(command(...how));
const peakMb = (work) => Number(work(['--import', PEAK]).trim().split('\n').at(-1)) / 1024;

/** One 401-point sweep of the example's finished artwork, through the library. It includes the estimate of its yield. */
async function sweepHere() {
  const { design, parseSpec } = await import(pathToFileURL('dist/index.js'));
  const { spec, dimensions } = design(parseSpec(example));
  return () => design({ ...spec, fixed: dimensions });
}

function show(label, value, unit, limit, atLeast = false) {
  const missed = limit !== undefined && (atLeast ? value < limit : value > limit);
  const target =
    limit === undefined
      ? ''
      : `${atLeast ? 'at least' : 'at most'} ${Number(limit.toFixed(2))}${missed ? '  MISSED' : ''}`;
  console.log(`${label.padEnd(48)}${value.toFixed(value < 20 ? 2 : 0).padStart(8)} ${unit.padEnd(7)}${target}`);
  if (missed) process.exitCode = 1;
}

/** Each everyday band, here and in the last release. */
function timeBands() {
  const rows = Object.entries(parse(readFileSync('docs/everyday-bands.yaml', 'utf8'))).map(([name, keys]) => {
    const [ms, releasedMs] = inTurn(1, ...['.', released].map((root) => command('build', stringify(keys), { root })));
    return { name, ms, releasedMs };
  });
  const [all, before] = ['ms', 'releasedMs'].map((key) => rows.map((row) => row[key]));
  show('twenty everyday bands, the median', median(all), 'ms');
  show('  the slowest', Math.max(...all), 'ms');
  show(`  all of them, against 0.3's ${sum(before).toFixed(0)} ms`, sum(all) / sum(before), '×', 1.1);
  show("  the median, against 0.3's", median(all) / median(before), '×', 1.1);
  const refusal = once('build', 'band: 800-1200 MHz\nsubstrate: fr4-0.8\n', { exitCode: 3 });
  show('refusal of 800 to 1200 MHz, with its remedy', refusal, 'ms');
  show('  against the build of 860 to 960 MHz', refusal / rows.find(({ name }) => name === 'rfid').ms, '×', 3);
}

try {
  console.log(`Node ${process.version} on ${availableParallelism()} × ${cpus()[0].model}\n`);
  const closedForm = `${example}tuning: circuit\n`;
  const circuit = command('build', closedForm);
  const [circuitMs, bare] = inTurn(7, circuit, () => run(process.execPath, ['-e', '0']));
  show('node -e 0', bare, 'ms');
  show('build, tuning: circuit', circuitMs, 'ms', 4 * bare + 200);
  show('  peak memory', peakMb(circuit), 'MB', 150);
  show('  with ten times the sweep points', once('build', `${closedForm}sweep: { points: 4001 }`) / circuitMs, '×', 10);

  const field = command('build', example);
  const withoutHandOff = command('build', example, { flags: ['--formats', 'dxf,svg,gerber,bom,touchstone,report'] });
  const [fieldMs, shorterMs] = inTurn(5, field, withoutHandOff);
  show('build, the example', fieldMs, 'ms');
  show('  peak memory', peakMb(field), 'MB', 400);
  show('  against one without the KiCad and EM files', fieldMs / shorterMs, '×', 1.2);
  const [sweepMs] = inTurn(9, await sweepHere());
  show('one 401-point field sweep, with its yield', sweepMs, 'ms');
  timeBands();

  const folded = await timeFoldedSolution();
  show(`one solution of ${folded.cells} cells, CPU time`, folded.ms, 'ms');
  const gflops = await measureGflops();
  show('factorisation', gflops.factorisation, 'GFLOPS');
  show("  the machine's peak, on one core with f64x2", gflops.peak, 'GFLOPS');
  const memory = measurePeakMemory();
  show(`peak memory at the mesh limit, ${memory.cells} cells`, memory.mb, 'MB', 400);

  if (spawnSync('/usr/bin/python3', ['-c', 'import importlib.util as u; assert u.find_spec("openEMS")']).status === 0) {
    const openEms = time(() => run('/usr/bin/python3', [join(field.output, 'em/openems.py')]));
    show("openEMS on the example's layout", openEms, 'ms');
    show('  against the whole tuned build', openEms / fieldMs, '×', 15, true);
    show('  against the sweep', openEms / sweepMs, '×', 30, true);
  } else console.log('openEMS is not installed, so it is not compared: apt-get install openems python3-openems');

  const tooFast = 'frequency: 10.4 GHz\nsubstrate: fr4-0.8\n';
  const pinnedDown = `${tooFast}arms: { series: { angle: 30 deg }, shunt: { angle: 45 deg } }\nloading: { package: "0402", placement: outside }\n`;
  show('refusal of chips at 10.4 GHz on 0.8 mm FR-4', once('build', pinnedDown, { exitCode: 3 }), 'ms', 5000);
  show('build of that, with its defaults changed', once('build', tooFast), 'ms');
  show('build, 5.8 GHz stubs', once('build', template('stub-5800')), 'ms');
  show('build, 902 to 928 MHz', once('build', 'band: 902-928 MHz\nsubstrate: fr4-0.8\n'), 'ms', 5000);
  const straight = 'frequency: 915 MHz\nsubstrate: fr4-0.8\n';
  const [pouredMs, bareMs] = inTurn(3, command('build', `${straight}pour: 0.3 mm\n`), command('build', straight));
  show('build with a pour, against one without', pouredMs / bareMs, '×', 3);
  const uhf = 'frequency: 433.92 MHz\nsubstrate: fr4-0.8\n';
  show('build, folded, 433.92 MHz', once('build', `${uhf}arms: { fold: true }\n`), 'ms', 10_000);
  show(
    'build, two sections, 915 MHz',
    once('build', 'frequency: 915 MHz\nsubstrate: fr4-1.6\nsections: 2\n'),
    'ms',
    10_000,
  );
  const limits = ['--min-bandwidth', '6', '--max-loss', '0.8'];
  show('smallest, 433.92 MHz, 6 % and 0.8 dB', once('smallest', uhf, { flags: limits }), 'ms', 30_000);
  const angles = ['--angles', '15,25,35,45,60,75'];
  show("compare, the paper's Table 2", once('compare', template('paper-1ghz'), { flags: angles }), 'ms');
  show(
    'tolerance, 10,000 trials, on one thread',
    once('tolerance', template('ism-2450'), { threads: 1 }),
    'ms',
    10_000,
  );
  show('  on every core', once('tolerance', template('ism-2450')), 'ms', 10_000);

  const redraws = await measureRedraws();
  for (const [change, times] of Object.entries(redraws ?? {}))
    show(`page, to next frame: ${change}`, median(times), 'ms', 100);
  if (!redraws) console.log('Chromium is not installed, so the page is not timed: apt-get install chromium');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
