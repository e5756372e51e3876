import type { Problem } from '../../support/errors.js';
import type { Hints } from './engine/hints.js';
import type { Finished, Reading } from './engine/services.js';
import type { Sheet } from './engine/sheet.js';
import { startJob, startResident } from './jobs.js';
import type { Source } from './workspace.js';

/** The search and the field solver start once the user has paused for this long. */
const PAUSE_MS = 300;
/** So many finished designs are held, so that Undo is at once. */
const HELD = 12;
/** A preview takes twice as long until its code has run about this often. */
const REHEARSALS = 12;

/** How far the design of the present spec has got. Without a sheet, whatever is on screen is of an earlier spec. */
export type State = { readonly hints?: Hints } & (
  | { readonly stage: 'reading' }
  | { readonly stage: 'working'; readonly sheet?: Sheet; readonly step: string }
  | { readonly stage: 'refused'; readonly sheet?: Sheet; readonly problems: readonly Problem[] }
  | { readonly stage: 'done'; readonly sheet: Sheet; readonly finished: Finished }
);

/** Returns a function that takes each new source. It is previewed at once, and designed in full when no other follows. */
export function createDesigner(onState: (state: State) => void): (source: Source) => void {
  const ask = startResident();
  const held = new Map<string, Finished>();
  let last: Finished | undefined;
  /** The design that is wanted, and how far it has got. */
  let job: { readonly key?: string; state: State; abandon: () => void } | undefined;
  let [latest, reading]: [Source | undefined, boolean] = [undefined, false];

  const publish = (state: State) => {
    if (job) job.state = state;
    if (!reading) onState(state);
  };
  const finish = (key: string, finished: Finished) => {
    held.delete(key);
    held.set(key, finished);
    for (const old of [...held.keys()].slice(0, -HELD)) held.delete(old);
    last = finished;
    ask('remember', { asked: finished.asked, design: finished.design });
    publish({ stage: 'done', sheet: finished.sheet, hints: finished.hints, finished });
    rehearse();
  };

  let rehearsed = 0;
  /** While the user looks at a finished design, so that the first move of a slider is as quick as the later ones. */
  async function rehearse(): Promise<void> {
    while (latest && !reading && job?.state.stage === 'done' && rehearsed++ < REHEARSALS) await ask('rehearse', latest);
  }

  function follow(source: Source, read: Reading): void {
    const key = 'key' in read ? read.key : undefined;
    if (key !== undefined && key === job?.key) return void publish(job.state);
    job?.abandon();
    const own: NonNullable<typeof job> = { key, state: { stage: 'reading' }, abandon() {} };
    job = own;
    if ('problems' in read) return void publish({ stage: 'refused', ...read });
    const known = held.get(read.key);
    if (known) return void finish(read.key, known);

    let shown = { sheet: read.preview, hints: read.hints, step: '' };
    publish({ stage: 'working', ...shown });
    const timer = setTimeout(() => {
      own.abandon = startJob(
        'design',
        { source, last: last && { asked: last.asked, design: last.design } },
        (outcome) =>
          'result' in outcome ? finish(read.key, outcome.result) : publish({ stage: 'refused', ...shown, ...outcome }),
        ({ preview = shown.sheet, step = shown.step }) => {
          shown = { ...shown, sheet: preview, step };
          publish({ stage: 'working', ...shown });
        },
      );
    }, PAUSE_MS);
    own.abandon = () => clearTimeout(timer);
  }

  /** One source is read at a time, and those that were overtaken meanwhile are never read. */
  async function readLatest(): Promise<void> {
    reading = true;
    for (let source = latest; source; source = source === latest ? undefined : latest) {
      const outcome = await ask('read', source);
      const read = 'result' in outcome ? outcome.result : outcome;
      reading = source !== latest;
      if (!reading) follow(source, read);
      else if ('key' in read && read.preview) onState({ stage: 'working', sheet: read.preview, step: '' });
    }
  }

  return (source) => {
    latest = source;
    onState({ stage: 'reading' });
    if (!reading) readLatest();
  };
}
