// Starts the designer's server and a Chromium to drive it, for the tests and the benchmark.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';
import { findProgram } from './find-program.mjs';

export const launchChromium = () =>
  chromium.launch({
    executablePath: findProgram('chromium'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });

export async function startServer(...args) {
  const server = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  if (!Buffer.isBuffer(line)) throw new Error(`the designer's server exited with ${line}`);
  return { url: String(line).match(/http:\S+/)[0], stop: () => server.kill() };
}
