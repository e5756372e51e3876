// Builds dist/: the library and its types, the command, the designer page and the spec's JSON Schema.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import buildCommand from './build-command.mjs';
import buildSimd from './build-simd.mjs';

const shared = {
  loader: { '.py': 'text' },
  bundle: true,
  format: 'esm',
  splitting: true,
  target: 'es2023',
  logLevel: 'warning',
  metafile: true,
};

/** Bundled packages' licences ask that their text goes with them. */
function writeNotices({ metafile }, path) {
  const roots = Object.keys(metafile.inputs).flatMap(
    (input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  const notices = [...new Set(roots)].sort().map((root) => {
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
  entryPoints: ['src/index.ts', 'src/jscad.ts'],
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
const page = await build({
  ...shared,
  entryPoints: ['src/web/main.ts', 'src/web/worker.ts', 'src/web/style.css'],
  outdir: 'dist/web',
  minify: true,
  define: { TEMPLATES: JSON.stringify(Object.fromEntries(templates)) },
});
cpSync('src/web/static', 'dist/web', { recursive: true });
writeNotices(page, 'dist/web/third-party-notices.txt');

const schema = await build({ entryPoints: ['src/spec/json-schema.ts'], bundle: true, format: 'esm', write: false });
const { specJsonSchema } = await import(
  `data:text/javascript;base64,${Buffer.from(schema.outputFiles[0].contents).toString('base64')}`
);
writeFileSync('dist/spec.schema.json', `${JSON.stringify(specJsonSchema(), null, 2)}\n`);
