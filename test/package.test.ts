import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../scripts/find-program.mjs';
import { expectLibraryToMatchCommand } from './helpers/programs.js';
import { folderWith, IN_CI, once, runTool } from './helpers/tools.js';

const PROGRAM = `
import { exportFiles, parseSpec, type Report, toReport } from 'branchline';
import { toJscad } from 'branchline/jscad';
import { design } from 'branchline/node';
const spec = parseSpec('{ frequency: 1 GHz, substrate: fr4-0.8, tuning: circuit }');
const coupler = await design(spec, { signal: new AbortController().signal });
const report: Report = toReport(coupler);
console.log(report.frequencyHz, Object.keys(await exportFiles(coupler)).length, toJscad(coupler).copper.solid.polygons.length > 0);
`;

const TYPES = /type Report, |: Report/g;

/** What a two-layer board with capacitors is made of: the committed example's files, less their list. */
const FILE_COUNT =
  readdirSync('output/ism-2450', { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile()).length - 1;

// These install from the registry, so they are left to CI.
describe.skipIf(!IN_CI)('outside the checkout', () => {
  const npm = (cwd, ...args) => runTool('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], { cwd });

  function freshClone() {
    const folder = folderWith();
    const files = runTool('git', ['ls-files', '--cached', '--others', '--exclude-standard']).trim().split('\n');
    for (const path of files.filter((file) => existsSync(file))) cpSync(path, join(folder, path));
    const git = (...args) =>
      runTool('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], { cwd: folder });
    git('init', '-q');
    git('add', '-A');
    git('commit', '-qm', 'test');
    return { folder, git };
  }

  function expectToWork(source) {
    const project = folderWith({ 'package.json': '{ "type": "module" }', 'use.ts': PROGRAM });
    npm(project, 'install', source);
    const command = (...args) => runTool(join(project, 'node_modules/.bin/branchline'), args, { cwd: project });
    command('init');
    command('build', 'ism-2450.yaml');
    command('serve', '--export', 'site');
    expect(readFileSync(join(project, 'output/ism-2450/layout.dxf'), 'utf8')).toBe(
      readFileSync('output/ism-2450/layout.dxf', 'utf8'),
    );
    expect(existsSync(new URL(readFileSync(join(project, 'ism-2450.yaml'), 'utf8').match(/\$schema=(.*)/)[1]))).toBe(
      true,
    );
    runTool(
      resolve('node_modules/.bin/tsc'),
      ['use.ts', '--strict', '--module', 'nodenext', '--target', 'es2023', '--types', ''],
      { cwd: project },
    );
    expect(runTool(process.execPath, ['use.js'], { cwd: project })).toBe(`1000000000 ${FILE_COUNT} true\n`);
    return project;
  }

  const packed = once(() => {
    const { folder, git } = freshClone();
    const [started, changed] = [runTool('npm', ['start'], { cwd: folder }), git('status', '--porcelain')];
    npm(folder, 'pack');
    const name = readdirSync(folder).find((file) => file.endsWith('.tgz'));
    return { started, changed, tarball: join(folder, name) };
  });

  test("npm start alone builds the example, and the packed tarball's command and library work", () => {
    const { started, changed, tarball } = packed();
    expect(started).toContain(`Wrote ${FILE_COUNT} files`);
    expect(changed).toBe('');
    expectLibraryToMatchCommand(expectToWork(tarball));
  });

  /** conda-forge's build where micromamba is installed, and otherwise the copy on npm. */
  function installNode(version) {
    const folder = folderWith({ 'package.json': '{}' });
    const micromamba = findProgram('micromamba');
    if (micromamba) {
      const channel = ['--override-channels', '-c', 'conda-forge'];
      runTool(micromamba, ['create', '-y', '-q', '-p', join(folder, 'node'), ...channel, `nodejs=${version}`]);
      return join(folder, 'node/bin/node');
    }
    const binaries = `node-${process.platform}-${process.arch}`;
    npm(folder, 'install', '--ignore-scripts', `${binaries}@${version}`);
    return join(folder, 'node_modules', binaries, 'bin/node');
  }

  // Older Node 20s have the V8 of later ones, and crash on code that one of those has cached. 20.9.0 is the first with long-term support.
  test.each(['20.9.0', '20.19.5', '22.22.0', '24.13.0'])('the tarball builds the example on Node %s', (version) => {
    const project = folderWith({ 'package.json': '{ "type": "module" }', 'use.js': PROGRAM.replace(TYPES, '') });
    npm(project, 'install', '--ignore-scripts', packed().tarball);
    const program = installNode(version);
    const node = (...args) => runTool(program, args, { cwd: project });
    const command = (...args) => node('node_modules/branchline/dist/cli.js', ...args);
    expect(node('--version')).toBe(`v${version}\n`);
    command('init');
    command('build', 'ism-2450.yaml');
    for (const file of ['layout.dxf', 'report.json'])
      expect(readFileSync(join(project, 'output/ism-2450', file), 'utf8')).toBe(
        readFileSync(join('output/ism-2450', file), 'utf8'),
      );
    expect(node('use.js')).toBe(`1000000000 ${FILE_COUNT} true\n`);
  });

  test('an install from a git URL works', () => {
    expectToWork(`git+file://${freshClone().folder}`);
  });
});
