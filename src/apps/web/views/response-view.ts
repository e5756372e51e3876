import { markup } from '../../../output/report/drawing/markup.js';
import { type Curve, FRAME, plot } from '../../../output/report/drawing/plot.js';
import { fixed, formatFrequency } from '../../../support/format.js';
import { clamp } from '../../../support/math/scalar.js';
import { byId, show } from '../dom.js';
import type { Sheet } from '../engine/sheet.js';

/** An ideal circuit's nulls have no depth worth a figure. */
const FLOOR_DB = -80;

/** One plot at a time, with a cursor that follows the pointer or the slider. */
export function createResponseView() {
  const [plots, readout, picker] = [byId('plots'), byId('readout'), byId('charts')];
  const slider = byId<HTMLInputElement>('cursor');
  let sheet: Sheet | undefined;
  /** For each plot, what is laid over it. */
  let overlays: readonly (readonly Curve[])[] = [];
  /** From 0 to 1 across the sweep. Unset, the cursor rests on the design frequency. */
  let chosen: number | undefined;

  function moveTo(share: number | undefined): void {
    chosen = share;
    if (!sheet) return;
    const { spots, frequencyHz } = sheet;
    const last = spots.length - 1;
    const resting = (frequencyHz - spots[0][0]) / (spots[last][0] - spots[0][0]);
    const index = Math.round(clamp(share ?? resting, 0, 1) * last);
    const [hz, ...figures] = spots[index];
    const cells = [
      formatFrequency(hz),
      ...['S11', 'S21', 'S31', sheet.isolation].map(
        (name, n) => `${name} ${figures[n] < FLOOR_DB ? `< ${FLOOR_DB}` : fixed(figures[n], n % 3 ? 2 : 1)} dB`,
      ),
      `${fixed(figures[4], 1)}°`,
    ];
    show(
      readout,
      cells.map((cell) => markup`<span>${cell}</span> `),
    );
    Object.assign(slider, { max: String(last), step: '1', value: String(index) });
    slider.setAttribute('aria-valuetext', cells.join(', '));
    const x = FRAME.left + (index / last) * (FRAME.right - FRAME.left);
    plots.querySelector('.cursor')?.setAttribute('d', `M${x} ${FRAME.top}V${FRAME.bottom}`);
  }

  function redraw(): void {
    const which = Number(picker.querySelector<HTMLInputElement>(':checked')?.value);
    const chart = sheet?.charts[which];
    if (!chart) return;
    // A measurement takes the place of the conventional hybrid's dashed curves.
    const laid = overlays[which] ?? [];
    const own = chart.curves.filter(({ style }) => laid.length === 0 || style !== 'dashed');
    show(plots, plot({ ...chart, curves: [...own, ...laid] }));
    if (!plots.querySelector('.cursor'))
      plots.firstElementChild?.insertAdjacentHTML('beforeend', '<path class="cursor"/>');
    moveTo(chosen);
  }

  picker.addEventListener('change', redraw);
  slider.addEventListener('input', () => moveTo(slider.valueAsNumber / Number(slider.max)));
  plots.addEventListener('pointermove', ({ clientX, clientY }) => {
    const toPicture = plots.querySelector('svg')?.getScreenCTM()?.inverse();
    const { x } = new DOMPoint(clientX, clientY).matrixTransform(toPicture);
    moveTo((x - FRAME.left) / (FRAME.right - FRAME.left));
  });
  plots.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'mouse' && moveTo(undefined));

  return {
    display(latest: Sheet): void {
      sheet = latest;
      redraw();
    },
    overlay(curves: typeof overlays = []): void {
      overlays = curves;
      redraw();
    },
  };
}
