#!/usr/bin/env node
// Becomes dist/cli.js. It runs the bundled command with V8's cache of its compiled code, which Node 20 offers only for
// plain scripts.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { readFileSync, statSync } = require('node:fs');
const { Script } = require('node:vm');

// A build is over in seconds. On Node 20's V8, it ends sooner if only its hottest code is optimised.
if (process.versions.v8.startsWith('11.3.')) require('node:v8').setFlagsFromString('--interrupt-budget=400000');

// V8 accepts a cache from any Node with the same V8, and then crashes on it. So a cache is named for the Node that made
// it, and the program's size tells one vendor's build of that version from another's.
export const cacheUrl = () =>
  new URL(
    `command-${process.version}-${process.platform}-${process.arch}-${statSync(process.execPath).size}.cache`,
    import.meta.url,
  );

function readCache() {
  try {
    return readFileSync(cacheUrl());
  } catch {
    return undefined;
  }
}

const bundle = new URL('command.js', import.meta.url);
export const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle.href, cachedData: readCache() });
try {
  await script.runInThisContext()(require, import.meta.url);
} catch (error) {
  // The command reports its own failures, so this one came while it was loading. A thread's goes to its parent.
  if (process.env.BRANCHLINE_DEBUG || !require('node:worker_threads').isMainThread) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
