// Release 0.3, built, for the benchmark to compare with.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

const COMMIT = '96addf3a6145d40b650b386361aa16452cfe800a';

/** The path of a built checkout: the one given, or one made from this repository's history and kept in the user's cache. */
export function releasedCheckout(given) {
  if (given && !existsSync(join(given, 'dist/cli.js'))) throw new Error(`${given} holds no built checkout`);
  if (given) return resolve(given);
  const kept = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'branchline', COMMIT);
  if (existsSync(join(kept, 'dist/cli.js'))) return kept;

  console.log(`Building release 0.3 in ${kept}`);
  const folder = `${kept}-${process.pid}`;
  mkdirSync(folder, { recursive: true });
  try {
    execFileSync('git', ['archive', '-o', join(folder, 'source.tar'), COMMIT]);
    const run = (program, ...args) =>
      execFileSync(program, args, {
        cwd: folder,
        stdio: ['ignore', 'ignore', 'inherit'],
        shell: process.platform === 'win32',
      });
    run('tar', '-xf', 'source.tar');
    run('npm', 'ci', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline');
    run('npm', 'run', 'build');
    rmSync(kept, { recursive: true, force: true });
    renameSync(folder, kept);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return kept;
}
