import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { branchline, folderWith, sampled } from '../helpers/tools.js';

test.each(
  sampled([
    ['compare', ['--angles', '15,40']],
    ['tolerance', []],
  ]),
)('%s writes the same bytes on one, two and three threads', (name, flags) => {
  const folder = folderWith({
    'a.yaml': 'frequency: 2.45 GHz\nsubstrate: ro4350b-0.508\ntuning: circuit\ntolerance: { trials: 1300 }\n',
  });
  const [one, ...others] = ['1', '2', '3'].map((threads) => {
    const { status, stderr } = branchline(folder, [name, 'a.yaml', '-o', threads, ...flags], {
      BRANCHLINE_THREADS: threads,
    });
    expect(status, stderr).toBe(0);
    return ['json', 'html'].map((kind) => readFileSync(join(folder, threads, `${name}.${kind}`), 'utf8'));
  });
  expect(others).toEqual([one, one]);
});
