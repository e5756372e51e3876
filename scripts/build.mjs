// Builds dist/: the library and its types, the command, the designer page and the spec's JSON Schema.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import buildCommand from './build-command.mjs';
import buildSimd from './build-simd.mjs';
import { forEsbuild } from './portable-math.mjs';

const shared = {
  loader: { '.py': 'text' },
  bundle: true,
  format: 'esm',
  splitting: true,
  target: 'es2023',
  logLevel: 'warning',
  metafile: true,
  plugins: [forEsbuild],
};

/** Bundled packages' licences ask that their text goes with them. */
function writeNotices({ metafile }, path) {
  const roots = Object.keys(metafile.inputs).flatMap(
    (input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  // Its elementary functions are compiled in.
  const notices = [...new Set([...roots, 'node_modules/assemblyscript'])].sort().map((root) => {
    const { name, version, license } = JSON.parse(readFileSync(`${root}/package.json`, 'utf8'));
    const file = readdirSync(root).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${root}/${file}`, 'utf8') : ''}`;
  });
  writeFileSync(path, notices.join(`\n${'-'.repeat(80)}\n`));
}

await buildSimd();
rmSync('dist', { recursive: true, force: true });

await build({
  ...shared,
  entryPoints: { index: 'src/index.ts', jscad: 'src/jscad.ts', node: 'src/node/index.ts' },
  outdir: 'dist',
  platform: 'neutral',
  packages: 'external',
});
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--emitDeclarationOnly'], { stdio: 'inherit' });

// The command carries its dependencies: loading their several hundred files would take longer than a whole build.
const command = await buildCommand(shared);
writeNotices(command, 'dist/third-party-notices.txt');

const templates = readdirSync('templates').map((file) => [
  file.replace('.yaml', ''),
  readFileSync(`templates/${file}`, 'utf8'),
]);
const web = {
  ...shared,
  outdir: 'dist/web',
  minify: true,
  define: { TEMPLATES: JSON.stringify(Object.fromEntries(templates)) },
};
// The page's own thread only draws, so it needs no portable Math.
const [main, worker] = await Promise.all([
  build({ ...web, entryPoints: ['src/apps/web/main.ts', 'src/apps/web/style.css'], splitting: false, plugins: [] }),
  build({ ...web, entryPoints: ['src/apps/web/worker.ts'] }),
]);
const page = { metafile: { inputs: { ...main.metafile.inputs, ...worker.metafile.inputs } } };
cpSync('src/apps/web/static', 'dist/web', { recursive: true });
writeNotices(page, 'dist/web/third-party-notices.txt');

const schema = await build({
  entryPoints: ['src/spec/schema/json-schema.ts'],
  bundle: true,
  format: 'esm',
  write: false,
});
const { specJsonSchema } = await import(
  `data:text/javascript;base64,${Buffer.from(schema.outputFiles[0].contents).toString('base64')}`
);
writeFileSync('dist/spec.schema.json', `${JSON.stringify(specJsonSchema(), null, 2)}\n`);
