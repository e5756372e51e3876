import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { startServer } from '../../../scripts/browser.mjs';
import { parseSpec } from '../../../src/index.js';
import { branchline, folderWith, hasProgram, slowTest } from '../../helpers/tools.js';
import { LAPTOP, useDesigner } from './support.js';

const PLAIN = 'frequency: 2.45 GHz\nsubstrate: ro4350b-0.508\n';
const QUICK = `${PLAIN}tuning: circuit\n`;
const BAND = 'band: 2400-2483.5 MHz\nsubstrate: ro4350b-0.508\ntuning: circuit\n';

/** A series capacitor with 0.3 nH and 0.2 Ω. */
function capacitorFile(pf) {
  const rows = Array.from({ length: 60 }, (_, n) => {
    const omega = 2e8 * Math.PI * (n + 1);
    const [r, x] = [100.2, omega * 0.3e-9 - 1e12 / (omega * pf)];
    const [re, im] = [(100 * r) / (r * r + x * x), (-100 * x) / (r * r + x * x)];
    return [1e8 * (n + 1), 1 - re, -im, re, im, re, im, 1 - re, -im].join(' ');
  });
  return `# Hz S RI R 50\n${rows.join('\n')}\n`;
}

function pointsOf(s4p) {
  const numbers = s4p
    .replace(/^[!#].*/gm, '')
    .trim()
    .split(/\s+/);
  return Array.from({ length: numbers.length / 33 }, (_, n) => numbers.slice(33 * n, 33 * n + 33));
}

/** The three two-port files that one would measure of a four-port's. */
function twoPortsOf(s4p) {
  const rows = pointsOf(s4p);
  const file = (port) =>
    rows.map((row) =>
      [row[0], ...[0, 4 * port, port, 5 * port].flatMap((k) => row.slice(1 + 2 * k, 3 + 2 * k))].join(' '),
    );
  return [1, 2, 3].map((port) => [s4p.match(/^#.*/m)[0], ...file(port), ''].join('\n'));
}

/** What one would measure of the same board with a load on port 4. */
function threePortsOf(s4p) {
  const rowOf = (row, port) => row.slice(1 + 8 * port, 7 + 8 * port).join(' ');
  const points = pointsOf(s4p).map((row) => `${row[0]} ${[0, 1, 2].map((port) => rowOf(row, port)).join('\n')}`);
  return [s4p.match(/^#.*/m)[0], ...points, ''].join('\n');
}

test("the page's own thread does not load the solver", () => {
  expect(readFileSync('dist/web/main.js', 'utf8').includes('WebAssembly')).toBe(false);
});

describe.skipIf(!hasProgram('chromium'))('the designer page', () => {
  const designer = useDesigner();
  const { field, text, open, settled, unfold, download, drop } = designer;
  const textOf = (selector) => designer.page.textContent(selector);
  const isInSight = (selector) =>
    designer.page.$eval(selector, (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return [0.1, 0.9].every((share) =>
        element.contains(document.elementFromPoint(x + width / 2, y + share * height)),
      );
    });
  const expectBytesOf = (zip, folder) => {
    const files = Object.entries(unzipSync(zip.bytes));
    expect(
      files.filter(([path, bytes]) => !readFileSync(join(folder, path)).equals(bytes)).map(([path]) => path),
    ).toEqual([]);
    return files.map(([path]) => path);
  };

  slowTest("opens on a band, previews it, abandons it, and downloads the next as the command's bytes", async () => {
    const { page } = designer;
    const workers = new Set();
    page.on('worker', (worker) => workers.add(worker.on('close', () => workers.delete(worker))));
    await open();
    await page.waitForSelector('body[data-shown=preview]');
    expect(await text()).toBe('band: 902-928 MHz\nsubstrate: fr4-0.8\n');
    expect([await textOf('#response .badge'), await page.isDisabled('#download')]).toEqual([
      expect.stringMatching(/^Preview/),
      true,
    ]);
    expect(await page.isVisible('#series-slider')).toBe(false);
    await page.waitForFunction(() =>
      /Preview closed-form model · \w+:/.test(document.getElementById('status').textContent),
    );

    await field('band').fill('2400-2483.5 MHz');
    await unfold();
    await field('arms.fold').selectOption('false');
    await field('loading.package').selectOption('0402');
    await field('substrate.preset').selectOption('ro4350b-0.508');
    await field('power').fill('2 W');
    expect(await settled()).toBe('pass');
    expect(await page.locator('#figures [data-verdict=pass] dt').allTextContents()).toEqual([
      'Return loss',
      'Isolation',
      'Imbalance',
      'Phase error',
      'Loss',
      'Power',
    ]);
    expect(await textOf('#choice')).toMatch(/straight, 0402 chips.*Murata G[JQ]M15/s);
    await expect.poll(() => workers.size, { timeout: 60_000 }).toBe(1);

    const [spec, zip] = [await download('#save'), await download('#download')];
    expect([spec.name, zip.name]).toEqual(['hybrid-2442.yaml', 'hybrid-2442.zip']);
    const folder = folderWith({ [spec.name]: spec.bytes });
    branchline(folder, ['build', spec.name, '-o', 'out']);
    expect(expectBytesOf(zip, join(folder, 'out'))).toContain('report.json');
  });

  test('a warning and a failure are in sight, and Download shows them first', async () => {
    const { page } = designer;
    await open(QUICK);
    expect([await settled(), await textOf('#download')]).toEqual(['warning', 'Download (1 warning)']);
    await page.fill('#yaml', `${PLAIN}tuning: none`);
    expect([await settled(), await textOf('#status')]).toEqual([
      'fail',
      expect.stringMatching(/Do not fabricate: misses S11/),
    ]);
    await page.evaluate(() => scrollTo(0, 0));
    expect([await isInSight('#findings'), await textOf('#findings')]).toEqual([
      true,
      expect.stringContaining('Do not fabricate'),
    ]);
    await page.click('#download');
    expect(await textOf('#dialog')).toContain('as tuning is off');
    expect((await download('#dialog [value=anyway]')).name).toBe('hybrid-2450.zip');

    const picture = await page.innerHTML('#picture');
    await field('frequency').fill('<img src=x> 2450');
    expect([await settled(), await field('error-frequency').textContent()]).toEqual([
      'fail',
      expect.stringContaining('cannot read "<img src=x> 2450"'),
    ]);
    expect([await page.innerHTML('#picture'), await textOf('#board .badge')]).toEqual([picture, 'Earlier design']);
    await page.click('#download');
    expect([await textOf('#dialog'), await page.isVisible('#dialog [value=anyway]')]).toEqual([
      expect.stringContaining('cannot read'),
      false,
    ]);
  });

  slowTest("a refusal's remedy is one click away", async () => {
    await open(`${QUICK}fixed: { feedLength: 0.2 mm, shuntWidth: 0.05 mm }\n`);
    expect(await settled()).toBe('fail');
    await designer.page.click('#findings li:has-text("fixed: {}") button');
    expect([await text(), await settled()]).toEqual([QUICK, 'warning']);
  });

  slowTest('everything can be undone, also after a reload, and Share does not bring back an older spec', async () => {
    const { page } = designer;
    await open(QUICK);
    await field('frequency').selectText();
    await field('frequency').pressSequentially('915 MHz');
    const typed = await text();
    await page.click('#share');
    const link = await page.evaluate(() => location.href);
    await page.press('#templates', 'ArrowDown');
    expect(await text()).toBe(typed);
    await page.click('#templates');
    await page.keyboard.press('ArrowDown');
    await page.click('#dialog [value=gps-l1]');
    await expect.poll(text).toContain('1575.42 MHz');
    await page.reload();
    await page.waitForSelector('body[data-stage]');
    expect(await text()).toContain('1575.42 MHz');

    await field('frequency').press('Control+z');
    expect([await text(), await field('frequency').inputValue()]).toEqual([typed, '915 MHz']);
    await page.click('#undo');
    expect(await text()).toBe(QUICK);
    await page.press('#yaml', 'Control+Shift+z');
    expect(await text()).toBe(typed);
    await page.click('#redo');
    expect(await text()).toContain('1575.42 MHz');

    designer.page = await page.context().newPage();
    await page.close();
    await open(undefined, '', link);
    expect(await text()).toBe(typed);
    await designer.page.click('#undo');
    expect(await text()).toContain('1575.42 MHz');
  });

  slowTest('a served spec opens once, and a browser without storage says so', async () => {
    const { page } = designer;
    const server = await startServer(join(folderWith({ 'mine.yaml': QUICK }), 'mine.yaml'));
    try {
      await open(undefined, '', server.url);
      await field('frequency').fill('2 GHz');
      await open(undefined, '', server.url);
      expect([await text(), (await download('#save')).name]).toEqual([QUICK.replace('2.45', '2'), 'mine.yaml']);
      await page.addInitScript(() => {
        for (const shelf of ['localStorage', 'sessionStorage']) Object.defineProperty(window, shelf, { value: null });
      });
      await open(undefined, '', server.url);
      expect([await text(), await textOf('#notice')]).toEqual([QUICK, expect.stringContaining('use Save')]);
    } finally {
      await page.goto('about:blank');
      server.stop();
    }
  });

  slowTest('the form follows the spec, and states only what was chosen', async () => {
    const { page } = designer;
    await open(
      'frequency: 1 GHz\nsubstrate: fr4-0.8\nloading: { package: 603 }\narms: { shunt: { impedance: 80 } }\ntuning: circuit',
    );
    await unfold();
    const keys = ['frequency', 'substrate.preset', 'loading.package', 'shunt-way', 'shunt-slider', 'fab.preset'];
    await page.waitForSelector('#picture svg');
    expect(await Promise.all(keys.map((key) => field(key).inputValue()))).toEqual([
      '1 GHz',
      'fr4-0.8',
      '0603',
      'impedance',
      '80',
      '',
    ]);
    await field('shunt-way').selectOption('angle');
    await field('finish').selectOption('silver');
    await field('substrate.preset').selectOption('oshpark-2l');
    expect([await settled(), await field('error-finish').textContent()]).toEqual([
      'fail',
      expect.stringContaining('does not sell silver'),
    ]);
    expect(await page.locator('#finish option:enabled').allTextContents()).toEqual(['auto', 'ENIG']);
    await field('finish').selectOption('');
    const chips = await text();
    for (const key of ['ArrowDown', 'End', 'Home']) await field('loading.type').press(key);
    expect(await text()).toBe(chips);
    await field('loading.type').selectOption('stub');
    await settled();
    expect(await text()).toBe(
      'frequency: 1 GHz\nsubstrate: oshpark-2l\nloading: { type: stub }\narms: { shunt: { angle: 38.7 deg } }\ntuning: circuit\n',
    );
    expect([await field('loading.package').isVisible(), await textOf('#values')]).toEqual([
      false,
      expect.stringContaining('Stub length'),
    ]);
  });

  test('a design is taken from the plot of area against yield, and is the one that was promised', async () => {
    const { page } = designer;
    await page.setViewportSize(LAPTOP);
    await open(BAND);
    await settled();
    const marks = await page.locator('.mark').count();
    const smallest = page.locator('.mark.option').first();
    const promised = await smallest.getAttribute('aria-label');
    await smallest.click({ force: true });
    await expect.poll(text).toContain('fixed:');
    await settled();
    expect(await page.getAttribute('.mark.own', 'aria-label')).toBe(`this design, ${promised}`);
    expect([(await text()).split('\n')[0], await page.locator('.mark').count()]).toEqual([BAND.split('\n')[0], marks]);
  });

  slowTest("a click on the plot of area against bandwidth keeps the user's band", async () => {
    const { page } = designer;
    await page.setViewportSize(LAPTOP);
    await open(BAND);
    await page.check('#against-bandwidth');
    await page.waitForSelector('#trade[data-state=done]');
    await page.locator('.mark.option[aria-label^="two sections"]').last().press('Enter');
    await expect.poll(text).toContain('sections: 2');
    expect((await text()).split('\n')[0]).toBe(BAND.split('\n')[0]);
  });

  test("the form's keys for the yield, the surroundings and the parts reach the spec", async () => {
    await open(QUICK);
    await unfold();
    const typed = {
      'limits.yield': '80 %',
      'limits.footprint': '30 x 20 mm',
      pour: '0.5 mm',
      lid: '3 mm',
      mismatch: '2',
    };
    for (const [key, value] of Object.entries({ ...typed, 'tolerance.copper': '10 %', 'tolerance.model': '0.3 %' }))
      await field(key).fill(value);
    for (const [key, value] of Object.entries({ assembly: 'hand', termination: 'on-board', 'loading.package': '1111' }))
      await field(key).selectOption(value);
    expect(parseSpec(await text())).toMatchObject({
      ...{ pourGapMm: 0.5, lidHeightMm: 3, mismatch: 2, assembly: 'hand', termination: {} },
      limits: { yieldPercent: 80, footprintMm: [30, 20] },
      tolerance: { copperPercent: 10, modelPercent: 0.3 },
      loading: { package: '1111' },
    });
  });

  slowTest('a design is taken from the plot of area against bandwidth, by mouse and by keyboard', async () => {
    const { page } = designer;
    await page.setViewportSize(LAPTOP);
    await open(QUICK);
    await page.check('#against-bandwidth');
    await page.waitForSelector('#trade[data-state=done]');
    expect([await isInSight('#frontier'), await page.locator('.mark.conventional').count()]).toEqual([true, 2]);
    const figuresOf = async (mark) =>
      (await mark.getAttribute('aria-label')).match(/(?:\w+ sections?,).*? mm², [\d.]+ %/)[0];

    const wide = page.locator('.mark.option[aria-label^="two sections, straight"][aria-label*=chips]').first();
    const promised = await figuresOf(wide);
    await wide.click({ force: true });
    await settled();
    expect(await text()).toMatch(/band: [\d-]+ MHz\nsections: 2/);
    expect(await figuresOf(page.locator('.mark.own'))).toBe(promised);

    await page.click('#undo');
    await settled();
    await page.focus('.mark.own');
    while (!(await textOf('#frontier-caption')).startsWith('The conventional')) await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await settled();
    expect(await textOf('#caption')).toMatch(/^one section, straight, no loading/);
    expect(await textOf('#figures')).toMatch(/ 0 % (saved|larger)/);
  });

  slowTest('the plot solves its estimates, stops for a change, and goes on from where it was', async () => {
    const { page } = designer;
    await page.setViewportSize(LAPTOP);
    await open(PLAIN);
    await page.check('#against-bandwidth');
    await page.waitForSelector('#trade[data-state=solving]');
    const solved = page.locator('.mark.option:not([aria-label$="(estimated)"])');
    expect([await solved.count(), await textOf('#frontier-caption')]).toEqual([
      0,
      expect.stringMatching(/\d+ still to solve/),
    ]);
    const label = await solved.first().getAttribute('aria-label');
    expect(label).toContain('folded');

    await unfold();
    await field('arms.series').fill('35 deg');
    await page.waitForSelector('#trade[data-state=waiting]');
    await settled();
    expect([await page.getAttribute('#trade', 'data-state'), await solved.first().getAttribute('aria-label')]).toEqual([
      'solving',
      label,
    ]);
  });

  slowTest('a spec whose defaults have to be changed has a preview too', async () => {
    await open(`${PLAIN}coupling: 6 dB\n`);
    const shown = await designer.page.waitForSelector('body[data-shown=preview] #picture svg');
    expect(await shown.textContent()).toMatch(/shunt [\d.]+ × 0.(1[6-9]|[2-9])\d* wide/);
  });

  slowTest('a measurement is held against a dropped report.json, and not against the design on the page', async () => {
    const read = (path) => readFileSync(`output/ism-2450/${path}`, 'utf8');
    await open(QUICK.replace('2.45', '1'));
    await drop({ 'report.json': read('report.json'), 'board.s4p': read('response.s4p') });
    expect([await textOf('#measured-verdict'), await textOf('#measurement .note')]).toEqual([
      expect.stringMatching(/^Passes every limit/),
      'Compared with the build in report.json.',
    ]);
    expect(await textOf('#plots')).not.toContain('Measured');

    await designer.page.click('[aria-label="Remove board.s4p"]');
    await drop({ 'board.s3p': threePortsOf(read('response.s4p')) });
    await expect.poll(() => textOf('#measurement'), { timeout: 120_000 }).toContain('board.s3p');
  });

  slowTest("a maker's files become the parts, and outlive a reload", async () => {
    const { page } = designer;
    await open(QUICK);
    await drop({ 'cut.s2p': capacitorFile(2).slice(0, 300) });
    await expect.poll(() => textOf('#notice'), { timeout: 60_000 }).toMatch(/Cannot open cut.s2p: line \d/);
    await drop({ 'GJM1555C1H2R0BB01.s2p': capacitorFile(2) });
    await expect.poll(text, { timeout: 60_000 }).toContain('files: [ GJM1555C1H2R0BB01.s2p ]');
    await drop({ 'sample.s2p': capacitorFile(10) });
    await page.click('#dialog [value=parts]');
    await expect.poll(text).toContain('files: [ GJM1555C1H2R0BB01.s2p, sample.s2p ]');
    await settled();
    await page.reload();
    await page.waitForSelector('body[data-stage=done]');
    expect(await textOf('#values')).toContain('GJM1555C1H2R0BB01.s2p');
  });

  slowTest(
    "the download and the tolerance study have the command's bytes, and a measurement is laid over the design",
    async () => {
      const { page } = designer;
      const spec = `${PLAIN}tolerance: { trials: 500 }\n`;
      const folder = folderWith({ 'a.yaml': spec });
      branchline(folder, ['build', 'a.yaml', '-o', 'out']);
      branchline(folder, ['tolerance', 'a.yaml', '-o', 'study']);
      await open(QUICK);
      await page.setInputFiles('#file', {
        name: 'a.yaml',
        mimeType: 'text/yaml',
        buffer: Buffer.from(`\ufeff${spec}`, 'utf16le'),
      });
      await page.waitForSelector('#status[data-state=pass]');
      expect(expectBytesOf(await download('#download'), join(folder, 'out'))).toContain('report.json');
      await page.click('#study');
      expect(expectBytesOf(await download('#tolerance [data-save]'), join(folder, 'study'))).toHaveLength(2);
      expect(await textOf('#tolerance')).toContain('Sensitivities');

      const [through, coupled, isolated] = twoPortsOf(readFileSync(join(folder, 'out/response.s4p'), 'utf8'));
      await drop({ 'P1P2.s2p': through, 'P1P3.s2p': coupled, 'third.s2p': isolated });
      expect(await textOf('#measurement .error')).toContain('third.s2p: its name does not say which ports');
      await page.selectOption('[aria-label="What third.s2p holds"]', '1-4');
      expect(await textOf('#measured-verdict')).toMatch(/^Passes every limit/);
      expect([await textOf('#plots'), await textOf('#measurement')]).toEqual([
        expect.stringContaining('Measured'),
        expect.stringMatching(/What to do.*Permittivity/s),
      ]);
      const next = await download('[data-action=save]');
      expect(parseSpec(next.bytes).substrate.permittivity).toBeCloseTo(parseSpec(spec).substrate.permittivity, 1);
      await page.click('[data-action=open]');
      await expect.poll(() => textOf('#plots')).not.toContain('Measured');
      expect(await text()).toBe(String(next.bytes));
    },
  );

  slowTest(
    'on a phone the response stays in sight of a slider, and all works by keyboard and in the dark',
    async () => {
      const { page } = designer;
      await page.setViewportSize({ width: 360, height: 640 });
      await open(QUICK);
      await settled();
      await page.press('#group-arms summary', 'Enter');
      const curves = await page.innerHTML('#plots');
      await page.press('#shunt-slider', 'PageUp');
      await expect.poll(() => page.innerHTML('#plots'), { timeout: 60_000 }).not.toBe(curves);
      expect(await Promise.all(['#status', '#plots', '#shunt-slider'].map(isInSight))).toEqual([true, true, true]);
      await settled();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

      await page.press('#cursor', 'Home');
      expect(await textOf('#readout')).toMatch(/^1.715 GHz S11 -\d/);
      await page.press('[name=chart]', 'ArrowRight');
      expect(await page.getAttribute('#plots svg', 'aria-label')).toBe('Amplitude imbalance');
      const width = async () => Number((await page.getAttribute('#picture svg', 'viewBox')).split(' ')[2]);
      const before = await width();
      await page.press('#picture', '+');
      expect(await width()).toBeCloseTo(before / 1.5);
      await page.press('[name=ghost]', 'Space');
      expect(await page.isVisible('.layer-ghost')).toBe(true);

      await page.press('#theme', 'Enter');
      await page.reload();
      await page.waitForSelector('body[data-stage]');
      expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe('rgb(14, 19, 25)');
    },
  );
});
