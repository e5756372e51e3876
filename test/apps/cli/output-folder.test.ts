import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { writeOutput } from '../../../src/node/write-output.js';
import { folderWith, slowTest } from '../../helpers/tools.js';

const filesOf = (design) => ({ 'layout.dxf': design, [`gerber/${design}.gtl`]: design, 'report.json': design });

/** Folders too, so that a lock or an emptied folder that is left behind shows. */
const snapshot = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true }).map((path) => [
      path,
      statSync(join(folder, path)).isFile() ? readFileSync(join(folder, path), 'utf8') : 'a folder',
    ]),
  );

function builtWith(design) {
  const folder = folderWith();
  writeOutput(folder, 'report', filesOf(design));
  return folder;
}
const expectOnly = (folder, design) => expect(snapshot(folder)).toEqual(snapshot(builtWith(design)));

// A process that writes `rounds` times. It halts before the rename that `haltAt` counts to, until its input closes.
const WRITER = join(folderWith(), 'writer.mjs');
buildSync({
  bundle: true,
  platform: 'node',
  format: 'esm',
  outfile: WRITER,
  banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
  stdin: {
    resolveDir: resolve('src/node'),
    contents: `
      import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      import { writeOutput } from './write-output.js';
      const { folder, kind = 'report', files, haltAt, rounds = 1 } = JSON.parse(process.argv[2]);
      const halt = () => { fs.writeSync(1, 'halted'); fs.readFileSync(0); };
      const rename = fs.renameSync;
      let renames = 0;
      fs.renameSync = (...paths) => { if (++renames === haltAt) halt(); rename(...paths); };
      syncBuiltinESMExports();
      if (haltAt === 0) halt();
      for (let round = 0; round < rounds; round++) writeOutput(folder, kind, files);`,
  },
});

