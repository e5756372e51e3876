import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { launchChromium, startServer } from '../../../scripts/browser.mjs';

export const LAPTOP = { width: 1366, height: 680 };
/** There is no GPU, so a small window is the quicker to draw. */
const LOW = { width: 1366, height: 330 };

/** A fresh browser profile for each test, which fails on any error in the page and on any outside request. */
export function useDesigner() {
  let browser;
  let trouble;
  const designer = {
    server: undefined,
    page: undefined,
    field: (key) => designer.page.locator(`[id="${key}"]`),
    text: () => designer.page.inputValue('#yaml'),
    /** With this spec, as by a link. */
    async open(spec, name = '', url = designer.server.url) {
      await designer.page.goto(spec === undefined ? url : `${url}#${new URLSearchParams({ name, spec })}`);
      await designer.page.waitForSelector('body[data-stage]');
    },
    /** The verdict, once there is one. */
    settled: async () =>
      (await designer.page.waitForSelector('#status:not([data-state=working])')).getAttribute('data-state'),
    unfold: () =>
      designer.page.$$eval('#form details', (groups) => groups.map((group) => group.toggleAttribute('open', true))),
    async download(...buttons) {
      const started = designer.page.waitForEvent('download');
      for (const button of buttons) await designer.page.click(button);
      const file = await started;
      return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
    },
    drop: (files) =>
      designer.page.evaluate((entries) => {
        const dataTransfer = new DataTransfer();
        for (const [name, text] of entries) dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      }, Object.entries(files)),
  };

  beforeAll(async () => {
    [designer.server, browser] = await Promise.all([startServer(), launchChromium()]);
  });
  afterAll(async () => {
    designer.server?.stop();
    await browser?.close();
  });
  beforeEach(async () => {
    const context = await browser.newContext({ viewport: LOW });
    context.setDefaultTimeout(120_000);
    trouble = [];
    context.on('weberror', (error) => trouble.push(error.error().message));
    context.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
    context.on(
      'request',
      (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || trouble.push(request.url()),
    );
    designer.page = await context.newPage();
  });
  afterEach(async () => {
    await designer.page.context().close();
    expect(trouble).toEqual([]);
  });
  return designer;
}
