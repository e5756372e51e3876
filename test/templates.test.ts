import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { design, exportFiles, parseSpec } from '../src/index.js';
import { TEMPLATES, templateText } from './support/designs.js';
import { sampled } from './support/tools.js';

const HEADLINES = ['band-915', 'two-section-gnss', 'ism-2450'];

test.each(sampled(TEMPLATES.toReversed()))('the template %s builds on target, as the README shows it', async (name) => {
  const files = await exportFiles(design(parseSpec(templateText(name), { name })));
  const { predicted, board, frequencyHz, band, drawn, area, spread } = JSON.parse(files['report.json']);
  const picture = `docs/images/${name}.svg`;
  if (existsSync(picture)) expect(readFileSync(picture, 'utf8'), picture).toBe(files['layout.svg']);
  if (HEADLINES.includes(name)) {
    const figures = [
      `${area.couplerMm2.toFixed(0)} mm²`,
      `${(100 * area.ratio).toFixed(0)} %`,
      `±${spread.centrePercent.toFixed(1)} %`,
    ];
    expect(readFileSync('README.md', 'utf8')).toMatch(
      RegExp(`${figures.join(' \\| ')} \\| (About )?${spread.yieldPercent.toFixed(0)} %`),
    );
  }
  const p = board.predicted ?? predicted;
  expect([p.model, p.meetsTarget]).toEqual(['field', true]);
  if (band) return expect(band.met).toBe(true);
  // On the thick test board the tuner stops at about −37 dB, short of changing the widths further around its part.
  expect(Math.abs(p.centreHz / frequencyHz - 1)).toBeLessThan(board.predicted ? 0.003 : 0.002);
  expect(Math.max(p.s11Db, p.s41Db)).toBeLessThan(drawn.folded ? -25 : -30); // Folded arms' loss fills the null.
  expect(Math.abs(p.imbalanceDb)).toBeLessThan(0.1);
});
