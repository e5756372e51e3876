import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, parse } from 'node:path';
import { badCall, codeOf, describeError } from '../../node/failures.js';
import { parseSpecFile, readSpecFile } from '../../node/load-spec.js';
import { readPackageFolder } from '../../node/package-files.js';
import { writeOutput } from '../../node/write-output.js';
import { isSubstrateFile } from '../../spec/presets/laminate-names.js';
import { decodeText } from '../../spec/read/decode.js';
import { boardKeysOf } from '../../spec/write/board-keys.js';
import { editSpec, valueAt } from '../../spec/write/edit.js';
import { toJson } from '../../support/format.js';
import { print } from './terminal.js';

const LOOPBACK = '127.0.0.1';
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

export async function runServe(
  specPath: string | undefined,
  options: { readonly port: string; readonly export?: string },
): Promise<void> {
  const port = Number(options.port);
  if (!/^\d+$/.test(options.port) || port > 65_535)
    throw badCall('port', 'must be a whole number from 0 to 65535, such as 4390');
  // The page's files are read once and looked up by name, so no request can reach the disk.
  const files = readPackageFolder('dist/web');
  if (specPath !== undefined) files.set('start.json', Buffer.from(startingSpec(specPath)));
  if (options.export !== undefined) {
    writeOutput(options.export, 'page', Object.fromEntries(files));
    return print([`Wrote the designer page to ${options.export}; any static web server can host it`]);
  }

  const server = createServer((request, response) => {
    const name = (request.url ?? '').replace(/^\/|\?.*/gs, '') || 'index.html';
    const content = files.get(name);
    // Another site could point its own name at this address, and would then send that name as the host.
    const local = /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? '');
    const status = !local ? 403 : !['GET', 'HEAD'].includes(request.method ?? '') ? 405 : content ? 200 : 404;
    response.writeHead(status, {
      'Content-Type': `${(status === 200 && TYPES[extname(name)]) || 'text/plain'}; charset=utf-8`,
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(status === 200 ? content : `${status}\n`);
  });
  await new Promise<void>((resolve, reject) => {
    server.on('error', (error) => {
      const cause = codeOf(error) === 'EADDRINUSE' ? 'another program is using it' : describeError(error);
      reject(
        new Error(`cannot listen on port ${port}: ${cause}; choose another with --port, or any free one with --port 0`),
      );
    });
    server.listen(port, LOOPBACK, resolve);
  });
  print([`The designer is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/  (Ctrl-C stops it)`]);
}

/** The page cannot reach the disk, so it is handed the capacitors' files, and a substrate file's values are written in. */
function startingSpec(path: string): string {
  const source = readSpecFile(path);
  const read = new Map<string, Uint8Array>();
  const { substrate } = boardKeysOf(parseSpecFile(path, source, (name, bytes) => read.set(name, bytes)));
  const text = decodeText(source);
  const named = valueAt(text, ['substrate']);
  const isFile = typeof named === 'string' && isSubstrateFile(named);
  if (isFile) read.delete(named);
  return toJson({
    name: parse(path).name,
    text: isFile ? editSpec(text, ['substrate'], substrate) : text,
    files: Object.fromEntries([...read].map(([name, bytes]) => [name, Buffer.from(bytes).toString('base64')])),
  });
}
