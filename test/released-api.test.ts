import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, runTool } from './support/tools.js';

test('a program written against the first release compiles, and prints what it printed then', () => {
  const cwd = folderWith({
    'package.json': '{ "type": "module" }',
    'program.ts': readFileSync('test/reference/released-program.ts'),
  });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/branchline'), 'junction');
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--types', ''];
  runTool(resolve('node_modules/.bin/tsc'), ['program.ts', ...flags], { cwd });
  expect(JSON.parse(runTool(process.execPath, ['program.js'], { cwd }))).toEqual({
    matched: true,
    load: '0603',
    connectors: 'sma-edge',
    capacitors: ['C1', 'C2', 'C3', 'C4'],
    ports: ['input', 'through', 'coupled', 'isolated'],
    unused: 0,
    points: 11,
    rebuilt: true,
    cloned: true,
    idealNull: true,
    compared: [true, true],
    smaller: true,
    yields: true,
    dxf: true,
    solid: true,
    refusals: ['spec frequency', 'design arms.shunt.impedance'],
  });
});
