import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, IN_CI, runTool } from './support/tools.js';

const PROGRAM = `
import { design, exportFiles, parseSpec, type Report, toReport } from 'branchline';
import { toJscad } from 'branchline/jscad';
const coupler = design(parseSpec('{ frequency: 1 GHz, substrate: fr4-0.8, tuning: circuit }'));
const report: Report = toReport(coupler);
console.log(report.frequencyHz, Object.keys(await exportFiles(coupler)).length, toJscad(coupler).copper.solid.polygons.length > 0);
`;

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
  }

  test('npm start alone builds the example, and the packed tarball works', () => {
    const { folder, git } = freshClone();
    expect(runTool('npm', ['start'], { cwd: folder })).toContain(`Wrote ${FILE_COUNT} files`);
    expect(git('status', '--porcelain')).toBe('');
    npm(folder, 'pack');
    expectToWork(
      join(
        folder,
        readdirSync(folder).find((file) => file.endsWith('.tgz')),
      ),
    );
  });

  test('an install from a git URL works', () => {
    expectToWork(`git+file://${freshClone().folder}`);
  });
});
