import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { TEMPLATES, templateText } from '../../helpers/designs.js';
import { snapshot } from '../../helpers/programs.js';
import {
  branchline,
  CLI,
  folderWith,
  hasProgram,
  IN_CI,
  once,
  runTool,
  sampled,
  slowTest,
} from '../../helpers/tools.js';

const QUICK = 'frequency: 2.45 GHz\nsubstrate: ro4350b-0.508\ntuning: circuit\n';

test('init writes each template, and build --json prints the report that it writes', () => {
  const folder = folderWith();
  for (const name of sampled(TEMPLATES.toReversed())) {
    expect(branchline(folder, ['init', name]).status).toBe(0);
    expect(readFileSync(join(folder, `${name}.yaml`), 'utf8')).toContain(templateText(name));
  }
  const { status, stdout } = branchline(folder, ['build', 'conventional-2450.yaml', '--json']);
  expect([status, stdout]).toEqual([0, readFileSync(join(folder, 'output/conventional-2450/report.json'), 'utf8')]);
});

test('the committed example is what a build writes, in any time zone, and its summary fits a screen', () => {
  const folder = folderWith();
  const { stdout, stderr } = branchline(folder, ['build', resolve('templates/ism-2450.yaml')], {
    TZ: 'Pacific/Chatham',
    LANG: 'de_DE.UTF-8',
  });
  const [built, committed] = [join(folder, 'output/ism-2450'), 'output/ism-2450'].map(snapshot);
  expect(Object.keys(built)).toEqual(Object.keys(committed));
  expect(
    Object.keys(built).filter((path) => built[path] !== committed[path]),
    'run npm start',
  ).toEqual([]);
  expect(stderr).toBe('');
  expect(stdout.split('\n').length).toBeLessThanOrEqual(24);
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
});

