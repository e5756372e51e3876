import { expect, test } from 'vitest';
import { compileProgram, projectWith, runProgram } from './helpers/programs.js';
import { slowTest } from './helpers/tools.js';

test.each(['released-program', 'released-0.2/program'])("%s compiles against today's types", (name) => {
  expect(compileProgram(projectWith(), name)).toBe('');
});

slowTest('a program written against the first release compiles, and prints what it printed then', () => {
  expect(runProgram(projectWith(), 'released-program')).toEqual({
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

slowTest('a program written against 0.2 compiles, and prints what it printed then', () => {
  expect(runProgram(projectWith(), 'released-0.2/program')).toEqual({
    heightMm: 0.5,
    band: [true, 1790000000],
    power: true,
    part: 'Murata GJM15 50',
    lists: [true, true, true],
    centred: true,
    legs: true,
    lengths: [true, true],
    measurement: [true, 'good', true],
    permittivity: 3.5,
    next: 1800000000,
    files: ['measure.html', 'measure.json', 'next.yaml'],
    remedy: true,
  });
});
