import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { startServer } from '../../../scripts/browser.mjs';
import { parseSpec } from '../../../src/index.js';
import { branchline, folderWith } from '../../helpers/tools.js';

const PART = Buffer.from(
  '! 25 \xb0C\n# GHz S RI R 50\n1 0.3 -0.5 0.7 0.5 0.7 0.5 0.3 -0.5\n2 0.1 -0.3 0.9 0.3 0.9 0.3 0.1 -0.3\n',
  'latin1',
);
const folder = folderWith({
  'mine.yaml': 'frequency: 1 GHz\nlaminate: board.yaml\nloading: { part: { files: [parts/2R2.s2p] } }',
  'parts/2R2.s2p': PART,
  'board.yaml': 'permittivity: 3\nheight: 30 mil',
});
const server = await startServer(join(folder, 'mine.yaml'));
const { hostname, port } = new URL(server.url);
afterAll(server.stop);

async function statusOf(path, options = {}) {
  const [response] = await once(request({ host: hostname, port, path, ...options }).end(), 'response');
  response.resume();
  return response.statusCode;
}

test("listens on loopback, and serves the page's files and nothing else", async () => {
  expect(hostname).toBe('127.0.0.1');
  const paths = ['/', '/main.js?v=1', '/../cli.js', '/%2e%2e/cli.js', '/..\\cli.js', '/constructor', '/%'];
  expect(await Promise.all(paths.map((path) => statusOf(path)))).toEqual([200, 200, 404, 404, 404, 404, 404]);
  expect(await statusOf('/', { method: 'POST' })).toBe(405);
  expect(await statusOf('/start.json', { headers: { host: 'elsewhere.example' } })).toBe(403);
});

test('opens with the given spec, its substrate file written in and its capacitor files beside it', async () => {
  const { name, text, files } = await (await fetch(`${server.url}start.json`)).json();
  expect(files).toEqual({ 'parts/2R2.s2p': PART.toString('base64') });
  expect(parseSpec(text, { name, readFile: (path) => Buffer.from(files[path], 'base64') })).toMatchObject({
    name: 'mine',
    substrate: { permittivity: 3, heightMm: 0.762 },
  });
});

test('says what to do when the port is taken', () => {
  const { status, stderr } = branchline(folder, ['serve', '--port', port]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/another program is using it; choose another with --port/);
});

test('takes a laminate by its trade name for no file', () => {
  const own = folderWith({ 'a.yaml': 'frequency: 1 GHz\nsubstrate: RT/duroid 5880 31 mil' });
  expect(branchline(own, ['serve', 'a.yaml', '--export', 'site']).status).toBe(0);
  expect(readFileSync(join(own, 'site/start.json'), 'utf8')).toContain('substrate: RT/duroid 5880 31 mil');
});

test('exports the page as a static folder', () => {
  expect(branchline(folder, ['serve', '--export', 'site']).status).toBe(0);
  expect(readdirSync(join(folder, 'site'))).toEqual(
    expect.arrayContaining(['index.html', 'main.js', 'worker.js', 'style.css']),
  );
});
