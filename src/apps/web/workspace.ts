/** A file that the page has been given. The id stands for its content. */
export interface Attachment {
  readonly id: string;
  readonly name: string;
  readonly bytes: Uint8Array;
  /** What the user has said that an analyser's file holds, such as "1-3". */
  readonly as?: string;
}

/** All of the user's work, as one value that can be kept, and undone. */
export interface Workspace {
  readonly text: string;
  /** The file or template that the text began as. */
  readonly origin: { readonly name: string; readonly text: string };
  /** Files that the spec may name: capacitors' data. */
  readonly parts: readonly Attachment[];
  /** A network analyser's files, and perhaps the report of the build that they are of. */
  readonly measured: readonly Attachment[];
}

/** What makes a spec. */
export interface Source {
  readonly name: string;
  readonly text: string;
  readonly parts: readonly Attachment[];
}

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

export const isReport = ({ name }: { readonly name: string }): boolean => /^report\b.*\.json$/i.test(name);

export function toAttachment(path: string, bytes: Uint8Array): Attachment {
  // Two FNV-1a hashes, as the browser's digests need a secure origin.
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < bytes.length; at++) {
    first = Math.imul(first ^ bytes[at], 0x01000193);
    second = Math.imul(second ^ bytes[bytes.length - 1 - at], 0x01000193);
  }
  return { id: [bytes.length, first >>> 0, second >>> 0].join('-'), name: baseName(path), bytes };
}

/** A file takes the place of an earlier one of its name. */
export const withFiles = (held: readonly Attachment[], added: readonly Attachment[]): Attachment[] => [
  ...new Map([...held, ...added].map((file) => [file.name, file])).values(),
];

export const isSameWork = (a: Workspace, b: Workspace): boolean => identityOf(a) === identityOf(b);

const identityOf = (work: Workspace) => JSON.stringify(work, (key, value) => (key === 'bytes' ? undefined : value));
