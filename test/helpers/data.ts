import { existsSync } from 'node:fs';
import { join } from 'node:path';

const root = process.env.BRANCHLINE_DATA;

/** The path of other people's measurements, which are not ours to ship. Without them, their tests skip with a notice. */
export function outsideData(path) {
  if (root && existsSync(join(root, path))) return join(root, path);
  console.warn(`Skipping tests that need ${path} in the folder that BRANCHLINE_DATA names`);
  return undefined;
}
