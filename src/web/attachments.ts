/** Files that a spec names. The page cannot reach the disk, so it holds those that it has been given, by name. */
const files = new Map<string, string | Uint8Array>();

const nameOf = (path: string) => path.replace(/^.*[\\/]/, '');

export const attach = (path: string, content: string | Uint8Array): void => void files.set(nameOf(path), content);

export function readAttachment(path: string): string | Uint8Array {
  const content = files.get(nameOf(path));
  if (content === undefined) throw new Error('the page has not been given this file; choose it with Open');
  return content;
}
