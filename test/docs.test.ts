import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startServer } from '../scripts/browser.mjs';
import { design, parseSpec } from '../src/index.js';
import { specJsonSchema } from '../src/spec/json-schema.js';
import { branchline, folderWith, hasPython, runTool } from './support/tools.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const read = (page) => readFileSync(page, 'utf8');
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map((match) => match[1]);
const examples = (language) => PAGES.flatMap((page) => blocks(page, language).map((text) => [page, text]));
const openEms = hasPython('openEMS', 'openems python3-openems');

test.each(examples('yaml'))('a spec in %s builds', (_, text) => {
  expect(design(parseSpec(text)).response.length).toBeGreaterThan(0);
});

test.each(examples('js'))('a program in %s runs', (_, text) => {
  const folder = folderWith({ 'example.mjs': text, 'node_modules/.keep': '' });
  symlinkSync(resolve('.'), join(folder, 'node_modules/branchline'));
  expect(runTool(process.execPath, ['example.mjs'], { cwd: folder })).toMatch(/^(?!.*(undefined|NaN)).+/s);
});

describe.each(PAGES)('%s', (page) => {
  const folder = folderWith();
  const commands = blocks(page, 'sh').flatMap((block) => block.match(/(?<=^branchline )[^#\n]+/gm) ?? []);

  test.for(commands)('branchline %s', async (line, { skip }) => {
    const args = line.trim().split(' ');
    skip(args[0] === 'verify' && !openEms);
    if (args[0] === 'serve' && !args.includes('--export')) {
      const server = await startServer(join(folder, args[1]), ...args.slice(2));
      const { status } = await fetch(server.url).finally(server.stop);
      expect(status).toBe(200);
    } else {
      const { status, stderr } = branchline(folder, args);
      expect(status, stderr).toBe(0);
    }
  });

  test('has no broken link', () => {
    const targets = [...read(page).matchAll(/\]\((?!http)([^)#]+)/g)].map((match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
  });
});

test('every key of a spec and every flag is documented', () => {
  const manual = ['spec', 'bands', 'boards', 'capacitors', 'test-board'].map((name) => read(`docs/${name}.md`)).join();
  const keysOf = (schema) => [
    ...Object.entries(schema.properties ?? {}).flatMap(([key, child]) => [key, ...keysOf(child)]),
    ...(schema.anyOf ?? []).flatMap(keysOf),
  ];
  expect(
    keysOf(specJsonSchema()).filter((key) => key !== '$schema' && !new RegExp(`\\b${key}\\b`).test(manual)),
  ).toEqual([]);
  const help = ['build', 'init', 'list', 'verify', 'compare', 'smallest', 'tolerance', 'measure', 'serve'].map((name) =>
    branchline('.', [name, '--help']),
  );
  expect(help.map(({ status }) => status)).toEqual(Array(9).fill(0));
  const flags = help.flatMap(({ stdout }) => stdout.match(/(?<=^ {2})--[\w-]+/gm) ?? []);
  expect(flags.filter((flag) => !read('docs/commands.md').includes(flag))).toEqual([]);
});
