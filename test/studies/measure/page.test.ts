import { describe, expect } from 'vitest';
import { design, parseSpec } from '../../../src/index.js';
import { useDesigner } from '../../apps/web/support.js';
import { hasProgram, slowTest } from '../../helpers/tools.js';
import { keysightCsv, observe } from './analyser.js';
import { sweepOfBuild } from './board.js';

describe.skipIf(!hasProgram('chromium'))('the designer page', () => {
  const designer = useDesigner();

  slowTest('takes CSV files, and says what they leave out', async () => {
    const spec = 'frequency: 2.45 GHz\nsubstrate: ro4350b-0.508\nloading: none\n';
    const files = keysightCsv(observe(sweepOfBuild(design(parseSpec(spec)))), { phase: false });
    await designer.open(spec);
    await designer.drop(Object.fromEntries(files.map(({ name, content }) => [name, content])));
    expect(await designer.page.textContent('#measured-verdict')).toMatch(/^Passes .* Not measured: phase error\.$/);
  });
});
