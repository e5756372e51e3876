/** All that the page asks of a worker. */

import type { Design, Drawing } from '../../../design/design.js';
import { chooseDesign } from '../../../design/search/choose.js';
import { type Frontier, searchFrontier, solveFrontier } from '../../../design/search/frontier.js';
import { writeZip } from '../../../output/fab/fab-files.js';
import { exportFiles } from '../../../output/files.js';
import type { Spec } from '../../../spec/spec.js';
import { editSpec } from '../../../spec/write/edit.js';
import { studyMeasurement } from '../../../studies/measure/measure.js';
import type { Build } from '../../../studies/measure/measurement.js';
import { studyTolerance } from '../../../studies/tolerance/tolerance.js';
import { type Problem, problemsOf } from '../../../support/errors.js';
import { type Answer, runOnThreads, type Thread } from '../../../support/work/pool.js';
import type { Progress, Work } from '../../../support/work/work.js';
import type { Attachment, Source } from '../workspace.js';
import { sortFile } from './file-kinds.js';
import { type Hints, hintsOf } from './hints.js';
import { type Earlier, type Preview, previewAtOnce, previewTuned } from './preview.js';
import { type FinalSheet, finalSheet, previewSheet, type Sheet } from './sheet.js';
import { fingerprint, specOf } from './source.js';
import { measurementSheet, toleranceSheet } from './study-sheets.js';

/** Each thread holds a solver's matrices, and no batch gains much from more. */
const MOST_THREADS = 16;

/** This worker again, which ends when this one does. */
function startThread(): Thread {
  const worker = new Worker(location.href, { type: 'module' });
  const failed = new Promise<never>((_, reject) => {
    worker.onerror = () => reject(new Error('a worker could not be started; check that the server is running'));
  });
  return {
    ask(order) {
      worker.postMessage(order);
      const answered = new Promise<Answer>((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
      });
      return Promise.race([answered, failed]);
    },
    stop: () => worker.terminate(),
  };
}

const onAllCores = <Result>(work: Work<Result>, onProgress: Progress): Promise<Result> =>
  runOnThreads(work, startThread, { cores: Math.min(MOST_THREADS, navigator.hardwareConcurrency || 1), onProgress });

/** What a service may say before it is done. */
export interface News {
  readonly step?: string;
  readonly preview?: Sheet;
  readonly frontier?: Frontier;
}

type Tell = (news: News) => void;

export type Reading =
  | { readonly problems: readonly Problem[]; readonly hints?: Hints }
  /** Sources with the same key give the same design. */
  | { readonly key: string; readonly hints: Hints; readonly preview?: Sheet };

export interface Finished extends Earlier {
  readonly sheet: FinalSheet;
  readonly hints: Hints;
}

/** The worker that previews stays alive, and is told of each finished design. */
let earlier: Earlier | undefined;

const steps = (tell: Tell) => (step: string) => tell({ step });

/** A preview draws what nothing has checked, so its failure says nothing of the design, which must go ahead. */
function tryPreview(make: () => Preview | undefined): { readonly design: Drawing; readonly sheet: Sheet } | undefined {
  try {
    const preview = make();
    return preview && { design: preview.design, sheet: previewSheet(preview) };
  } catch (error) {
    console.error(error);
    return undefined;
  }
}

export const SERVICES = {
  remember(last: Earlier): void {
    earlier = last;
  },

  /** Previews a source for nothing but the exercise. */
  rehearse(source: Source): void {
    tryPreview(() => previewAtOnce(specOf(source)));
  },

  read(source: Source): Reading {
    let spec: Spec;
    try {
      spec = specOf(source);
    } catch (error) {
      const problems = problemsOf(error);
      // The menu of finishes must show what the new fab sells.
      const onlyFinish = problems.length === 1 && problems[0].field === 'finish';
      const without = onlyFinish && SERVICES.read({ ...source, text: editSpec(source.text, ['finish'], undefined) });
      return { problems, hints: without ? without.hints : undefined };
    }
    const preview = tryPreview(() => previewAtOnce(spec, earlier));
    return {
      key: fingerprint([spec, source.parts.map(({ id }) => id)]),
      hints: hintsOf(spec, preview?.design),
      preview: preview?.sheet,
    };
  },

  async design({ source, last }: { source: Source; last?: Earlier }, tell: Tell): Promise<Finished> {
    const asked = specOf(source);
    const preview = tryPreview(() => previewTuned(asked, last));
    if (preview) tell({ preview: preview.sheet });
    const design = await onAllCores(chooseDesign(asked), steps(tell));
    return { asked, design, sheet: finalSheet(design), hints: hintsOf(asked, design) };
  },

  frontier: ({ plan, spec }: Design, tell: Tell) =>
    onAllCores(
      searchFrontier({ ...spec, loading: plan.spec.loading }, (frontier) => tell({ frontier })),
      steps(tell),
    ),

  solveFrontier: (start: Frontier, tell: Tell) =>
    onAllCores(
      solveFrontier(start, (frontier) => tell({ frontier })),
      steps(tell),
    ),

  tolerance: async (design: Design, tell: Tell) =>
    toleranceSheet(design.spec, await onAllCores(studyTolerance(design), steps(tell))),

  async measure(
    { build, files, trustFit }: { build: Build; files: readonly Attachment[]; trustFit?: boolean },
    tell: Tell,
  ) {
    const given = files.map(({ name, bytes, as }) => ({ name, content: bytes, as }));
    return measurementSheet(await onAllCores(studyMeasurement(build, given, { trustFit }), steps(tell)));
  },

  zip: async (design: Design) => writeZip(await exportFiles(design)),

  sort: (files: readonly Attachment[]) => files.map(sortFile),
};

export type Services = typeof SERVICES;
