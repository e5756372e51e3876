import { foldKey } from '../../spec/read/document.js';
import { decimal } from '../../support/format.js';
import { STARTERS } from './templates.js';
import { centreOf, dataOf, typedAt } from './typed.js';
import type { Source, Workspace } from './workspace.js';

/** What a name or a heading may tell of a design. */
const TOLD = ['substrate.preset', 'coupling', 'impedance', 'loading.type', 'connectors'];

/** Whether a text has a number that stands for about this frequency: 915, 2450, 2.4, 2g4 or 433.92. */
function quotes(words: string, hz: number): boolean {
  const numbers = (words.match(/\d+(?:[.,g]\d+)?/gi) ?? []).map((number) => Number(number.replace(/[,g]/i, '.')));
  const inGigahertz = /\d[.,]\d|\d ?g/i.test(words) ? numbers.map((number) => 1e9 * number) : [];
  return [...numbers.map((number) => 1e6 * number), ...inGigahertz].some((told) => Math.abs(told / hz - 1) < 0.05);
}

/** Whether words that were written of one spec tell of something in which the other differs. */
export function isOutdated(words: string, before: unknown, after: unknown): boolean {
  const [was, now] = [centreOf(before), centreOf(after)];
  if (was && now && quotes(words, was) && !quotes(words, now)) return true;
  const plain = (text: string) => foldKey(text).replace(/[^a-z\d.]/g, '');
  return TOLD.some((key) => {
    const [old, fresh] = [before, after].map((data) => String(typedAt(data, key) ?? ''));
    // A laminate is told by its material, with or without its height.
    const forms = key === 'substrate.preset' ? [old, old.split('-')[0]] : [old];
    const isTold = (form: string) => /[a-z]/i.test(form) && plain(words).includes(plain(form));
    return forms.some((form) => isTold(form) && !plain(fresh).includes(plain(form)));
  });
}

/** The name of the file that the work began as holds while it is true. Otherwise the design is named for its frequency. */
export function sourceOf({ text, origin, parts }: Workspace): Source {
  const [before, after] = [dataOf(origin.text), dataOf(text)];
  const subject = (data: unknown) => JSON.stringify([centreOf(data), ...TOLD.map((key) => typedAt(data, key))]);
  const holds = STARTERS.has(origin.name)
    ? subject(before) === subject(after)
    : !isOutdated(origin.name, before, after);
  const hz = centreOf(after);
  const made = hz === undefined ? 'hybrid' : `hybrid-${decimal(hz / 1e6, hz < 1e8 ? 1 : 0)}`;
  return { name: (holds && origin.name) || made, text, parts };
}
