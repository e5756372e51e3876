// Times the built command against its targets, as ratios taken in one run. Exits 1 if a target is missed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { design, parseSpec } from '../dist/index.js';
import { measureRedraw } from './bench-page.mjs';

const folder = mkdtempSync(join(tmpdir(), 'branchline-bench-'));
const template = (name) => readFileSync(`templates/${name}.yaml`, 'utf8');
const example = template('ism-2450');
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function run(program, args) {
  const { status, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return stderr;
}

/** The median time of a command on a spec, and of a bare Node run in turn with it, in ms; and its peak memory in MB. */
function command(repeats, name, text, ...flags) {
  writeFileSync(join(folder, 'spec.yaml'), text);
  const args = ['dist/cli.js', name, join(folder, 'spec.yaml'), '-o', join(folder, name), ...flags];
  const mb =
    Number(
      run(process.execPath, ['--import', PEAK, ...args])
        .trim()
        .split('\n')
        .at(-1),
    ) / 1024;
  const pairs = Array.from({ length: repeats }, () =>
    [args, ['-e', '0']].map((list) => time(() => run(process.execPath, list))),
  );
  return { ms: median(pairs.map(([ms]) => ms)), bare: median(pairs.map(([, ms]) => ms)), mb };
}

function show(label, value, unit, limit, atLeast = false) {
  const missed = limit !== undefined && (atLeast ? value < limit : value > limit);
  const target =
    limit === undefined
      ? ''
      : `${atLeast ? 'at least' : 'at most'} ${Number(limit.toFixed(2))}${missed ? '  MISSED' : ''}`;
  console.log(`${label.padEnd(48)}${value.toFixed(value < 20 ? 2 : 0).padStart(8)} ${unit.padEnd(4)}${target}`);
  if (missed) process.exitCode = 1;
}

try {
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}\n`);
  const closedForm = example.replace('tuning: field', 'tuning: circuit');
  const circuit = command(15, 'build', closedForm);
  const { bare } = circuit;
  show('node -e 0', bare, 'ms');
  show('build, tuning: circuit', circuit.ms, 'ms', 4 * bare + 200);
  show('  peak memory', circuit.mb, 'MB', 150);
  show(
    '  with ten times the sweep points',
    command(3, 'build', `${closedForm}sweep: { points: 4001 }`).ms / circuit.ms,
    '×',
    10,
  );

  const withoutHandOff = command(7, 'build', example, '--formats', 'dxf,svg,gerber,bom,touchstone,report');
  const field = command(7, 'build', example);
  show('build, tuning: field', field.ms, 'ms');
  show('  peak memory', field.mb, 'MB', 400);
  show('  against one without the KiCad and EM files', field.ms / withoutHandOff.ms, '×', 1.2);
  const { spec, dimensions } = design(parseSpec(example));
  const sweep = median(Array.from({ length: 7 }, () => time(() => design({ ...spec, fixed: dimensions }))));
  show('one 401-point field sweep, mesh to figures', sweep, 'ms');

  if (spawnSync('/usr/bin/python3', ['-c', 'import importlib.util as u; assert u.find_spec("openEMS")']).status === 0) {
    const openEms = time(() => run('/usr/bin/python3', [join(folder, 'build/em/openems.py')]));
    show('openEMS on the same layout', openEms, 'ms');
    show('  against the whole tuned build', openEms / field.ms, '×', 5, true);
    show('  against the sweep', openEms / sweep, '×', 30, true);
  } else console.log('openEMS is not installed, so it is not compared: apt-get install openems python3-openems');

  show('build, 2.45 GHz on 1.6 mm FR-4', command(1, 'build', template('fr4-2450')).ms, 'ms');
  show('build, 5.8 GHz stubs', command(1, 'build', template('stub-5800')).ms, 'ms');
  show('build, 6 dB', command(1, 'build', template('unequal-6db')).ms, 'ms');
  show(
    "compare, the paper's Table 2",
    command(1, 'compare', template('paper-1ghz'), '--angles', '15,25,35,45,60,75').ms,
    'ms',
  );
  show(
    'smallest, 915 MHz with a 4 % band',
    command(1, 'smallest', template('smallest-915'), '--min-bandwidth', '4').ms,
    'ms',
    30_000,
  );
  show('tolerance, 10,000 trials', command(1, 'tolerance', example).ms, 'ms', 10_000);

  const redraws = await measureRedraw();
  if (redraws) {
    show('page: slider move to next frame, median', median(redraws), 'ms', 100);
    show('  slowest', Math.max(...redraws), 'ms');
  } else console.log('Chromium is not installed, so the page is not timed: apt-get install chromium');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
