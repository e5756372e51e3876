import { parseSpec } from '../../../spec/read/parse.js';
import type { PartChoice, Spec } from '../../../spec/spec.js';
import { baseName, type Source } from '../workspace.js';

type PartFiles = Extract<PartChoice, { by: 'files' }>;

/** Reading and fitting a maker's files takes longer than a preview may, so the last are kept while they stay the same. */
let kept: { readonly ids: readonly string[]; readonly part: PartFiles } | undefined;
/** What the spec's reader is given in place of a file that has been read already. */
const STAND_IN = '# Hz S RI R 50\n1 0 0 1 0 1 0 0 0\n';

/** The page cannot reach the disk, so the files that a spec names are looked for among those that it holds. */
export function specOf({ name, text, parts }: Source): Spec {
  const ids: string[] = [];
  const knownData = (id: string) => kept?.part.files[kept.ids.indexOf(id)]?.data;
  const spec = parseSpec(text, {
    name,
    readFile(path) {
      const file = parts.find((part) => part.name === baseName(path));
      if (!file) throw new Error('the page has not been given this file; drop it on the page, or choose it with Open');
      ids.push(file.id);
      // The stand-in has two ports, so it can go only by a name that says so.
      return knownData(file.id) && /\.s2p$/i.test(path) ? STAND_IN : file.bytes;
    },
  });
  const { loading } = spec;
  if (loading.type !== 'chip' || loading.part?.by !== 'files') return spec;
  // A substrate's file, if any, was read before these.
  const own = ids.slice(-loading.part.files.length);
  const files = loading.part.files.map((file, n) => ({ ...file, data: knownData(own[n]) ?? file.data }));
  const read = { ids: own, part: { ...loading.part, files } };
  if (!kept || fingerprint(kept) !== fingerprint(read)) kept = read;
  return { ...spec, loading: { ...loading, part: kept.part } };
}

/** The same for the same keys, with a maker's data left out. */
export const fingerprint = (keys: object): string =>
  JSON.stringify(keys, (key, value) => (key === 'data' ? undefined : value));
