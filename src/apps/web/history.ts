import { isSameWork, type Workspace } from './workspace.js';

const MOST_STEPS = 200;

export interface Timeline {
  readonly steps: readonly Workspace[];
  readonly at: number;
}

/** Why the work changed. A form leaves alone the box that is being typed in, unless the change came from elsewhere. */
export type Cause = 'typing' | 'other';

export type History = ReturnType<typeof createHistory>;

/** Every change of the work passes through here, so that every one can be undone. */
export function createHistory(start: Timeline, onChange: (timeline: Timeline, cause: Cause) => void) {
  let { steps, at } = start;
  let run: { readonly name: string; readonly from: number } | undefined;
  const move = (by: number) => {
    run = undefined;
    if (!steps[at + by]) return;
    at += by;
    onChange({ steps, at }, 'other');
  };
  return {
    present: (): Workspace => steps[at],
    /** The changes of one run, such as the keystrokes in a box, make one step. */
    change(make: (work: Workspace) => Workspace, runName?: string): void {
      let from = run && run.name === runName ? run.from : at;
      const next = make(steps[at]);
      if (!isSameWork(next, steps[at])) {
        const dropped = Math.max(0, from + 2 - MOST_STEPS);
        steps = [...steps.slice(dropped, from + 1), ...(isSameWork(next, steps[from]) ? [] : [next])];
        [from, at] = [from - dropped, steps.length - 1];
      }
      run = runName === undefined ? undefined : { name: runName, from };
      onChange({ steps, at }, run ? 'typing' : 'other');
    },
    endRun(): void {
      run = undefined;
    },
    undo: () => move(-1),
    redo: () => move(1),
  };
}