async function haltedWriter(job) {
  const child = spawn(process.execPath, [WRITER, JSON.stringify(job)], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit').then(([code]) => code);
  await once(child.stdout, 'data');
  return {
    finish: () => child.stdin.end() && exited,
    kill: () => child.kill('SIGKILL') && exited,
  };
}

/** Replacing one design by another takes this many: out and in for three files, and one each for a stale and a new one. */
const RENAMES = 8;

describe.concurrent('builds into one folder', () => {
  test('take turns, and the last wins whole', async () => {
    const folder = builtWith('old');
    const first = await haltedWriter({ folder, files: filesOf('a'), haltAt: 4 });
    const second = await haltedWriter({ folder, files: filesOf('b'), haltAt: 0 });
    const before = snapshot(folder);
    const waiting = second.finish();
    await new Promise((done) => setTimeout(done, 300));
    expect(snapshot(folder)).toEqual(before);
    expect(await Promise.all([first.finish(), waiting])).toEqual([0, 0]);
    expectOnly(folder, 'b');
  });

  test("that race all succeed, and keep a study's files listed", async () => {
    const folder = folderWith();
    const study = { kind: 'compare', files: { 'compare.csv': 'study' } };
    const jobs = [...['a', 'b', 'c'].map((design) => ({ files: filesOf(design) })), study];
    const writers = await Promise.all(jobs.map((job) => haltedWriter({ folder, haltAt: 0, rounds: 25, ...job })));
    expect(await Promise.all(writers.map(({ finish }) => finish()))).toEqual([0, 0, 0, 0]);
    writeOutput(folder, 'compare', {});
    const { '.branchline.json': _, ...left } = snapshot(folder);
    expect(left).toEqual({ ...filesOf(left['layout.dxf']), gerber: 'a folder' });
  });

  slowTest('recover from one that was killed at any step, even while it was recovering', async () => {
    for (let haltAt = 1; haltAt <= RENAMES; haltAt++) {
      const folder = builtWith('old');
      await (await haltedWriter({ folder, files: filesOf('a'), haltAt })).kill();
      if (haltAt === RENAMES) await (await haltedWriter({ folder, files: filesOf('b'), haltAt: 4 })).kill();
      writeOutput(folder, 'compare', {});
      expect(snapshot(folder)).toEqual({ ...snapshot(builtWith('old')), '.branchline.json': expect.any(String) });
      writeOutput(folder, 'report', {});
      expect(readdirSync(folder)).toEqual(['.branchline.json']);
    }
  });

  slowTest.each([
    ['whose process id is in use again', (claim) => claim.replace(/-\d+-/, `-${process.pid}-`)],
    ['on another host', (claim) => claim.replace(/^\w+/, 'elsewhere')],
  ])('are not blocked by a killed one %s', async (_, disguise) => {
    const folder = builtWith('old');
    await (await haltedWriter({ folder, files: filesOf('a'), haltAt: 5 })).kill();
    const lock = join(folder, '.branchline-lock');
    const [claim] = readdirSync(lock);
    renameSync(join(lock, claim), join(lock, disguise(claim)));
    expect(await (await haltedWriter({ folder, files: filesOf('b'), haltAt: 0 })).finish()).toBe(0);
    expectOnly(folder, 'b');
  });

  slowTest.each([4, 5])('do not mix when one is given up for dead at step %s, and wakes', async (haltAt) => {
    const folder = builtWith('old');
    const sleeper = await haltedWriter({ folder, files: filesOf('a'), haltAt });
    expect(await (await haltedWriter({ folder, files: filesOf('b'), haltAt: 0 })).finish()).toBe(0);
    expectOnly(folder, 'b');
    expect(await sleeper.finish()).toBe(0);
    expectOnly(folder, 'a');
  });
});

describe('the pinned spec', () => {
  const build = (folder, pinned, source = 'other.yaml') =>
    writeOutput(folder, 'report', { 'report.json': '', ...(pinned && { 'spec.yaml': pinned }) }, join(folder, source));
  const specsIn = (folder) =>
    Object.fromEntries(Object.entries(snapshot(folder)).filter(([path]) => /^spec/.test(path)));
  const listed = (folder) => Object.keys(JSON.parse(snapshot(folder)['.branchline.json']).report);

  test('replaces an earlier one, and can be built in place', () => {
    const folder = folderWith();
    expect([build(folder, 'one'), build(folder, 'two'), build(folder, 'two', 'spec.yaml')].filter(Boolean)).toEqual([]);
    expect(specsIn(folder)).toEqual({ 'spec.yaml': 'two' });
  });

  test.each(['spec.yaml', 'other.yaml'])("stands beside the user's own spec.yaml when %s is built", (source) => {
    const folder = folderWith({ 'spec.yaml': 'mine' });
    for (const pinned of ['one', 'two']) {
      expect(build(folder, pinned, source)).toMatch(/Left your .*spec.yaml as it is; .* spec-pinned.yaml$/);
      expect(specsIn(folder)).toEqual({ 'spec.yaml': 'mine', 'spec-pinned.yaml': pinned });
      expect(listed(folder)).toEqual(['report.json', 'spec-pinned.yaml']);
    }
  });

  test('replaces none that has been edited', () => {
    const folder = folderWith();
    build(folder, 'one');
    writeFileSync(join(folder, 'spec.yaml'), 'edited');
    build(folder, 'two');
    writeFileSync(join(folder, 'spec-pinned.yaml'), 'edited too');
    expect(build(folder, 'three')).toMatch(/spec-pinned-2.yaml$/);
    expect(specsIn(folder)).toEqual({
      'spec.yaml': 'edited',
      'spec-pinned.yaml': 'edited too',
      'spec-pinned-2.yaml': 'three',
    });
  });

  test.each([
    ['two', { 'spec-pinned.yaml': 'two' }],
    [undefined, {}],
  ])('that is being built, even through a link, outlasts a build that pins %s', (pinned, beside) => {
    const folder = folderWith();
    build(folder, 'one');
    symlinkSync('spec.yaml', join(folder, 'link.yaml'));
    build(folder, pinned, 'link.yaml');
    expect(specsIn(folder)).toEqual({ 'spec.yaml': 'one', ...beside });
    expect(listed(folder)).not.toContain('spec.yaml');
  });
});
