/** Area against yield, for the designs that the search built; and area against bandwidth, for each kind of coupler. */
import type { Frontier } from '../../../design/search/frontier.js';
import { decimal, fixed, formatBand } from '../../../support/format.js';
import type { State } from '../designer.js';
import { byId, notify, show } from '../dom.js';
import type { Finished, News } from '../engine/services.js';
import type { FinalSheet } from '../engine/sheet.js';
import { type Edit, editsToTake } from '../form/edits.js';
import { type Outcome, startJob } from '../jobs.js';
import {
  bandwidthChoices,
  builtAround,
  type Choice,
  type Scale,
  tradeLegend,
  tradePlot,
  widthHz,
  yieldChoices,
} from './trade-plot.js';

export interface Search extends Pick<FinalSheet, 'setting' | 'chip'> {
  readonly stage: 'waiting' | 'estimating' | 'solving' | 'done';
  readonly frontier: Frontier;
  /** Whether every point is there, if only as an estimate. */
  readonly estimated?: boolean;
  readonly step?: string;
  readonly failure?: string;
}

const NOTHING: Search = { setting: '', stage: 'waiting', frontier: { points: [], conventional: [] } };

const countUnsolved = ({ points }: Frontier): number => points.filter(({ unsolved }) => unsolved).length;

/**
 * Returns a function that takes the finished design, if there is one, and whether its plot can be seen. One search
 * serves all designs in the same setting.
 */
function createFrontierSearch(onChange: (search: Search) => void) {
  let search = NOTHING;
  let abandon: (() => void) | undefined;
  const change = (changes: Partial<Search>) => {
    search = { ...search, ...changes };
    onChange(search);
  };

  function advance(finished: Finished): void {
    const { estimated, frontier } = search;
    const onEnd = (end: Outcome<Frontier>) => {
      abandon = undefined;
      if ('problems' in end) return change({ stage: 'done', failure: end.problems[0].message });
      const solved = countUnsolved(end.result) === 0;
      change({ frontier: end.result, estimated: true, stage: solved ? 'done' : 'waiting' });
      if (!solved) advance(finished);
    };
    const onNews = ({ frontier = search.frontier, step = search.step }: News) => change({ frontier, step });
    change({ stage: estimated ? 'solving' : 'estimating', step: undefined });
    abandon = estimated
      ? startJob('solveFrontier', frontier, onEnd, onNews)
      : startJob('frontier', finished.design, onEnd, onNews);
  }

  return (finished: Finished | undefined, inSight: boolean): void => {
    const { setting, chip = search.chip } = finished?.sheet ?? search;
    const outdated = setting !== search.setting || chip !== search.chip;
    // An unfinished search gives its cores to the design that is wanted now. What it has solved is kept.
    if (outdated || (abandon && !finished)) {
      abandon?.();
      abandon = undefined;
      search = outdated ? { ...NOTHING, setting, chip: finished?.sheet.chip } : search;
      change({ stage: 'waiting' });
    }
    if (finished && inSight && search.stage === 'waiting') advance(finished);
  };
}

/** How far from a mark the pointer may be, in pixels. */
const REACH = 18;

function describeSearch({ stage, frontier, step, failure }: Search): string {
  if (failure) return `The search failed: ${failure}.`;
  if (stage === 'estimating' && step) return `Searching ${step}`;
  const left = stage === 'solving' ? `: ${countUnsolved(frontier)} still to solve` : '';
  return `The smallest at any yield: click one to use it. Faint ones are estimates${left}.`;
}

const yieldScale = ({ wantedYieldPercent: percent }: FinalSheet): Scale => ({
  title: 'Area against yield',
  label: 'Yield, %',
  most: 104,
  wanted: percent > 0 ? { percent, label: `yield under ${decimal(percent)} %`, at: 'corner' } : undefined,
});

function bandwidthScale({ band, frequencyHz }: FinalSheet, choices: readonly Choice[]): Scale {
  const percent = band ? (100 * widthHz(band)) / frequencyHz : 0;
  return {
    title: 'Area against bandwidth',
    label: 'Band within the limits, %',
    most: 1.08 * Math.max(1, percent, ...choices.map((choice) => choice.percent)),
    wanted: band && { percent, label: `your band, ${fixed(percent, 1)} %`, at: 'edge' },
  };
}

export function createTradeView(edit: (edits: readonly Edit[]) => void): (state: State) => void {
  const [panel, plot, caption] = [byId('trade'), byId('frontier'), byId('frontier-caption')];
  show(byId('frontier-legend'), tradeLegend());
  let finished: Finished | undefined;
  let frontier: Frontier = { points: [], conventional: [] };
  let built: FinalSheet['frontier'] = [];
  let [choices, inSight, progress]: [Choice[], boolean, string] = [[], false, ''];

  const showsYield = () => byId<HTMLInputElement>('against-yield').checked;
  const invitation = () =>
    !showsYield()
      ? progress
      : built.length > 1
        ? 'Click a design to build it.'
        : 'No other design was built that is smaller or has a higher yield.';
  const markAt = (index: number) => plot.querySelector<SVGElement>(`[data-mark="${index}"]`);
  const indexOf = (target: EventTarget | null) => Number((target as Element).getAttribute('data-mark') ?? -1);
  const point = (index = -1) => {
    plot.querySelector('.pointed')?.classList.remove('pointed');
    markAt(index)?.classList.add('pointed');
    caption.textContent = choices[index]?.label.replace(/^./, (first) => first.toUpperCase()) ?? invitation();
  };

  function redraw(): void {
    if (!finished) return;
    const { sheet } = finished;
    const focused = plot.contains(document.activeElement) && choices[indexOf(document.activeElement)];
    choices = showsYield() ? yieldChoices(sheet, built) : bandwidthChoices(sheet, frontier);
    const scale = showsYield() ? yieldScale(sheet) : bandwidthScale(sheet, choices);
    show(plot, choices.length > 0 && tradePlot(choices, [Math.max(240, plot.clientWidth), plot.clientHeight], scale));
    point();
    const again = focused ? choices.findIndex(({ label }) => label === focused.label) : -1;
    if (focused)
      markAt(again < 0 ? choices.findIndex(({ role }) => role === 'own') : again)?.focus({ preventScroll: true });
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
    // The plot of bandwidth has the smallest nominal designs, and a band alone would ask for a larger one.
    const nominal = band && finished.asked.limits?.yieldPercent === undefined;
    edit([...editsToTake(specLines, band), ...(nominal ? [['limits.yield', '0 %'] as const] : [])]);
    const outcome = showsYield()
      ? 'Its dimensions are now pinned in the spec.'
      : band
        ? `The spec had no band, and now has ${formatBand(band)}${nominal ? ', at any yield' : ''}.`
        : 'It is tuned again for your band and yield, so its figures may differ from the plot.';
    notify(`Took ${description}. ${outcome} Undo goes back.`);
  }

  /** The search for bandwidth is slow, so it runs only while its plot can be seen. */
  const refresh = () => follow(finished, inSight && !showsYield());
  byId('against').addEventListener('change', () => {
    refresh();
    redraw();
  });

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
    refresh();
  }).observe(plot);

  return (state) => {
    if (state.stage === 'reading') return;
    finished = state.stage === 'done' ? state.finished : undefined;
    if (finished) built = builtAround(finished.sheet, built);
    refresh();
    redraw();
  };
}
