import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { inject, test } from 'vitest';
import { findProgram } from '../../scripts/find-program.mjs';
import { exportFiles } from '../../src/index.js';

const PYTHON = '/usr/bin/python3';
export const CLI = resolve('dist/cli.js');

/** The slowest checks are CI's alone, and it draws more cases for the slowest properties. set-up.ts gives the notice. */
export const IN_CI = Boolean(process.env.CI);
export const slowTest = test.skipIf(!IN_CI);

/** The rows of a slow table: all of them in CI, and elsewhere every other one. */
export const sampled = (rows) => rows.filter((_, index) => IN_CI || index % 2 === 0);

/** A missing tool skips its tests on a user's machine, with a notice. In CI they run, and so fail. */
function available(found, remedy) {
  if (!found && !IN_CI) console.warn(`Skipping tests that need: ${remedy}`);
  return found || IN_CI;
}

export const hasProgram = (name) => available(findProgram(name) !== undefined, `apt-get install ${name}`);

export const hasPython = (module, debianPackages) =>
  available(
    spawnSync(PYTHON, ['-c', `import importlib.util as u; assert u.find_spec("${module}")`]).status === 0,
    `apt-get install ${debianPackages}`,
  );

/** KiCad 9 lies beside the installed KiCad 6, where .ci/run unpacks it. */
const KICAD_9 = process.env.BRANCHLINE_KICAD_9 ?? '/opt/kicad-9';
export const KICAD_CLI = join(KICAD_9, 'bin/kicad-cli');
export const KICAD_PYTHONS = { 6: PYTHON, 9: join(KICAD_9, 'bin/python3') };

export const runTool = (program, args, options = {}) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28, ...options });

/** Runs a script from test/helpers, whose last line of output is JSON. */
export const python = (script, ...args) =>
  JSON.parse(
    runTool(PYTHON, ['-B', resolve('test/helpers', script), ...args])
      .trim()
      .split('\n')
      .at(-1),
  );

/** Does `work` when it is first asked for, and remembers the result. */
export function once(work) {
  let result;
  return () => {
    result ??= work();
    return result;
  };
}

/** A new folder that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(inject('scratch'), 'case-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const exported = async (design, formats) => folderWith(await exportFiles(design, formats));

/** Runs the built command: on one thread unless `env` says otherwise, as the other cores have tests of their own. */
export const branchline = (cwd, args, env = {}) =>
  spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, BRANCHLINE_THREADS: '1', ...env },
  });
