import { isMap, isScalar, type Scalar, type YAMLMap } from 'yaml';
import { toText } from '../../support/text.js';
import { SUBSTRATE_PRESETS } from '../presets/boards.js';
import { fabPresetFor, readFab, readLaminate } from '../presets/laminate-names.js';
import { choiceFor, foldKey, keyFor } from '../read/aliases.js';
import { readDocument } from '../read/document.js';
import { parseTidied } from '../read/tidy.js';
import { isRecord, SHORT_FORMS } from '../schema/fields.js';

/** What a spec's text has at a path of keys. Throws a SpecError if the text is not YAML. */
export const valueAt = (text: string, path: readonly string[]): unknown =>
  valueIn(readDocument(toText(text)).data, path);

/** The value as typed, except that a preset or a choice that goes by another name is given by its own. */
export function valueIn(data: unknown, path: readonly string[]): unknown {
  const typed = typedIn(data, path);
  if (typeof typed !== 'string') return typed;
  if (path.join('.') === 'substrate.preset') {
    const size = typedIn(data, ['substrate', 'height']) ?? typedIn(data, ['substrate', 'thickness']);
    const named = readLaminate(typed, size);
    return 'preset' in named ? named.preset : typed;
  }
  if (path.join('.') === 'fab.preset') {
    const named = readFab(typed);
    return 'preset' in named ? fabPresetFor(named.preset, layersIn(data)) : typed;
  }
  return choiceFor(path.at(-1) ?? '', typed);
}

function typedIn(data: unknown, path: readonly string[]): unknown {
  return path.reduce((node, key, depth) => {
    if (typeof node === 'string' && SHORT_FORMS[path[depth - 1]] === key) return node;
    return isRecord(node)
      ? (Object.entries(node).find(([name]) => foldKey(name) === foldKey(key))?.[1] ?? undefined)
      : undefined;
  }, data);
}

function layersIn(data: unknown): number {
  const [layers, stack, preset] = ['layers', 'stack', 'preset'].map((key) => valueIn(data, ['substrate', key]));
  const plies = stack ?? SUBSTRATE_PRESETS.get(String(preset))?.keys.stack;
  return Number(layers ?? (Array.isArray(plies) ? (plies.length + 1) / 2 : 2));
}

/** Sets one value, or removes it if undefined, and leaves the rest of the text with its comments. */
export function editSpec(text: string, path: readonly string[], value: unknown): string {
  const { document } = parseTidied(toText(text));
  const asText = (item: unknown) =>
    JSON.parse(JSON.stringify(item, (_, part) => (typeof part === 'number' ? String(part) : part)));
  const edit = (map: YAMLMap, depth: number): void => {
    const [key, ...rest] = path.slice(depth);
    const pair = map.items.findLast(
      (item) => isScalar(item.key) && foldKey(keyFor(path.slice(0, depth), String(item.key.value))) === foldKey(key),
    );
    const [name, old] = [pair?.key ?? key, pair?.value];
    const isShort = isScalar(old) && old.value !== '' && depth === 0 && key in SHORT_FORMS;
    if (rest.length === 0 || (isShort && rest[0] === SHORT_FORMS[key])) {
      if (value === undefined) map.delete(name);
      else if (isScalar(old) && typeof value === 'string') retype(old, value);
      else map.set(document.createNode(name), document.createNode(asText(value), { flow: true }));
      return;
    }
    if (!isMap(old) && value === undefined) return;
    const child = isMap(old) ? old : (document.createNode(isShort ? { [SHORT_FORMS[key]]: old.value } : {}) as YAMLMap);
    edit(child, depth + 1);
    if (child.items.length === 0) map.delete(name);
    else map.set(document.createNode(name), child);
  };
  if (!isMap(document.contents)) return editSpec(`${path[0]}:\n`, path, value);
  edit(document.contents, 0);
  return document.toString({ lineWidth: 0 });
}

function retype(scalar: Scalar, value: string): void {
  if (scalar.comment && scalar.value !== value)
    scalar.comment = commentAfter(scalar.comment, String(scalar.value), value);
  scalar.value = value;
}

/** A list of the other choices stays true, and a range stays. A comment that names a value or a figure goes with it. */
function commentAfter(comment: string, old: string, value: string): string | undefined {
  const words = comment.split(/([\s,;()]+)/);
  const has = (word: string) => words.some((each) => foldKey(each) === foldKey(word));
  if (/^\s*or\b/i.test(comment) && has(value) && !has(old))
    return words.map((word) => (foldKey(word) === foldKey(value) ? old : word)).join('');
  const holdsForAny = (has(old) && has(value)) || /^\s*[\d.]+ to [\d.]+ ?\S*$/.test(comment);
  return holdsForAny || !(has(old) || has(value) || /\d/.test(comment)) ? comment : undefined;
}
