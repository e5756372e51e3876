import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { launchChromium } from '../../scripts/browser.mjs';
import { design, exportFiles, parseSpec, toReport } from '../../src/index.js';
import { summary } from '../../src/output/report/summary.js';
import { textOf, withLines } from '../design/search/spec-text.js';
import { quick, SHAPES } from '../helpers/designs.js';
import { exported, hasProgram, once, slowTest } from '../helpers/tools.js';

const BAND = textOf({ band: '2400-2483.5 MHz', substrate: 'ro4350b-0.508', tuning: 'circuit' });
const forBand = once(() => design(parseSpec(BAND)));
const testBoard = once(() => quick(SHAPES['test board']));
const htmlOf = async (result) => (await exportFiles(result, ['report']))['report.html'];
const linksIn = (html) => [...html.matchAll(/href="(?!#|data:)([^"]+)"/g)].map(([, path]) => decodeURIComponent(path));

test('the report links to every file that was written, and to no other', async () => {
  const folder = await exported(testBoard());
  const written = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== 'report.html')
    .map((entry) => relative(folder, join(entry.parentPath ?? entry.path, entry.name)));
  const linked = linksIn(readFileSync(join(folder, 'report.html'), 'utf8'));
  expect(new Set(linked)).toEqual(new Set(written));
  expect(linked.every((path) => existsSync(join(folder, path)))).toBe(true);
  expect(new Set(linksIn(await htmlOf(testBoard())))).toEqual(new Set(['report.json', 'spec.yaml']));
});

test('the ideal and textbook values are shown only for a coupler that is near them', async () => {
  const pages = await Promise.all([quick(), quick(SHAPES.folded), forBand()].map(htmlOf));
  expect(pages.map((html) => html.includes('>Textbook<'))).toEqual([true, false, false]);
});

test('the terminal has the verdict, the size, the order and the ports, in that order and on one screen', () => {
  for (const result of [forBand(), testBoard()]) {
    const lines = summary(toReport(result), ['gerber.zip']).join('\n').split('\n');
    expect(lines.join('\n')).toMatch(/Yield \d+ %.*\nSize .*\nOrder +gerber.zip.*\nConnect .*lags 2 by/s);
    expect([lines.length <= 30, lines.filter((line) => line.length > 80)]).toEqual([true, []]);
  }
});

test('each point of area against yield is built by its lines, and by its whole spec', () => {
  const { frontier } = toReport(forBand());
  expect(frontier.length).toBeGreaterThan(1);
  for (const { areaMm2, yieldPercent, spec, specLines } of frontier)
    for (const text of [spec, withLines(BAND, specLines)]) {
      const { area, band } = toReport(design(parseSpec(text)));
      expect([area.couplerMm2, band.met], text).toEqual([areaMm2, true]);
      expect(Math.abs(band.yieldPercent - yieldPercent), text).toBeLessThan(0.2);
    }
});

test('a test board states the size of each zip, and a load on the board is named as fitted', () => {
  const report = toReport(quick({ connectors: 'sma-edge', termination: 'on-board' }));
  const text = summary(report, ['gerber.zip', 'gerber-with-coupon.zip']).join(' ').replace(/\s+/g, ' ');
  const sides = (sidesMm) => `${sidesMm.map((mm) => Number(mm.toFixed(1))).join(' × ')} mm`;
  expect(text).toContain(`gerber.zip: ${sides(report.area.boardSizeMm)}`);
  expect(text).toContain(`test lines, ${sides(report.board.sizeWithCouponMm)}`);
  expect(text).toMatch(RegExp(`${report.termination.partNumber}.*4 ends in R1`));
});

