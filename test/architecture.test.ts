import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../src/index.js';

// biome-ignore format: each may import only those before it
const LAYERS = [
  'support', 'spec', 'substrate', 'synthesis', 'parts', 'geometry', 'simulation/field', 'simulation', 'design/verdict', 'design/pipeline',
  'design', 'design/search', 'studies', 'output', 'index.ts', 'jscad.ts', 'apps/web', 'node', 'apps/cli',
];

const sources = readdirSync('src', { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path: path.replaceAll('\\', '/'), text: readFileSync(join('src', path), 'utf8') }));
const importsOf = ({ text }) => [...text.matchAll(/(?:from |import\()'([^']+)'/g)].map((match) => match[1]);
/** For each file, those of the source that it imports, for their types too. */
const graph = new Map(
  sources.map((source) => [
    source.path,
    importsOf(source)
      .map((target) => posix.join(posix.dirname(source.path), target).replace(/\.js$/, '.ts'))
      .filter((target) => sources.some(({ path }) => path === target)),
  ]),
);
const layerOf = (path) => {
  const [top, inner] = path.split('/');
  return LAYERS.indexOf(LAYERS.includes(`${top}/${inner}`) ? `${top}/${inner}` : top);
};

test('imports run one way', () => {
  expect([...graph.keys()].filter((path) => layerOf(path) < 0)).toEqual([]);
  const backwards = [...graph].flatMap(([path, targets]) =>
    targets.filter((target) => layerOf(target) > layerOf(path)).map((target) => `${path} → ${target}`),
  );
  expect(backwards).toEqual([]);
});

function circlesIn(imports) {
  const [circles, done] = [[], new Set()];
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' → '));
    else if (!done.has(path)) for (const target of imports.get(path)) visit(target, [...trail, path]);
    done.add(path);
  };
  for (const path of imports.keys()) visit(path, []);
  return circles;
}

test('no file imports itself through others, even for a type', () => {
  expect(circlesIn(graph)).toEqual([]);
  const closed = new Map(graph).set('geometry/shapes.ts', ['geometry/polygons.ts']);
  expect(circlesIn(closed)).toEqual([expect.stringContaining('geometry/shapes.ts → geometry/polygons.ts')]);
});

test("only the command and the library's entry for Node use Node's built-ins", () => {
  const usesNode = (source) =>
    importsOf(source).some((target) => target.startsWith('node:')) || /\b(process|Buffer)\.\w/.test(source.text);
  expect(
    sources.filter((source) => !/^(apps\/cli|node)\//.test(source.path) && usesNode(source)).map(({ path }) => path),
  ).toEqual([]);
});

test('no value is exported that nothing else uses', () => {
  const isEntry = ({ path }) => /^(jscad|node.index)\.ts$/.test(path);
  const unused = sources
    .filter((source) => !isEntry(source))
    .flatMap(({ path, text }) =>
      [...text.matchAll(/^export (?:async )?(?:const|function|class) (\w+)/gm)]
        .map((match) => match[1])
        .filter(
          (name) => !sources.some((other) => other.path !== path && new RegExp(`\\b${name}\\b`).test(other.text)),
        ),
    );
  // The build and the tests call this one.
  expect(unused).toEqual(['specJsonSchema']);
});

test('the public API is what was released, and what was added on purpose', () => {
  expect(Object.keys(library).sort()).toEqual([
    'DesignError',
    'SpecError',
    'analyseIdeal',
    'compare',
    'comparisonFiles',
    'design',
    'exportFiles',
    'listPresets',
    'measure',
    'measurementFiles',
    'parseSpec',
    'smallest',
    'synthesise',
    'toReport',
    'tolerance',
    'toleranceFiles',
  ]);
});
