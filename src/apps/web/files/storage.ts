/**
 * The work and its history outlive the page. Text is written at once, both for this tab and for the next one to be opened;
 * files go to IndexedDB.
 */
import type { Timeline } from '../history.js';
import type { Attachment, Workspace } from '../workspace.js';

/** Pages that share an origin keep their work apart. */
const keyOf = (what: string) => `branchline ${what} ${location.pathname.replace(/index\.html$/, '')}`;
const STEPS_EACH_WAY = 25;
/** A file that no stored work has named for this long is let go. */
const KEPT_MS = 30 * 86_400_000;

export interface Kept extends Timeline {
  /** The spec that the server had been started with. */
  readonly served?: string;
}

type Shelf = 'sessionStorage' | 'localStorage';

export function remember(what: string, value: unknown, shelf: Shelf = 'localStorage'): boolean {
  try {
    window[shelf].setItem(
      keyOf(what),
      JSON.stringify(value, (key, item) => (key === 'bytes' ? undefined : item)),
    );
    return true;
  } catch {
    return false;
  }
}

export function recall(what: string, shelf: Shelf = 'localStorage'): unknown {
  try {
    return JSON.parse(window[shelf].getItem(keyOf(what)) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

const settled = <T>(request: IDBRequest<T>) =>
  new Promise<T>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

let database: Promise<IDBDatabase> | undefined;

/** `files` holds bytes and `used` the time of last use, both by a file's id. */
async function transact<T>(act: (files: IDBObjectStore, used: IDBObjectStore) => T): Promise<Awaited<T>> {
  if (!database) {
    const request = indexedDB.open(keyOf('files'));
    request.onupgradeneeded = () => ['files', 'used'].map((name) => request.result.createObjectStore(name));
    database = settled(request);
  }
  const transaction = (await database).transaction(['files', 'used'], 'readwrite');
  const done = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  return (await Promise.all([act(transaction.objectStore('files'), transaction.objectStore('used')), done]))[0];
}

const filesOf = ({ parts, measured }: Workspace) => [...parts, ...measured];
const written = new Set<string>();

/** Resolves to whatever could not be kept. */
export async function keep({ steps, at, served }: Kept): Promise<'work' | 'files' | undefined> {
  const from = Math.max(0, at - STEPS_EACH_WAY);
  const recent = { steps: steps.slice(from, at + STEPS_EACH_WAY + 1), at: at - from, served };
  const stored = (['sessionStorage', 'localStorage'] as const).filter(
    (shelf) => remember('work', recent, shelf) || remember('work', { steps: [steps[at]], at: 0, served }, shelf),
  );
  if (stored.length === 0) return 'work';
  const fresh = filesOf(steps[at]).filter(({ id }) => !written.has(id) && written.add(id));
  if (fresh.length === 0) return undefined;
  const write = (files: IDBObjectStore, used: IDBObjectStore) =>
    fresh.flatMap(({ id, bytes }) => [files.put(bytes, id), used.put(Date.now(), id)]);
  return transact(write).then(
    () => undefined,
    () => 'files',
  );
}

function isKept(value: unknown): value is Kept {
  const { steps, at } = (value ?? {}) as Partial<Kept>;
  const isList = (files: unknown) =>
    Array.isArray(files) && files.every((file) => [file?.id, file?.name].every((text) => typeof text === 'string'));
  const isWork = (work?: Partial<Workspace>) =>
    [work?.text, work?.origin?.name, work?.origin?.text].every((text) => typeof text === 'string') &&
    [work?.parts, work?.measured].every(isList);
  return Array.isArray(steps) && steps.every(isWork) && typeof at === 'number' && steps[at] !== undefined;
}

/** This tab's work, or else the last that any tab kept. `lost` names the files of it that storage no longer has. */
export async function restore(): Promise<(Kept & { readonly own: boolean; readonly lost: string[] }) | undefined> {
  const own = recall('work', 'sessionStorage');
  const kept = [own, recall('work')].find(isKept);
  if (!kept) return undefined;
  const contents = await readFiles(new Set(kept.steps.flatMap(filesOf).map(({ id }) => id))).catch(() => undefined);
  const filled = (files: readonly Attachment[]) =>
    files.flatMap((file) => {
      const bytes = contents?.get(file.id);
      return bytes && written.add(file.id) ? [{ ...file, bytes }] : [];
    });
  return {
    ...kept,
    steps: kept.steps.map((work) => ({ ...work, parts: filled(work.parts), measured: filled(work.measured) })),
    own: kept === own,
    lost: filesOf(kept.steps[kept.at]).flatMap(({ id, name }) => (contents?.get(id) ? [] : [name])),
  };
}

const readFiles = (ids: ReadonlySet<string>) =>
  transact(async (files, used) => {
    const [all, times] = await Promise.all([settled(used.getAllKeys()), settled<number[]>(used.getAll())]);
    for (const [n, id] of all.entries()) {
      if (ids.has(String(id))) used.put(Date.now(), id);
      else if (Date.now() - times[n] > KEPT_MS) for (const store of [files, used]) store.delete(id);
    }
    const read = async (id: string) => [id, await settled<Uint8Array | undefined>(files.get(id))] as const;
    return new Map(await Promise.all([...ids].map(read)));
  });
