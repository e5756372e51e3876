import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const NOTICE = `The slowest tests were left to CI, among them openEMS's runs, KiCad 9, installing the package, and the manual's
examples outside its walk-through. Slow tables and properties had fewer cases. .ci/run runs them all.`;

/** One folder for all that a run writes, which goes when the run ends. */
export default function setUp({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'branchline-test-'));
  provide('scratch', folder);
  return () => {
    rmSync(folder, { recursive: true, force: true });
    if (!process.env.CI) console.warn(NOTICE);
  };
}
