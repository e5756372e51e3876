// Simulates a test board's launch in openEMS, with the connector's coaxial line, and prints its worst reflection.
//   node scripts/launch.mjs [--cell MM] [--coax INNER,OUTER] [--dry] SUBSTRATE-OR-SPEC-KEYS…
// Such as: node scripts/launch.mjs fr4-1.6 '{ substrate: fr4-0.8, connectors: johnson-142-0701-801 }'
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { parse } from 'yaml';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { cell: { type: 'string', default: '0.1' }, coax: { type: 'string' }, dry: { type: 'boolean' } },
});
const contents = `
  export { drawLaunch } from './geometry/launch.js';
  export { parseSpec } from './spec/parse.js';
  export { pliesOf } from './spec/stack-up.js';
  export { equivalentSheet, widthFor } from './substrate/microstrip.js';`;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const bundle = await build({
  stdin: { contents, resolveDir: here('../src') },
  bundle: true,
  format: 'esm',
  write: false,
});
const { drawLaunch, equivalentSheet, parseSpec, pliesOf, widthFor } = await import(
  `data:text/javascript;base64,${Buffer.from(bundle.outputFiles[0].contents).toString('base64')}`
);

for (const board of positionals.length > 0 ? positionals : ['fr4-1.6', 'ro4350b-0.254', 'jlcpcb-7628']) {
  const keys = board.startsWith('{') ? parse(board) : { substrate: board };
  const spec = parseSpec(JSON.stringify({ frequency: '2.45 GHz', connectors: 'sma-edge', ...keys }));
  const lineMm = widthFor(spec.impedanceOhm, spec.substrate, spec.frequencyHz);
  const launch = drawLaunch(spec, { x: 0, y: 0 }, lineMm);
  const [innerMm, outerMm] = options.coax?.split(',').map(Number) ?? Object.values(launch.connector.coax);
  const model = {
    ...launch,
    lineMm,
    coax: { innerMm, outerMm },
    plies: pliesOf(spec.substrate),
    sheet: equivalentSheet(lineMm, spec.substrate),
    cellMm: Number(options.cell),
  };
  console.log(board, launch.connector.partNumber, `line ${lineMm.toFixed(2)} mm`, JSON.stringify(launch.sizes));
  if (options.dry) continue;
  const python = process.env.BRANCHLINE_PYTHON ?? '/usr/bin/python3';
  const output = execFileSync(python, [here('launch.py')], { input: JSON.stringify(model), stdio: 'pipe' });
  console.log(' ', String(output).trim().split('\n').at(-1));
}
