// Rewrites the source to use src/support/math/portable.ts for `**` and for every function of Math that engines round differently.
import { readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { transform } from 'esbuild';

const PORTABLE = resolve('src/support/math/portable.ts');
const INEXACT = /\bMath\.(a?(?:sin|cos|tan)h?|atan2|exp|expm1|log|log10|log2|log1p|cbrt|pow|hypot)\b/g;

const applies = (path) => path.startsWith(resolve('src') + sep) && path.endsWith('.ts') && path !== PORTABLE;

async function rewrite(source, path) {
  const { code } = await transform(source, {
    loader: 'ts',
    sourcefile: path,
    supported: { 'exponent-operator': false },
  });
  const rewritten = code.replace(INEXACT, 'portableMath.$1');
  return rewritten === code ? code : `import portableMath from ${JSON.stringify(PORTABLE)};${rewritten}`;
}

export const forEsbuild = {
  name: 'portable math',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) =>
      applies(path) ? { contents: await rewrite(readFileSync(path, 'utf8'), path) } : undefined,
    );
  },
};

export const forVite = {
  name: 'portable math',
  enforce: 'pre',
  transform: (source, id) => (applies(resolve(id)) ? rewrite(source, id) : undefined),
};