// biome-ignore format: a table
test.each([
  [['build', 'missing.yaml'], 2, /cannot read missing.yaml: there is no such file.*init/],
  [['build', '.'], 2, /it is a folder/],
  [['build', 'bad.yaml'], 2, /line 1: frequency: 2450 needs a unit[\s\S]*line 3: tunning: unknown key/],
  [['build', 'thin.yaml'], 3, /arms.shunt.angle: .*narrowest trace/],
  [['build', 'lost.yaml'], 2, /line 2: substrate: "boards\/none.yaml": there is no such file/],
  [['build', 'a.yaml', '--formats', 'gerbers'], 2, /did you mean "gerber"/],
  [['build', 'a.yaml', '-o', 'bad.yaml'], 2, /cannot write to bad.yaml/],
  [['build', 'a.yaml', '--fast'], 2, /unknown option/],
  [['build'], 2, /missing required argument/],
  [['biuld'], 2, /Did you mean build/],
  [['init', 'ism2450'], 2, /did you mean "ism-2450"/],
  [['init', '-o', 'a.yaml'], 2, /exists already/],
  [['compare', 'a.yaml'], 2, /give one of --impedances and --angles/],
  [['compare', 'a.yaml', '--angles', '30,wide'], 2, /angles: cannot read "wide"/],
  ...(IN_CI ? [[['smallest', 'a.yaml', '--min-bandwidth', '40'], 3, /min-bandwidth: the nearest design found .* against 40 %/]] : []),
  [['smallest', 'a.yaml', '--min-yield', '101'], 2, /min-yield: is out of range; use 0 to 100 %/],
  [['smallest', 'a.yaml', '--max-outline', '12x18'], 2, /max-outline: 18 needs a unit/],
  [['serve', '--port', '99999'], 2, /port: must be a whole number/],
])('%j exits %s and writes nothing', (args, code, message) => {
  const files = {
    'a.yaml': QUICK,
    'bad.yaml': 'frequency: 2450\nsubstrate: fr4-1.6\ntunning: none',
    'lost.yaml': 'frequency: 1 GHz\nsubstrate: boards/none.yaml',
    'thin.yaml': `${QUICK}arms: { shunt: { angle: 12 } }`,
  };
  const folder = folderWith(files);
  const { status, stdout, stderr } = branchline(folder, args);
  expect([status, stdout]).toEqual([code, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(snapshot(folder)).toEqual(files);
});

test('with --json a failure is one JSON document too', () => {
  const { stdout } = branchline(folderWith({ 'a.yaml': 'frequency: 1 GHz' }), ['build', 'a.yaml', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ exitCode: 2, errors: [{ field: 'substrate' }] });
  expect(JSON.parse(branchline('.', ['build', '--json']).stdout).errors[0].message).toMatch(
    /^missing required argument/,
  );
});

test('a substrate file is found beside the spec, and warnings go to standard error', () => {
  const folder = folderWith({
    'specs/a.json': '{"frequency":"1 GHz","substrate":"./mine.yaml","tuning":"circuit"}',
    'specs/mine.yaml': 'permittivity: 3\nheight: 30 mil',
  });
  const { stdout, stderr } = branchline(folder, ['build', 'specs/a.json', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ name: 'a', substrate: { heightMm: 0.762 } });
  expect(stderr).toMatch(/^warning: .*closed-form/);
});

describe.skipIf(!hasProgram('script'))('progress shows on a terminal', () => {
  const onTerminal = (spec, threads) =>
    runTool('script', ['-qec', `'${process.execPath}' '${CLI}' build a.yaml`, '/dev/null'], {
      cwd: folderWith({ 'a.yaml': spec }),
      env: { ...process.env, BRANCHLINE_THREADS: threads },
    });

  test('while a design is tuned', () => {
    expect(onTerminal(templateText('conventional-2450'), '1')).toMatch(/tuning: field solution 2[\s\S]*Wrote 40 files/);
  });

  slowTest('during a band search on several threads, and is wiped before the result', () => {
    const [before] = onTerminal(templateText('band-915'), '2').split('\r\x1b[Ka: ');
    const steps = before.split('\r').filter(Boolean);
    expect(new Set(steps).size).toBeGreaterThan(5);
    expect(steps.filter((step) => !step.endsWith('\x1b[K'))).toEqual([]);
    expect(before).toMatch(/2 of \d+/);
  });
});

slowTest('smallest --min-yield spends area on yield, and 0 spends none', () => {
  const folder = folderWith({ 'a.yaml': `${QUICK}tolerance: { returnLoss: 19 dB, isolation: 19 dB }` });
  const [nominal, sure] = ['0', '97'].map((percent) =>
    JSON.parse(branchline(folder, ['smallest', 'a.yaml', '--min-yield', percent, '--formats', 'svg', '--json']).stdout),
  );
  expect(nominal.yield.percent).toBeLessThan(97);
  expect(sure.yield.percent).toBeGreaterThanOrEqual(97);
  expect(sure.area.couplerMm2).toBeGreaterThan(nominal.area.couplerMm2);
});

describe('the output folder', () => {
  const buildIn = (folder, spec, ...flags) => branchline(folder, ['build', spec, '-o', 'out', ...flags]);
  const original = once(() => {
    const folder = folderWith({ 'a.yaml': QUICK, 'b.yaml': QUICK.replace('2.45', '2') });
    buildIn(folder, 'a.yaml');
    return folder;
  });
  function built() {
    const folder = folderWith();
    cpSync(original(), folder, { recursive: true });
    return { folder, out: join(folder, 'out'), build: (...args) => buildIn(folder, ...args) };
  }

  test('loses its stale files on a rebuild, and keeps the files that are not its own', () => {
    const { out, build } = built();
    for (const path of ['notes.txt', 'gerber/mine.gtl', 'kicad/a.kicad_pcb']) writeFileSync(join(out, path), 'mine');
    expect(build('b.yaml', '--formats', 'dxf').status).toBe(0);
    expect(Object.keys(snapshot(out))).toEqual([
      '.branchline.json',
      'gerber/mine.gtl',
      'kicad/a.kicad_pcb',
      'layout.dxf',
      'notes.txt',
      'report.json',
      'spec.yaml',
    ]);
    expect(existsSync(join(out, 'em'))).toBe(false);
  });

  test("refuses to overwrite someone else's file", () => {
    const folder = folderWith({ 'a.yaml': QUICK, 'bom.csv': 'mine' });
    const { status, stderr } = branchline(folder, ['build', 'a.yaml', '-o', '.']);
    expect([status, snapshot(folder)]).toEqual([2, { 'a.yaml': QUICK, 'bom.csv': 'mine' }]);
    expect(stderr).toMatch(/bom.csv .* did not write/);
  });

  test('is left whole when a move fails half way', () => {
    const { out, build } = built();
    rmSync(join(out, 'kicad'), { recursive: true });
    writeFileSync(join(out, 'kicad'), 'in the way');
    const before = snapshot(out);
    expect(build('b.yaml').status).toBe(2);
    expect(snapshot(out)).toEqual(before);
  });

  test('is put back after a build that was killed while moving files', () => {
    const { out, build } = built();
    const before = snapshot(out);
    const staging = join(out, '.branchline-staging-4194999');
    mkdirSync(join(staging, 'old'), { recursive: true });
    renameSync(join(out, 'layout.dxf'), join(staging, 'old/layout.dxf'));
    for (const path of ['layout.dxf', 'gerber/b.gtl']) writeFileSync(join(out, path), 'from the killed build');
    writeFileSync(join(staging, 'journal'), JSON.stringify({ written: ['layout.dxf', 'gerber/b.gtl'], stale: [] }));
    expect(build('a.yaml').status).toBe(0);
    expect(snapshot(out)).toEqual(before);
  });

  test('cannot be made to remove a file outside it', () => {
    const { folder, out, build } = built();
    const manifest = JSON.parse(readFileSync(join(out, '.branchline.json'), 'utf8'));
    writeFileSync(join(folder, 'copy.dxf'), readFileSync(join(out, 'layout.dxf')));
    manifest.report['../copy.dxf'] = manifest.report['layout.dxf'];
    writeFileSync(join(out, '.branchline.json'), JSON.stringify(manifest));
    expect([build('b.yaml').status, existsSync(join(folder, 'copy.dxf'))]).toEqual([0, true]);
  });

  test('keeps its artwork when a study is written beside it', () => {
    const { folder, out } = built();
    const { stdout } = branchline(folder, ['compare', 'a.yaml', '--impedances', '45, 70.7 ohm', '-o', 'out', '--json']);
    expect(JSON.parse(stdout).rows.map(({ makeable }) => makeable)).toEqual([true, false, true]);
    expect(Object.keys(snapshot(out))).toEqual(expect.arrayContaining(['layout.dxf', 'compare.csv', 'compare.html']));
    expect(readFileSync(join(out, 'compare.csv'), 'utf8')).toMatch(/\r\n45 Ω,,.*,no,a shortened shunt arm/);
  });
});

test.skipIf(process.platform !== 'linux' || process.arch !== 'x64').each([4e6, 16e6])(
  'under `ulimit -v %d`, it says in one line what it needs',
  (kilobytes) => {
    const script = `ulimit -v ${kilobytes}; exec "$0" "$1" build templates/ism-2450.yaml -o "$2"`;
    const { status, stderr } = spawnSync('bash', ['-c', script, process.execPath, CLI, folderWith()], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: [^\n]*virtual addresses[^\n]*ulimit -v unlimited[^\n]*\n$/),
    ]);
  },
);
