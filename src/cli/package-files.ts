import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Every built module lies directly in dist/. */
export const packagePath = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The files in one of this package's folders, by name. */
export function readPackageFolder(folder: string): Map<string, Buffer> {
  const root = packagePath(folder);
  const names = readdirSync(root).sort();
  return new Map(names.map((name) => [name, readFileSync(join(root, name))]));
}
