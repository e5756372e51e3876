#!/usr/bin/env node
// Becomes dist/cli.js. It runs the bundled command with V8's cache of its compiled code, which Node 20 offers only for
// plain scripts. V8 ignores a cache that another version of Node made, so the cache changes nothing but the time.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

function readCache() {
  try {
    return readFileSync(new URL('command.cache', import.meta.url));
  } catch {
    return undefined;
  }
}

const bundle = new URL('command.js', import.meta.url);
export const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle.href, cachedData: readCache() });
await script.runInThisContext()(require, import.meta.url);
