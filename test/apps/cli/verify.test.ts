import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { branchline, CLI, folderWith, hasPython, IN_CI } from '../../helpers/tools.js';

const openEms = IN_CI && hasPython('openEMS', 'openems python3-openems');
const EXAMPLE = resolve('templates/ism-2450.yaml');

test('without openEMS, verify says how to install it', () => {
  const { status, stderr } = branchline(folderWith(), ['verify', EXAMPLE], { BRANCHLINE_PYTHON: 'no-such-python' });
  expect(status).toBe(1);
  expect(stderr).toContain('apt-get install openems python3-openems');
});

test.skipIf(!openEms)('openEMS agrees with the prediction, and is overlaid on the report', () => {
  const folder = folderWith();
  const { status, stdout, stderr } = branchline(folder, ['verify', EXAMPLE, '-o', '.']);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/Predicted +openEMS +Change/);
  const { verification, predicted } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
  expect(Math.abs(verification.centreHz / predicted.centreHz - 1)).toBeLessThan(0.01);
  expect(Math.abs(verification.insertionLossDb - predicted.insertionLossDb)).toBeLessThan(0.15);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('>openEMS</text>');
  expect(readdirSync(join(folder, 'em'))).toContain('openems.s4p');
});

test.skipIf(!openEms)('artwork that misses its target in openEMS exits 3', () => {
  const folder = folderWith({
    'a.yaml': 'frequency: 2.45 GHz\nsubstrate: ro4350b-0.508\ntuning: none\nloading: { esl: 0.35 nH }',
  });
  const { status, stdout } = branchline(folder, ['verify', 'a.yaml', '--json', '--cell', '0.2mm']);
  expect(status).toBe(3);
  expect(JSON.parse(stdout).verification.centreHz).toBeLessThan(0.9 * 2.45e9);
});

test.skipIf(!openEms || process.platform !== 'linux')(
  'an interrupt ends the simulator, and leaves nothing behind',
  async () => {
    const [folder, scratch] = [folderWith(), folderWith()];
    const child = spawn(process.execPath, [CLI, 'verify', EXAMPLE, '--cell', '0.04mm'], {
      cwd: folder,
      env: { ...process.env, TMPDIR: scratch },
    });
    // The model makes a folder for its first run once the engine is under way.
    await vi.waitFor(() => expect(readdirSync(scratch, { recursive: true }).join()).toContain('port_ut'), {
      timeout: 200_000,
      interval: 200,
    });
    const simulator = Number(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8'));
    expect(process.kill(simulator, 0)).toBe(true);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect(() => process.kill(simulator, 0)).toThrow(/ESRCH/);
    expect([readdirSync(folder), readdirSync(scratch)]).toEqual([[], []]);
  },
);
