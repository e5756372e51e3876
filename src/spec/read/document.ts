import { isAlias, isMap, isNode, isScalar, isSeq } from 'yaml';
import { type Problem, SpecError } from '../../support/errors.js';
import { LIMITS } from '../input-limits.js';
import { foldKey, keyFor } from './aliases.js';
import { parseTidied } from './tidy.js';

export { foldKey };

/** YAML or JSON as plain data, with every scalar as the text that was typed, and every alias as the key that it stands for. */
export interface SpecDocument {
  readonly data: unknown;
  /** The line of a dotted field, or else of the nearest key that encloses it. */
  readonly lineOf: (field: string) => number | undefined;
  /** Keys given twice. The rest of the document can still be checked. */
  readonly problems: readonly Problem[];
}

/** `under` is where in a spec the document's keys belong, if not at the top. */
export function readDocument(text: string, under: readonly string[] = []): SpecDocument {
  const { document, lineCounter } = parseTidied(text);
  const lineAt = (node: unknown) => lineCounter.linePos(isNode(node) ? (node.range?.[0] ?? 0) : 0).line;
  if (document.errors.length > 0) {
    const byLine = new Map(
      document.errors.toReversed().map((error) => [lineCounter.linePos(error.pos[0]).line, error]),
    );
    throw new SpecError(
      [...byLine].reverse().map(([line, { code, message }]) => ({ field: '', line, message: explain(code, message) })),
    );
  }

  const lines = new Map<string, number>();
  const problems: Problem[] = [];
  let aliases = 0;
  const toData = (node: unknown, path: readonly string[]): unknown => {
    if (isAlias(node)) {
      const target = node.resolve(document);
      if (target && ++aliases <= LIMITS.aliases) return toData(target, path);
      const message = target
        ? `more than ${LIMITS.aliases} YAML aliases; write the values out`
        : 'a leading * is a YAML alias, and this one has no anchor; put the text in quotes';
      throw new SpecError([{ field: path[0] ?? '', line: lineAt(node), message }]);
    }
    if (isSeq(node)) {
      return node.items.map((item, index) => {
        lines.set(foldKey([...path, index].join('.')), lineAt(item));
        return toData(item, [...path, String(index)]);
      });
    }
    if (isMap(node)) {
      const seen = new Map<string, string>();
      const entries = node.items.map(({ key, value }) => {
        const typed = isScalar(key) ? unquoted(String(key.value)) : '?';
        const name = keyFor([...under, ...path], typed);
        const [field, line, before] = [[...path, name].join('.'), lineAt(key), seen.get(foldKey(name))];
        const names = foldKey(before ?? typed) === foldKey(typed) ? '' : `, as ${before} and as ${typed}`;
        const remedy = isMap(value) ? 'put all its keys under one' : 'keep one';
        if (before !== undefined) problems.push({ field, line, message: `is given twice${names}; ${remedy}` });
        else lines.set(foldKey(field), line);
        seen.set(foldKey(name), typed);
        return [name, toData(value, [...path, name])];
      });
      return Object.fromEntries(entries);
    }
    if (!isScalar(node)) return null;
    if (node.type !== 'PLAIN') return String(node.value);
    return /^(|~|null)$/i.test(String(node.value)) ? null : unquoted(String(node.value));
  };

  const lineOf = (field: string): number | undefined =>
    lines.get(foldKey(field)) ?? (field.includes('.') ? lineOf(field.slice(0, field.lastIndexOf('.'))) : undefined);
  return { data: toData(document.contents, []), lineOf, problems };
}

/** A word processor's quotes, which YAML takes for part of the text. */
const unquoted = (text: string) => text.replace(/^[“„‘]([^“”‘’]*)[”“’]$/, '$1');

function explain(code: string, message: string): string {
  if (code === 'TAB_AS_INDENT') return 'YAML cannot have a tab here; use spaces';
  if (code === 'MULTIPLE_DOCS') return 'the file holds more than one YAML document; keep one spec to a file';
  return `not valid YAML or JSON (${message}); check the indentation, brackets and quotes here`;
}
