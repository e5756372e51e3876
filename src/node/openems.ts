import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { writeOpenEms } from '../output/simulators/openems.js';
import type { Simulator } from '../studies/verify.js';
import { problemsOf } from '../support/errors.js';
import { readTouchstone } from '../support/touchstone/read.js';
import type { SweepPoint } from '../synthesis/response.js';
import { badCall, Interrupted } from './failures.js';
import { type RunOptions, throwIfAborted } from './threads.js';

export interface VerifyOptions extends RunOptions {
  /** Retune against openEMS until it agrees, up to three times. */
  readonly refine?: boolean;
  /** openEMS's mesh cell at the copper's edges, from 0.005 to 1 mm. */
  readonly cellMm?: number;
  /** The Python that has openEMS. The default is BRANCHLINE_PYTHON, or else the first that is found. */
  readonly python?: string;
}

const INSTALL =
  'verify needs openEMS and its Python bindings, and did not find them. On Debian or Ubuntu run ' +
  '`sudo apt-get install openems python3-openems`; elsewhere see openems.de, and set BRANCHLINE_PYTHON to the Python that has them';

/** @internal A simulator that runs the design's own em/openems.py. Throws, saying how to install it, if openEMS is missing. */
export function findOpenEms(options: VerifyOptions): Simulator {
  const { cellMm, python: chosen = process.env.BRANCHLINE_PYTHON } = options;
  if (cellMm !== undefined && !(cellMm >= 0.005 && cellMm <= 1))
    throw badCall('cell', 'is out of range; use 0.005 to 1 mm');
  const probe = 'import importlib.util as u, sys; sys.exit(not (u.find_spec("openEMS") and u.find_spec("CSXCAD")))';
  const python = (chosen ? [chosen] : ['/usr/bin/python3', 'python3', 'python']).find(
    (candidate) => spawnSync(candidate, ['-c', probe], { stdio: 'ignore', cwd: tmpdir() }).status === 0,
  );
  if (!python) throw new Error(INSTALL);
  return async (design, round) => {
    await throwIfAborted(options.signal);
    const folder = mkdtempSync(join(tmpdir(), 'branchline-'));
    try {
      writeFileSync(join(folder, 'model.py'), writeOpenEms(design));
      const flags = ['--output', join(folder, 'result.s4p'), ...(cellMm ? ['--cell', String(cellMm)] : [])];
      await run(
        python,
        [join(folder, 'model.py'), ...flags],
        folder,
        round > 1 ? `openEMS, round ${round}` : 'openEMS',
        options,
      );
      return readSweep(join(folder, 'result.s4p'));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  };
}

/** The coupler is symmetric, so the first column is the whole response. A bad file is no fault of the spec's. */
function readSweep(path: string): SweepPoint[] {
  try {
    const { frequenciesHz, s } = readTouchstone(readFileSync(path), path);
    return s.map((matrix, point) => {
      const [s11, s21, s31, s41] = matrix.map((row) => row[0]);
      return { frequencyHz: frequenciesHz[point], s11, s21, s31, s41 };
    });
  } catch (error) {
    throw new Error(`the simulator wrote no usable S-parameters (${problemsOf(error)[0].message})`);
  }
}

function run(
  python: string,
  args: readonly string[],
  folder: string,
  label: string,
  { signal, onProgress }: RunOptions,
): Promise<void> {
  const child = spawn(python, args, {
    cwd: folder,
    env: { ...process.env, TMPDIR: folder },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  // Python cannot act on a signal while the engine runs, so the child is killed outright.
  const kill = () => child.kill('SIGKILL');
  signal?.addEventListener('abort', kill);

  let [current, runs, steps] = [1, 1, 1];
  const show = (step: number) =>
    onProgress?.(`${label} ${progressBar((current - 1 + Math.min(1, step / steps)) / runs)}`);
  show(0);
  createInterface({ input: child.stdout }).on('line', (line) => {
    const [started, stepped] = [/^Run (\d+) of (\d+): (\d+) steps/.exec(line), /\] Timestep:\s*(\d+)/.exec(line)];
    if (started) [current, runs, steps] = started.slice(1).map(Number);
    if (started || stepped) show(Number(stepped?.[1] ?? 0));
  });
  let complaint = '';
  createInterface({ input: child.stderr }).on('line', (line) => {
    complaint = line.trim() || complaint;
  });
  return new Promise<void>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, endedBy) => {
      if (signal?.aborted) reject(signal.reason);
      else if (endedBy === 'SIGINT') reject(new Interrupted());
      else if (code === 0) resolve();
      else
        reject(
          new Error(
            `openEMS failed (${complaint || endedBy || code}); build the spec and run em/openems.py to see why`,
          ),
        );
    });
  }).finally(() => signal?.removeEventListener('abort', kill));
}

function progressBar(share: number): string {
  const filled = Math.round(24 * share);
  return `[${'#'.repeat(filled)}${'-'.repeat(24 - filled)}] ${Math.round(100 * share)} %`;
}
