import { expect, test } from 'vitest';
import { design, exportFiles, parseSpec } from '../src/index.js';
import { TEMPLATES, templateText } from './helpers/designs.js';
import { sampled } from './helpers/tools.js';

test.each(sampled(TEMPLATES.toReversed()))('the template %s builds on target', async (name) => {
  const files = await exportFiles(design(parseSpec(templateText(name), { name })));
  const { predicted, board, frequencyHz, band, drawn } = JSON.parse(files['report.json']);
  const p = board.predicted ?? predicted;
  expect([p.model, p.meetsTarget]).toEqual(['field', true]);
  if (band) return expect(band.met).toBe(true);
  // On the thick test board the tuner stops at about −37 dB, short of changing the widths further around its part.
  expect(Math.abs(p.centreHz / frequencyHz - 1)).toBeLessThan(board.predicted ? 0.003 : 0.002);
  expect(Math.max(p.s11Db, p.s41Db)).toBeLessThan(drawn.folded ? -25 : -30); // Folded arms' loss fills the null.
  expect(Math.abs(p.imbalanceDb)).toBeLessThan(0.1);
});
