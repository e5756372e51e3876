import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { launchChromium, startServer } from '../../scripts/browser.mjs';
import { branchline, folderWith, hasProgram } from '../support/tools.js';

describe.skipIf(!hasProgram('chromium'))('the designer page', () => {
  let server;
  let browser;
  let page;
  let trouble;
  const field = (key) => page.locator(`[id="${key}"]`);
  const tuned = () => page.waitForSelector('#status[data-state=field]');
  const downloadFrom = async (button) => (await Promise.all([page.waitForEvent('download'), page.click(button)]))[0];

  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer(), launchChromium()]);
  });
  afterAll(async () => {
    server?.stop();
    await browser?.close();
  });
  beforeEach(async () => {
    page = await browser.newPage({ viewport: { width: 1366, height: 800 } });
    page.setDefaultTimeout(120_000);
    trouble = [];
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
    page.on('request', (request) => request.url().includes(server.url.slice(0, -1)) || trouble.push(request.url()));
    await page.goto(server.url);
    await page.waitForSelector('#picture svg');
  });
  afterEach(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });

  test("an edit is previewed, superseded, tuned, and downloads the command's artwork", async () => {
    const preview = await page.evaluate(() => {
      const box = document.getElementById('frequency');
      box.value = '1.8 GHz';
      box.dispatchEvent(new Event('input'));
      return ['status', 'readout']
        .map((id) => document.getElementById(id).textContent)
        .concat(document.getElementById('download').disabled);
    });
    expect(preview).toEqual([
      expect.stringMatching(/^Closed-form circuit model · preview/),
      expect.stringContaining('1.8 GHz'),
      true,
    ]);
    await page.waitForFunction(() => /field solution|tuned/.test(document.getElementById('status').textContent));
    await field('frequency').fill('2 GHz');
    await field('series-slider').press('ArrowRight');
    await tuned();
    expect(await page.textContent('#status')).toBe('Field solver · tuned');

    const text = await page.inputValue('#yaml');
    expect(text).toMatch(/frequency: 2 GHz[\s\S]*# 3 to 10 dB[\s\S]*series: \{ angle: 30.5 deg \}/);
    const zip = unzipSync(readFileSync(await (await downloadFrom('#download')).path()));
    const folder = folderWith({ 'ism-2450.yaml': text });
    branchline(folder, ['build', 'ism-2450.yaml', '-o', 'out']);
    expect(Object.keys(zip)).toHaveLength(30);
    for (const path of ['layout.dxf', 'gerber.zip', 'em/copper.stl'])
      expect(Buffer.from(zip[path]).equals(readFileSync(join(folder, 'out', path))), path).toBe(true);
  });

  test('the form follows the YAML, and an error shows at its field over the last good design', async () => {
    await page.fill(
      '#yaml',
      'frequency: 1 GHz\nsubstrate: fr4-0.8\nloading: { package: 603 }\narms: { shunt: { impedance: 80 } }\ntuning: circuit',
    );
    await page.waitForSelector('#status[data-state=circuit]');
    const values = await Promise.all(
      ['frequency', 'substrate.preset', 'loading.package', 'shunt-way', 'shunt-slider'].map((key) =>
        field(key).inputValue(),
      ),
    );
    expect(values).toEqual(['1 GHz', 'fr4-0.8', '0603', 'impedance', '80']);

    const picture = await page.innerHTML('#picture');
    await field('frequency').fill('<img src=x> 2450');
    expect(await field('error-frequency').textContent()).toContain('cannot read "<img src=x> 2450"');
    expect(await page.textContent('#status')).toMatch(/^Last good design \(closed-form/);
    expect([await page.innerHTML('#picture'), await page.isDisabled('#download')]).toEqual([picture, true]);
    await field('frequency').fill('1 GHz');
    await field('arms.shunt').fill('40');
    expect([await field('error-frequency').textContent(), await field('error-arms.shunt').textContent()]).toEqual([
      '',
      expect.stringContaining('more than 50.00 ohm'),
    ]);
  });

  test('the form changes the laminate, the loading and the way an arm is given', async () => {
    await field('tuning').selectOption('circuit');
    await field('substrate.preset').selectOption('custom');
    await field('substrate.height').fill('0.8 mm');
    await field('series-way').selectOption('impedance');
    await field('loading.type').selectOption('stub');
    await page.waitForSelector('#status[data-state=circuit]');
    expect(await page.inputValue('#yaml')).toMatch(
      /permittivity: 3.66, height: 0.8 mm[\s\S]*impedance: 70.7 ohm[\s\S]*type: stub/,
    );
    expect([await field('loading.package').isVisible(), await page.textContent('#details')]).toEqual([
      false,
      expect.stringContaining('Stub length'),
    ]);
  });

  test('a spec is opened, saved and shared', async () => {
    const text = '# 50 Ω & more\nfrequency: 915 MHz\nsubstrate: fr4-1.6\n';
    await page.setInputFiles('#file', {
      name: 'mine.yaml',
      mimeType: 'text/yaml',
      buffer: Buffer.from(`\ufeff${text}`, 'utf16le'),
    });
    await page.waitForFunction(() => document.getElementById('frequency').value === '915 MHz');
    const saved = await downloadFrom('#save');
    expect([saved.suggestedFilename(), readFileSync(await saved.path(), 'utf8')]).toEqual(['mine.yaml', text]);
    await page.click('#share');
    const link = await page.evaluate(() => location.href);
    await page.goto('about:blank');
    await page.goto(link);
    await page.waitForSelector('#picture svg');
    expect(await page.inputValue('#yaml')).toBe(text);
  });

  test('zoom, layers and the cursor work by keyboard', async () => {
    await tuned();
    const width = async () => Number((await page.getAttribute('#picture svg', 'viewBox')).split(' ')[2]);
    const before = await width();
    await page.press('#picture', '+');
    expect(await width()).toBeCloseTo(before / 1.5);
    await page.press('[name=ghost]', 'Space');
    expect(await page.isVisible('.layer-ghost')).toBe(false);
    await page.press('#cursor', 'Home');
    expect(await page.textContent('#readout')).toMatch(/^1.715 GHz S11 -\d/);
  });

  test('it fits a phone, and has a dark theme', async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.click('#theme');
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe('rgb(14, 19, 25)');
  });
});