describe('on a board of your own', () => {
  test('the footprint holds the copper and its clearance, and a pour makes it smaller', () => {
    const [bare, poured] = [{}, { pour: '0.4 mm', lid: '3 mm' }].map((keys) => toReport(quick(keys)));
    for (const { area, clearance } of [bare, poured]) {
      expect(area.footprintSizeMm[1]).toBeGreaterThanOrEqual(area.couplerSizeMm[1]);
      expect(area.footprintSizeMm[0]).toBeGreaterThanOrEqual(area.couplerSizeMm[0] + 2 * clearance.copperMm - 1e-6);
      expect(area.footprintMm2).toBeCloseTo(area.footprintSizeMm[0] * area.footprintSizeMm[1], 2);
      expect(area.conventionalFootprintMm2).toBeGreaterThan(Math.max(area.conventionalMm2, area.footprintMm2));
    }
    expect(poured.area.footprintMm2).toBeLessThan(bare.area.footprintMm2);
    expect([bare.surroundings, bare.clearance.lidMm > 0]).toEqual([{}, true]);
    expect([poured.surroundings, poured.clearance]).toEqual([{ pourGapMm: 0.4, lidHeightMm: 3 }, { copperMm: 0.4 }]);
  });

  test('an outline that holds the copper but not the footprint gets a warning', () => {
    const { couplerSizeMm, footprintSizeMm } = toReport(quick()).area;
    const warningFor = (sidesMm) =>
      toReport(quick({ limits: { outline: `${sidesMm.map(Math.ceil).join(' x ')} mm` } })).warnings.join();
    expect(warningFor(couplerSizeMm)).toContain(
      `\`limits: { footprint: ${couplerSizeMm.map(Math.ceil).join(' x ')} mm }\``,
    );
    expect(warningFor(footprintSizeMm)).not.toContain('footprint');
  });
});

describe('advice', () => {
  const LOW_YIELD = { frequency: '2.45 GHz', substrate: 'fr4-1.6', tuning: 'circuit' };
  const quotedLines = (sentences) => sentences.flatMap((text) => text.match(/(?<=`)\w+: [^`]+(?=`)/g) ?? []);

  test.each([LOW_YIELD, { ...LOW_YIELD, finish: 'enig', fab: 'jlcpcb', limits: '{ returnLoss: 24 dB }' }])(
    'on %j is YAML that the spec takes',
    (keys) => {
      const { warnings, choices, assumptions } = toReport(design(parseSpec(textOf(keys))));
      const lines = quotedLines([...warnings, ...choices, ...assumptions]);
      expect(lines.length).toBeGreaterThan(3);
      for (const line of lines) expect(() => parseSpec(withLines(textOf(keys), [line])), line).not.toThrow();
    },
  );

  test("for a low yield keeps the spec's other tolerances, and gives the yield that it promises", () => {
    const text = textOf({ ...LOW_YIELD, tolerance: '{ height: 12 %, returnLoss: 26 dB }' });
    const first = toReport(design(parseSpec(text)));
    const [, line, promised] = first.warnings.join().match(/with `(tolerance: [^`]+)`, this copper would yield (\d+)/);
    const pasted = parseSpec(withLines(text, [line, ...first.frontier[0].specLines]));
    expect(pasted.tolerance.heightPercent).toBe(12);
    // The advice is from 1000 boards, so its own standard deviation is up to 1.6 points.
    expect(Math.abs(toReport(design(pasted)).yield.percent - promised)).toBeLessThan(4);
  });
});

describe.skipIf(!hasProgram('chromium'))('in a browser', () => {
  slowTest('the first screen has the answer, and nothing overflows a phone', async () => {
    const browser = await launchChromium();
    try {
      for (const result of [forBand(), testBoard(), quick(SHAPES['folded two sections'])]) {
        const url = pathToFileURL(join(await exported(result), 'report.html')).href;
        for (const viewport of [
          { width: 1366, height: 680 },
          { width: 390, height: 780 },
        ]) {
          const page = await browser.newPage({ viewport });
          await page.goto(url);
          for (const selector of ['.outcome', '.picture', 'text=/^Copper \\d/', '[href="gerber.zip"]']) {
            const { y, height } = await page.locator(selector).first().boundingBox();
            expect(y + height, selector).toBeLessThan(viewport.height);
          }
          const overflowing = await page.$$eval('html, .scroll', (all) =>
            all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent.slice(0, 60)),
          );
          expect(overflowing).toEqual([]);
        }
      }
    } finally {
      await browser.close();
    }
  });
});
