/** Area against bandwidth: this design, the search's alternatives, each kind of coupler, and the conventional hybrid. */
import type { Option } from '../../design.js';
import { fixed, formatBand } from '../../format.js';
import { isAlike } from '../../search/alike.js';
import type { Frontier, FrontierPoint } from '../../search/frontier.js';
import type { FrequencyRange } from '../../spec/spec.js';
import type { State } from '../designer.js';
import { byId, notify, show } from '../dom.js';
import type { Finished } from '../engine/services.js';
import type { FinalSheet } from '../engine/sheet.js';
import { type Edit, editsToTake } from '../form/edits.js';
import { countUnsolved, createFrontierSearch, type Search } from '../frontier-search.js';
import { frontierLegend, frontierPlot, type Mark } from './frontier-plot.js';

interface Choice extends Mark {
  readonly specLines?: readonly string[];
  /** Where taking it changes the spec's band. */
  readonly band?: FrequencyRange;
}

const INVITATION = 'Click a design to take it.';
/** How far from a mark the pointer may be, in pixels. */
const REACH = 18;

const widthHz = ({ startHz, stopHz }: FrequencyRange) => stopHz - startHz;

function choicesOf(sheet: FinalSheet, { points, conventional }: Frontier): Choice[] {
  const size = ({ areaMm2, bandwidthPercent }: FinalSheet['own']) =>
    `${fixed(areaMm2, 0)} mm², ${fixed(bandwidthPercent, 1)} %`;
  const isNarrow = (band?: FrequencyRange) => band && sheet.band && widthHz(band) < widthHz(sheet.band);
  const option = (point: Option & Partial<FrontierPoint>, estimate: boolean): Choice => ({
    ...point,
    role: 'option',
    narrow: isNarrow(point.band),
    faint: estimate,
    label:
      `${point.description}: ${size(point)}, ${fixed(point.lossDb, 2)} dB loss, ${fixed(point.yieldPercent, 0)} % yield` +
      `${point.band ? `, for ${formatBand(point.band)}` : ''}${estimate ? ' (estimated)' : ''}`,
  });
  const plain = conventional.map(({ sections, band, ...figures }): Choice => {
    const point = { ...figures, description: sections === 2 ? 'two sections' : 'one section' };
    return {
      ...point,
      role: 'conventional',
      narrow: isNarrow(band),
      label: `the conventional hybrid, ${point.description}: ${size(point)}`,
      specLines: [`sections: ${sections}`, 'arms: { fold: false }', 'loading: { type: none }'],
      band: sections === 2 || isNarrow(band) ? band : undefined,
    };
  });
  const own: Choice = { ...sheet.own, role: 'own', label: `this design, ${sheet.own.description}: ${size(sheet.own)}` };
  const others = sheet.alternatives.filter((other) => !points.some((point) => isAlike(point, other)));
  return [
    ...plain,
    ...others.map((other) => option(other, true)),
    ...points.filter((point) => !isAlike(point, own)).map((point) => option(point, point.unsolved !== undefined)),
  ]
    .sort((a, b) => a.bandwidthPercent - b.bandwidthPercent)
    .concat(own);
}

function describeSearch({ stage, frontier, step, failure }: Search): string {
  if (failure) return `The search failed: ${failure}.`;
  if (stage === 'drafting' && step) return `Searching ${step}`;
  const left = stage === 'solving' ? `: ${countUnsolved(frontier)} still to solve` : '';
  return `${INVITATION} Faint ones are estimates${left}.`;
}

export function createFrontierView(edit: (edits: readonly Edit[]) => void): (state: State) => void {
  const [panel, plot, caption] = [byId('trade'), byId('frontier'), byId('frontier-caption')];
  show(byId('frontier-legend'), frontierLegend());
  let finished: Finished | undefined;
  let frontier: Frontier = { points: [], conventional: [] };
  let [choices, inSight, progress]: [Choice[], boolean, string] = [[], false, INVITATION];

  const markAt = (index: number) => plot.querySelector<SVGElement>(`[data-mark="${index}"]`);
  const indexOf = (target: EventTarget | null) => Number((target as Element).getAttribute('data-mark') ?? -1);
  const point = (index = -1) => {
    plot.querySelector('.pointed')?.classList.remove('pointed');
    markAt(index)?.classList.add('pointed');
    caption.textContent = choices[index]?.label.replace(/^./, (first) => first.toUpperCase()) ?? progress;
  };

  function redraw(): void {
    if (!finished) return;
    const { sheet } = finished;
    const focused = plot.contains(document.activeElement) && choices[indexOf(document.activeElement)];
    choices = choicesOf(sheet, frontier);
    const asked = sheet.band && (100 * widthHz(sheet.band)) / sheet.frequencyHz;
    show(plot, frontierPlot(choices, [Math.max(240, plot.clientWidth), plot.clientHeight], asked));
    point();
    const again = focused ? choices.findIndex(({ label }) => label === focused.label) : -1;
    if (focused) markAt(again < 0 ? choices.length - 1 : again)?.focus({ preventScroll: true });
  }

  const follow = createFrontierSearch((search) => {
    const changed = search.frontier !== frontier;
    [frontier, progress, panel.dataset.state] = [search.frontier, describeSearch(search), search.stage];
    if (changed) redraw();
    else if (!plot.querySelector('.pointed')) point();
  });

  function take(index: number): void {
    const { specLines, band, description } = choices[index] ?? {};
    if (!specLines || !finished) return;
    edit(editsToTake(specLines, band));
    notify(`Took ${description}${band ? `, and set the band to ${formatBand(band)}` : ''}. Undo goes back.`);
  }

  const nearest = ({ clientX, clientY }: MouseEvent) => {
    const distances = choices.map((_, index) => {
      const box = markAt(index)?.querySelector('.halo')?.getBoundingClientRect();
      return box ? Math.hypot(box.x + box.width / 2 - clientX, box.y + box.height / 2 - clientY) : Infinity;
    });
    return distances.indexOf(Math.min(REACH, ...distances));
  };
  plot.addEventListener('pointermove', (event) => point(nearest(event)));
  plot.addEventListener('pointerleave', () => point());
  // A click that a screen reader makes has no place.
  plot.addEventListener('click', (event) => take(event.detail === 0 ? indexOf(event.target) : nearest(event)));
  // On the document, as Chromium would make a tab stop of an SVG that has a focus listener.
  document.addEventListener('focusin', ({ target }) => point(plot.contains(target as Node) ? indexOf(target) : -1));
  plot.addEventListener('keydown', (event) => {
    const index = indexOf(event.target);
    const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (step) markAt((index + step + choices.length) % choices.length)?.focus();
    else if (event.key === 'Enter' || event.key === ' ') take(index);
    else return;
    event.preventDefault();
  });
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(plot);
  new IntersectionObserver((entries) => {
    inSight = entries.at(-1)?.isIntersecting ?? false;
    follow(finished, inSight);
  }).observe(plot);

  return (state) => {
    if (state.stage === 'reading') return;
    finished = state.stage === 'done' ? state.finished : undefined;
    follow(finished, inSight);
    redraw();
  };
}
