import { launchChromium, startServer } from './browser.mjs';
import { findProgram } from './find-program.mjs';

/** Milliseconds from each of 21 slider moves to the frame after it; nothing without Chromium. */
export async function measureRedraw() {
  if (!findProgram('chromium')) return undefined;
  const [server, browser] = await Promise.all([startServer(), launchChromium()]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.waitForSelector('#status[data-state=field]');
    return await page.evaluate(async () => {
      const slider = document.getElementById('series-slider');
      const times = [];
      for (let angle = 25; angle <= 45; angle++) {
        const start = performance.now();
        slider.value = angle;
        slider.dispatchEvent(new Event('input'));
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        times.push(performance.now() - start);
      }
      return times;
    });
  } finally {
    server.stop();
    await browser.close();
  }
}
