// Builds the command: one script that carries its dependencies, the launcher that runs it, and V8's cache of its code.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';

/** A script cannot import, so Node's own modules are required. */
const requireBuiltIns = {
  name: 'require built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, namespace }) =>
      namespace === 'built-in' ? { path, external: true } : { path, namespace: 'built-in' },
    );
    bundler.onLoad({ filter: /^node:/, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

const WARM_UP = `
  process.argv = [process.execPath, 'dist/cli.js', 'build', 'templates/ism-2450.yaml', '-o', process.argv[1]];
  process.execArgv = [];
  const { script, cacheUrl } = await import('./dist/cli.js');
  (await import('node:fs')).writeFileSync(cacheUrl(), script.createCachedData());`;

/** Functions are compiled when they are first called, so the cache is taken after a whole build of the example. */
function writeCache() {
  const folder = mkdtempSync(join(tmpdir(), 'branchline-'));
  try {
    execFileSync(process.execPath, ['--input-type=module', '-e', WARM_UP, folder], {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export default async function buildCommand(shared) {
  const result = await build({
    ...shared,
    entryPoints: ['src/apps/cli/main.ts'],
    splitting: false,
    write: false,
    platform: 'node',
    minify: true,
    lineLimit: 200,
    legalComments: 'none',
    // Its Node build differs only by importing threads, for calls that are not used.
    alias: { fflate: 'fflate/browser' },
    define: { 'import.meta.url': 'moduleUrl' },
    plugins: [...shared.plugins, requireBuiltIns],
  });
  // esbuild leaves regular expressions as they were written; the launcher reads one byte to a character.
  const body = result.outputFiles[0].text.replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  writeFileSync('dist/command.js', `(async function (require, moduleUrl) {'use strict';${body}})`);
  copyFileSync('scripts/launcher.mjs', 'dist/cli.js');
  chmodSync('dist/cli.js', 0o755);
  writeCache();
  return result;
}
