import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { decimal } from '../format.js';
import { largestOf, rangeOf } from '../parts/series.js';
import { textTable } from '../report/summary.js';
import { didYouMean, quote } from '../spec/nearest.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from '../spec/presets.js';
import { resolveFab, resolveSubstrate } from '../spec/resolve-board.js';
import { SERIES } from '../spec/series.js';
import { badCall, codeOf, describeError } from './failure.js';
import { packagePath, readPackageFolder } from './package-files.js';
import { print } from './terminal.js';

const readTemplates = () =>
  new Map([...readPackageFolder('templates')].map(([file, bytes]) => [file.replace(/\.yaml$/, ''), bytes.toString()]));

export function runInit(typed: string, options: { readonly output?: string }): void {
  const templates = readTemplates();
  const name = typed.toLowerCase().replace(/\.ya?ml$/, '');
  const template = templates.get(name);
  if (template === undefined) {
    const hint = `${didYouMean(name, [...templates.keys()])}\`branchline list\` shows them all`;
    throw badCall('template', `none is called ${quote(typed)}; ${hint}`);
  }
  const path = options.output ?? `${name}.yaml`;
  const schema = `# yaml-language-server: $schema=${pathToFileURL(packagePath('dist/spec.schema.json'))}\n`;
  try {
    writeFileSync(path, schema + template, { flag: 'wx' });
  } catch (error) {
    const cause = codeOf(error) === 'EEXIST' ? 'it exists already' : describeError(error);
    throw badCall('', `cannot write ${path}: ${cause}; choose another name with -o`);
  }
  print([`Wrote ${path}. Edit it, then run:`, `  branchline build ${/\s/.test(path) ? `"${path}"` : path}`]);
}

export function runList(): void {
  const templates = [...readTemplates()].map(
    ([name, text]) => `  ${name.padEnd(18)}${text.slice(2, text.indexOf('\n'))}`,
  );
  const substrates = [...SUBSTRATE_PRESETS.keys()].map((preset) => {
    const s = resolveSubstrate({ preset });
    return [preset, ...[s.permittivity, s.heightMm, s.lossTangent].map((value) => decimal(value)), s.material];
  });
  const fabs = [...FAB_PRESETS.keys()].map((preset) => {
    const f = resolveFab({ preset });
    return [
      preset,
      ...[f.minTraceMm, f.minSpaceMm, f.viaDrillMm, f.viaPadMm, f.edgeClearanceMm].map((value) => decimal(value)),
    ];
  });
  const capacitors = [...SERIES.keys()]
    .map(rangeOf)
    .map((range) => [
      range.name,
      range.package,
      decimal(range.volts),
      `${range.valuesPf[0]} to ${largestOf(range)}`,
      [...range.sold.keys()].join(' '),
      range.highQ ? 'high-Q' : 'general',
    ]);
  const laminates = textTable({ head: ['', 'εr', 'mm', 'tan δ'], rows: substrates }, 4);
  print([
    'Templates',
    ...templates,
    '',
    'Substrates',
    ...laminates.map((line, row) => (row === 0 ? line : `${line}  ${substrates[row - 1][4]}`)),
    '',
    'Fabs, in mm',
    ...textTable({ head: ['', 'trace', 'space', 'drill', 'pad', 'edge'], rows: fabs }),
    '',
    'Capacitor series, for loading.part',
    ...textTable({ head: ['', 'package', 'V', 'pF', 'grades', 'kind'], rows: capacitors }),
  ]);
}
