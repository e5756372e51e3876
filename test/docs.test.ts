import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { startServer } from '../scripts/browser.mjs';
import { design, parseSpec, toReport } from '../src/index.js';
import { specJsonSchema } from '../src/spec/schema/json-schema.js';
import { withLines } from './design/search/spec-text.js';
import { branchline, folderWith, IN_CI, runTool, slowTest } from './helpers/tools.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const WALK_THROUGH = 'docs/walk-through.md';
const read = (page) => readFileSync(page, 'utf8');
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map((match) => match[1]);
const examples = (language) => PAGES.flatMap((page) => blocks(page, language).map((text) => [page, text]));
const anchorsOf = (page) =>
  read(page)
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
const commandsOf = (page) => blocks(page, 'sh').flatMap((block) => block.match(/(?<=^branchline )[^#\n]+/gm) ?? []);

slowTest.each(examples('yaml').filter(([page]) => page !== WALK_THROUGH))('a spec in %s builds', (_, text) => {
  expect(design(parseSpec(text)).response.length).toBeGreaterThan(0);
});

slowTest.each(examples('js'))('a program in %s runs', (_, text) => {
  const folder = folderWith({ 'example.mjs': text, 'node_modules/.keep': '' });
  symlinkSync(resolve('.'), join(folder, 'node_modules/branchline'));
  expect(runTool(process.execPath, ['example.mjs'], { cwd: folder })).toMatch(/^(?!.*(undefined|NaN)).+/s);
});

describe.each(PAGES)('%s', (page) => {
  const folder = folderWith();
  const commands = page === WALK_THROUGH ? [] : commandsOf(page);

  slowTest.each(commands)('branchline %s', async (line) => {
    const args = line.trim().split(' ');
    if (args[0] === 'serve' && !args.includes('--export')) {
      const server = await startServer(join(folder, args[1]), ...args.slice(2));
      const { status } = await fetch(server.url).finally(server.stop);
      expect(status).toBe(200);
    } else {
      const { status, stderr } = branchline(folder, args);
      expect(status, stderr).toBe(0);
    }
  });

  test('has no link that is broken, here or in the package', () => {
    const targets = [...read(page).matchAll(/(?:\]\(|src=")(?!http)([^)#"]+)/g)].map((match) => match[1]);
    const packed = ['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files];
    const isPacked = (path) => existsSync(path) && packed.includes(path.split(sep)[0]);
    expect(targets.filter((target) => !isPacked(join(dirname(page), target)))).toEqual([]);
  });

  test('links only to headings that exist', () => {
    const links = [...read(page).matchAll(/\]\((?!http)([^)#]*)#([^)]+)\)/g)];
    const isBroken = ([, path, anchor]) => !anchorsOf(path ? join(dirname(page), path) : page).includes(anchor);
    expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
  });
});

describe('the README', () => {
  const rowsUnder = (heading) =>
    read('README.md')
      .split('\n\n')
      .find((block) => block.startsWith(`| ${heading} |`))
      .split('\n')
      .slice(2)
      .map((row) =>
        row
          .split('|')
          .map((cell) => cell.trim())
          .slice(1, -1),
      );
  const linesIn = (cell) => cell.match(/(?<=`)\w+: [^`]+(?=`)/g) ?? [];
  const reportOn = (lines) => toReport(design(parseSpec(withLines(blocks('README.md', 'yaml')[0], lines))));

  slowTest.each(rowsUnder('You want'))('says how to get: %s', (_, cell) => {
    const lines = linesIn(cell);
    const choices = cell.includes(' or ') ? lines.map((line) => [line]) : [lines];
    for (const choice of choices) expect(reportOn([...choice, 'tuning: circuit']).verdict.passed, cell).toBe(true);
  });

  slowTest.each(rowsUnder('`band`'))('has the figures of %s on %s %s', (band, substrate, more, ...figures) => {
    const { area, yield: own } = reportOn([
      `band: ${band}`,
      `substrate: ${substrate.replaceAll('`', '')}`,
      ...linesIn(more),
    ]);
    expect(figures).toEqual([
      `${area.couplerMm2.toFixed(0)} mm²`,
      `${Math.floor(own.percent)} %`,
      `${(100 * area.ratio).toFixed(0)} %`,
    ]);
  });
});

test('every key of a spec and every flag is documented', () => {
  const manual = ['spec', 'bands', 'boards', 'own-board', 'measure'].map((name) => read(`docs/${name}.md`)).join();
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

test('the walk-through runs from the band to an order, and in CI on to a poured board', () => {
  const folder = folderWith({ 'wifi.yaml': blocks(WALK_THROUGH, 'yaml')[0] });
  const run = (line) => {
    const { status, stderr } = branchline(folder, line.trim().split(' '));
    expect(status, stderr).toBe(0);
  };
  const expectPaths = (pattern) => {
    for (const [path] of read(WALK_THROUGH).matchAll(pattern)) expect(existsSync(join(folder, path)), path).toBe(true);
  };
  const json = (path) => JSON.parse(read(join(folder, path)));
  const [first, measure, second, own] = commandsOf(WALK_THROUGH);
  run(first);
  expectPaths(/(?<=`)first\/(?!measure|next)[^`]+(?=`)/g);
  if (!IN_CI) return;

  mkdirSync(join(folder, 'bench'));
  for (const name of ['P1P2.s2p', 'P1P3.s2p', 'P1P4.s2p'])
    copyFileSync(join(folder, 'first/two-port', name), join(folder, 'bench', name));
  run(measure);
  expect(json('first/measure.json').verdict.met).toBe(true);
  run(second);
  expect(json('second/report.json').band.met).toBe(true);
  expect(json('second/report.json').substrate.source).toMatch(/fitted to a measurement/);

  const keys = { ...parse(read(join(folder, 'first/next.yaml'))), ...parse(blocks(WALK_THROUGH, 'yaml')[1]) };
  writeFileSync(join(folder, 'product.yaml'), stringify(keys));
  run(own);
  expect(json('product/report.json')).toMatchObject({
    band: { met: true },
    surroundings: { pourGapMm: 0.5 },
    termination: { partNumber: expect.stringMatching(/\w/) },
  });
  expectPaths(/(?<=`)(first|product)\/[^`]+(?=`)/g);
});
