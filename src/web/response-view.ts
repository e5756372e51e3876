import { spotFigures } from '../analysis/figures.js';
import type { Design } from '../design.js';
import { fixed, formatFrequency } from '../format.js';
import { clamp } from '../math/scalar.js';
import { responseCharts } from '../report/charts.js';
import { markup } from '../report/markup.js';
import { FRAME, plot } from '../report/plot.js';
import { byId, show } from './dom.js';

/** The plots, with a cursor that follows the pointer or the slider. Returns a function that draws a design in them. */
export function createResponseView(): (design: Design) => void {
  const [plots, slider, readout] = [byId('plots'), byId<HTMLInputElement>('cursor'), byId('readout')];
  let response: Design['response'] = [];
  /** From 0 to 1 across the sweep. Unset, the cursor rests on the design frequency. */
  let chosen: number | undefined;

  const moveTo = (share: number) => {
    const last = response.length - 1;
    const index = Math.round(clamp(share, 0, 1) * last);
    const point = response[index];
    if (!point) return;
    const f = spotFigures(point, 0);
    const levels = Object.entries({ S11: f.s11Db, S21: f.s21Db, S31: f.s31Db, S41: f.s41Db }).map(
      ([name, db]) => `${name} ${fixed(db, 2)} dB`,
    );
    const cells = [
      formatFrequency(point.frequencyHz),
      ...levels.slice(0, 2),
      `Phase ${fixed(f.phaseDeg, 1)}°`,
      levels[3],
      levels[2],
    ];
    show(
      readout,
      cells.map((cell) => markup`<span>${cell}</span> `),
    );
    Object.assign(slider, { max: String(last), step: '1', value: String(index) });
    slider.setAttribute('aria-valuetext', cells.join(', '));
    const x = FRAME.left + (index / last) * (FRAME.right - FRAME.left);
    for (const line of plots.querySelectorAll('.cursor')) line.setAttribute('d', `M${x} ${FRAME.top}V${FRAME.bottom}`);
  };
  const choose = (share: number) => {
    chosen = share;
    moveTo(share);
  };
  slider.addEventListener('input', () => choose(slider.valueAsNumber / (response.length - 1)));
  plots.addEventListener('pointermove', ({ clientX }) => {
    const box = plots.getBoundingClientRect();
    choose((((clientX - box.x) / box.width) * FRAME.width - FRAME.left) / (FRAME.right - FRAME.left));
  });

  return (design) => {
    const { frequencyHz, sweep } = design.spec;
    const [leakage, outputs, , phase] = responseCharts(design);
    const labelled = outputs.curves.filter(({ points }) => points.length > 0);
    show(plots, [{ ...leakage, title: 'S-parameters', curves: [...labelled, ...leakage.curves] }, phase].map(plot));
    for (const svg of plots.children)
      svg.insertAdjacentHTML('beforeend', '<path class="cursor" stroke="currentColor" stroke-dasharray="2 2"/>');
    response = design.response;
    moveTo(chosen ?? (frequencyHz - sweep.startHz) / (sweep.stopHz - sweep.startHz));
  };
}
