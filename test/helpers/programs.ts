import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import { folderWith, runTool } from './tools.js';

/** A user's project with these files, in which this checkout is the installed package. */
export function projectWith(files = {}) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/branchline'), 'junction');
  return folder;
}

/** Compiles a program from test/reference strictly, into the project's program.js. Returns the compiler's complaints. */
export function compileProgram(cwd, name) {
  writeFileSync(join(cwd, 'program.ts'), readFileSync(`test/reference/${name}.ts`));
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--types', ''];
  const { status, stdout } = spawnSync(resolve('node_modules/.bin/tsc'), ['program.ts', ...flags], {
    cwd,
    encoding: 'utf8',
  });
  return status === 0 ? '' : `exit ${status}: ${stdout}`;
}

/** Compiles and runs it, and parses what it prints. */
export function runProgram(cwd, name) {
  expect(compileProgram(cwd, name)).toBe('');
  return JSON.parse(runTool(process.execPath, ['program.js'], { cwd }));
}

export const snapshot = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .sort()
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path), 'latin1')]),
  );

/** In a project that has the package, the library writes the same bytes as the commands. */
export function expectLibraryToMatchCommand(cwd) {
  const spec = 'frequency: 2.45 GHz\nsubstrate: ro4350b-0.508\ntuning: circuit\ntolerance: { trials: 100 }\n';
  writeFileSync(join(cwd, 'a.yaml'), spec);
  expect(runProgram(cwd, 'node-program')).toEqual({
    ports: [true, true, true, true],
    preset: 0.508,
    solids: ['board.3mf'],
    failures: [
      ...['AbortError', 'AbortError', 'SpecError threads', expect.stringMatching(/^DesignError substrate/)],
      ...['SpecError ', 'SpecError files', 'SpecError output'],
    ],
    stepsAfterAbort: 0,
  });
  const env = { ...process.env, BRANCHLINE_THREADS: '1' };
  for (const args of [['build'], ['compare', '--angles', '40'], ['tolerance']])
    runTool(process.execPath, ['node_modules/branchline/dist/cli.js', ...args, 'a.yaml', '-o', 'command'], {
      cwd,
      env,
    });
  const [library, command] = ['library', 'command'].map((folder) => snapshot(join(cwd, folder)));
  expect(Object.keys(library)).toEqual(expect.arrayContaining(['gerber.zip', 'compare.csv', 'tolerance.html']));
  expect(Object.keys(library)).toEqual(Object.keys(command));
  expect(Object.keys(command).filter((path) => library[path] !== command[path])).toEqual([]);
}
