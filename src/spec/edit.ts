import { isMap, isScalar, parseDocument, type YAMLMap } from 'yaml';
import { foldKey, readDocument } from './document.js';
import { isRecord, SHORT_FORMS } from './fields.js';

/** What a spec's text has at a path of keys, as typed. Throws a SpecError if the text is not YAML. */
export const valueAt = (text: string, path: readonly string[]): unknown => valueIn(readDocument(text).data, path);

export function valueIn(data: unknown, path: readonly string[]): unknown {
  return path.reduce((node, key, depth) => {
    if (typeof node === 'string' && SHORT_FORMS[path[depth - 1]] === key) return node;
    return isRecord(node)
      ? (Object.entries(node).find(([name]) => foldKey(name) === foldKey(key))?.[1] ?? undefined)
      : undefined;
  }, data);
}

/** Sets one value, or removes it if undefined, and leaves the rest of the text with its comments. */
export function editSpec(text: string, path: readonly string[], value: unknown): string {
  const document = parseDocument(text, { schema: 'failsafe' });
  const asText = (item: unknown) =>
    JSON.parse(JSON.stringify(item, (_, part) => (typeof part === 'number' ? String(part) : part)));
  const edit = (map: YAMLMap, [key, ...rest]: readonly string[], depth: number): void => {
    const pair = map.items.find((item) => isScalar(item.key) && foldKey(String(item.key.value)) === foldKey(key));
    const [name, old] = [pair?.key ?? key, pair?.value];
    const isShort = isScalar(old) && old.value !== '' && depth === 0 && key in SHORT_FORMS;
    if (rest.length === 0 || (isShort && rest[0] === SHORT_FORMS[key])) {
      if (value === undefined) map.delete(name);
      else if (isScalar(old) && typeof value === 'string') old.value = value;
      else map.set(document.createNode(name), document.createNode(asText(value), { flow: true }));
      return;
    }
    if (!isMap(old) && value === undefined) return;
    const child = isMap(old) ? old : (document.createNode(isShort ? { [SHORT_FORMS[key]]: old.value } : {}) as YAMLMap);
    edit(child, rest, depth + 1);
    if (child.items.length === 0) map.delete(name);
    else map.set(document.createNode(name), child);
  };
  if (!isMap(document.contents)) return editSpec(`${path[0]}:\n`, path, value);
  edit(document.contents, path, 0);
  return document.toString({ lineWidth: 0 });
}
