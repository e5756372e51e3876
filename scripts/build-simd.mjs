// Compiles assembly/ to WebAssembly and embeds it in modules that git ignores. The tests run this too, as their set-up.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

const TARGETS = {
  'assembly/index.ts': 'src/simulation/field/simd/compiled.js',
  'assembly/elementary.ts': 'src/support/math/compiled.js',
};

// Relaxed SIMD stays off: its fused multiply-add would round differently from one machine to the next.
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

/** The WebAssembly of one AssemblyScript entry file. */
export async function compile(entry) {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const writeFile = (_, contents) => {
    binary = contents;
  };
  const { error, stderr } = await main([entry, '--outFile', 'module.wasm', ...FLAGS], { writeFile });
  if (error) throw new Error(`${entry} did not compile:\n${stderr}`);
  return binary;
}

export default async function buildSimd() {
  const compiler = 'node_modules/assemblyscript/package.json';
  if (!existsSync(compiler)) throw new Error('AssemblyScript is not installed; run npm install');
  const sources = readdirSync('assembly').map((file) => `assembly/${file}`);
  const hash = createHash('sha256');
  for (const path of ['scripts/build-simd.mjs', compiler, ...sources.sort()]) hash.update(readFileSync(path));
  const heading = `// Made by scripts/build-simd.mjs from sources with the hash ${hash.digest('hex')}.\n`;
  for (const [entry, target] of Object.entries(TARGETS)) {
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(heading)) continue;
    const base64 = Buffer.from(await compile(entry)).toString('base64');
    writeFileSync(`${target}.${process.pid}`, `${heading}export default '${base64}';\n`);
    renameSync(`${target}.${process.pid}`, target);
  }
}
