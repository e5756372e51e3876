/** Changes to a spec's text, each with whatever else it outdates. */

import { SERIES } from '../../../spec/presets/series.js';
import { isRecord } from '../../../spec/schema/fields.js';
import type { FrequencyRange } from '../../../spec/spec.js';
import { editSpec, valueIn } from '../../../spec/write/edit.js';
import { isOutdated } from '../naming.js';
import { STARTERS } from '../templates.js';
import { centreOf, dataOf, megahertz, readBand, readFrequency, typedAt, writeBand } from '../typed.js';

/** A dotted key and its new value; undefined removes it. */
export type Edit = readonly [key: string, value?: unknown];

const removing = (keys: readonly string[]): Edit[] => keys.map((key) => [key]);

const CHIP_KEYS = ['package', 'part', 'grade', 'values', 'esl', 'esr'].map((key) => `loading.${key}`);
const ARM_KEYS = ['arms.series', 'arms.shunt'];

/** What a design from a band chooses for itself, unless the spec says. */
export const STRUCTURE_KEYS = [
  ...['sections', 'arms.fold', ...ARM_KEYS],
  ...['loading.type', 'loading.package', 'loading.placement'],
];

/** A starter's comments tell of the starter, and of keys that the form shows better. */
const STARTER_COMMENTS = new Set([...STARTERS.values()].flatMap((text) => text.match(/#.*/g) ?? []));

/** Throws if the text is not YAML. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const before = dataOf(text);
  if (before === undefined) throw new Error('the spec is not valid YAML');
  const lines = text.split('\n').filter((line) => !STARTER_COMMENTS.has(line.trim()));
  // The heading is set aside, or it would go with the first key.
  const start = lines.findIndex((line) => !/^\s*(#|$)/.test(line));
  const [heading, body] = start < 0 ? [lines.filter(Boolean), []] : [lines.slice(0, start), lines.slice(start)];
  const apply = (from: string, list: readonly Edit[]) =>
    list.reduce((done, [key, value]) => editSpec(done, key.split('.'), value).replace(/^\{\}\n$/, ''), from);

  const changed = edits.reduce((done, edit) => apply(done, withConsequences(edit, dataOf(done))), body.join('\n'));
  const after = dataOf(changed);
  const name = typedAt(before, 'name');
  const misnamed = typeof name === 'string' && name === typedAt(after, 'name') && isOutdated(name, before, after);
  const stale = [...(misnamed ? ['name'] : []), ...strandedRanges(before, after)];
  return [...heading.filter((line) => !isOutdated(line, before, after)), apply(changed, removing(stale))]
    .join('\n')
    .replace(/^\n+/, '');
}

const covers = (band: FrequencyRange | undefined, hz: number | undefined) =>
  !band || !hz || (band.startHz <= hz && hz <= band.stopHz);

function withConsequences(edit: Edit, data: unknown): Edit[] {
  const [key, value] = edit;
  const [band, frequency] = [typedAt(data, 'band'), typedAt(data, 'frequency')];
  const centreHz = centreOf(data);
  if (key === 'band') {
    const stays = frequency !== undefined && covers(readBand(value), centreHz);
    const spot = value === undefined && centreHz ? `${megahertz(centreHz)} MHz` : undefined;
    return stays ? [edit] : [edit, ['frequency', spot]];
  }
  if (key === 'frequency') return [edit, ['band', covers(readBand(band), readFrequency(value)) ? band : undefined]];
  // A launch's pinned sizes are those of one connector.
  if (key === 'connectors') return [edit, ['launch']];
  if (key === 'loading.type' && value === 'stub') return [edit, ...removing(CHIP_KEYS)];
  if (key === 'loading.type' && value === 'none')
    return [edit, ...removing([...CHIP_KEYS, ...ARM_KEYS, 'loading.placement'])];
  // A series is made in one package, and a stated ESL or ESR is that of the part that has gone.
  const parasitics = removing(['loading.esl', 'loading.esr']);
  if (key === 'loading.part' && value !== undefined) return [edit, ['loading.package'], ...parasitics];
  if (key === 'loading.package' && value !== undefined) {
    const series = SERIES.get(String(typedAt(data, 'loading.part')));
    const moved = (typedAt(data, key) ?? value) !== value;
    return [
      edit,
      ...removing(series && series.package !== value ? ['loading.part'] : []),
      ...(moved ? parasitics : []),
    ];
  }
  return [edit];
}

/** A sweep or a tolerance band that the design frequency has left. */
function strandedRanges(before: unknown, after: unknown): string[] {
  const isLeft = (key: string) => {
    const [startHz = 0, stopHz = Infinity] = ['start', 'stop'].map((end) =>
      readFrequency(typedAt(after, `${key}.${end}`)),
    );
    return covers({ startHz, stopHz }, centreOf(before)) && !covers({ startHz, stopHz }, centreOf(after));
  };
  return ['sweep', 'tolerance.band'].filter(isLeft).flatMap((key) => [`${key}.start`, `${key}.stop`]);
}

const keysIn = (specLines: readonly string[]): Record<string, unknown> => {
  const data = dataOf(specLines.join('\n'));
  return isRecord(data) ? data : {};
};

/** The edits that put each line in place of the spec's key of that name, as a remedy asks. */
export const editsToPut = (specLines: readonly string[]): Edit[] =>
  Object.entries(keysIn(specLines)).map(([key, value]) =>
    isRecord(value) && Object.keys(value).length === 0 ? [key] : [key, value],
  );

/** The edits that make a spec ask for one of a search's designs. A band is for a spec that has none. */
export function editsToTake(specLines: readonly string[], band?: FrequencyRange): Edit[] {
  const lines = keysIn(specLines);
  const stated = Object.entries(lines).flatMap(([key, value]): Edit[] =>
    key === 'arms' || key === 'loading'
      ? Object.entries(isRecord(value) ? value : {}).map(([inner, item]) => [`${key}.${inner}`, item])
      : [[key, value]],
  );
  const isChip = (valueIn(lines, ['loading', 'type']) ?? 'chip') === 'chip';
  return [
    ...removing([
      'fixed',
      ...(band || 'fixed' in lines ? ['sections', 'arms.fold'] : []),
      ...ARM_KEYS,
      ...(isChip ? ['loading.type'] : []),
    ]),
    ...(band ? [['band', writeBand(band)] as const] : []),
    // A part goes first, as it sets the package aside.
    ...stated.toSorted(([a], [b]) => Number(b === 'loading.part') - Number(a === 'loading.part')),
  ];
}
