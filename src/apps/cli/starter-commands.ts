import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { badCall, codeOf, describeError } from '../../node/failures.js';
import { listTemplates, packagePath } from '../../node/package-files.js';
import { textTable } from '../../output/report/summary.js';
import { listPresets } from '../../parts/list.js';
import { didYouMean, quote } from '../../spec/read/nearest.js';
import { decimal } from '../../support/format.js';
import { print } from './terminal.js';

export function runInit(typed: string, options: { readonly output?: string }): void {
  const templates = new Map(Object.entries(listTemplates()));
  const name = typed.toLowerCase().replace(/\.ya?ml$/, '');
  const template = templates.get(name);
  if (template === undefined) {
    const hint = `${didYouMean(name, [...templates.keys()])}\`branchline list\` shows them all`;
    throw badCall('template', `no template is called ${quote(typed)}; ${hint}`);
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

/** A table whose last column is text, and so is not aligned to the right. */
const endingInText = (head: readonly string[], rows: readonly (readonly string[])[]): string[] =>
  textTable({ head, rows }, head.length - 1).map((line, row) => `${line}  ${[head, ...rows][row].at(-1)}`);

export function runList(): void {
  const templates = Object.entries(listTemplates()).map(
    ([name, text]) => `  ${name.padEnd(18)}${text.slice(2, text.indexOf('\n'))}`,
  );
  const presets = listPresets();
  const numbers = (...values: number[]) => values.map((value) => decimal(value));
  const substrates = presets.substrates.map((each) => [
    each.name,
    decimal(each.permittivity),
    each.statedAtHz ? decimal(each.statedAtHz / 1e9, 2) : 'any',
    ...numbers(each.lossTangent, each.heightMm, each.layers),
    decimal(each.thicknessMm, 2),
    each.material,
  ]);
  const fabs = presets.fabs.map((each) => [
    each.name,
    ...numbers(each.minTraceMm, each.minSpaceMm, each.viaDrillMm, each.viaPadMm, each.edgeClearanceMm),
    each.finishes.join(' '),
  ]);
  const capacitors = presets.capacitors.map((each) => [
    each.name,
    each.package,
    decimal(each.volts),
    `${each.valuesPf[0]} to ${each.valuesPf.at(-1)}`,
    each.grades.join(' '),
    `${each.highQ ? 'high-Q' : 'general'}${each.confirmed ? '' : ', unconfirmed'}`,
  ]);
  const connectors = presets.connectors.map(({ name, impedanceOhm, boardMm, maker, partNumber }) => [
    name,
    ...numbers(impedanceOhm, boardMm),
    `${maker} ${partNumber}`,
  ]);
  print([
    'Templates, for `branchline init NAME`',
    ...templates,
    '',
    'Substrates, for `substrate: NAME`. Heights and finished boards are in mm',
    ...endingInText(['', 'εr', 'at GHz', 'tan δ', 'height', 'layers', 'board', 'material'], substrates),
    '',
    'Fabs, for `fab: NAME`. Least sizes are in mm; the first finish is the default',
    ...endingInText(['', 'trace', 'space', 'drill', 'pad', 'edge', 'finishes'], fabs),
    '',
    'Connectors, for `connectors: NAME`. `sma-edge` picks one that fits the board',
    ...endingInText(['', 'Ω', 'board mm', 'part'], connectors),
    '',
    'Capacitor series, for `loading: { part: NAME }`',
    ...endingInText(['', 'package', 'V', 'pF', 'grades', 'kind'], capacitors),
    'Unconfirmed part numbers follow the ordering code; check that they are stocked.',
  ]);
}
