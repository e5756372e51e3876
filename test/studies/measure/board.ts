import { closeNetwork, networkOf } from '../../../src/simulation/models/models.js';
import { readBuild } from '../../../src/studies/measure/build/built.js';
import { studyMeasurement } from '../../../src/studies/measure/measure.js';
import { linearSpace } from '../../../src/support/math/scalar.js';
import { runTask } from '../../../src/support/work/work.js';
import { sweepModel } from '../../../src/synthesis/response.js';

const runBatch = (batch) => batch.inputs.map((_, index) => runTask(batch, index));

/** `measure` for one build, which solves the board as designed only once and builds no second board. */
export function measurerOf(build) {
  let designed;
  return (files, options) => {
    const work = studyMeasurement(build, files, { tryNext: false, ...options });
    const first = work.next().value;
    designed ??= runBatch(first);
    let step = work.next(designed);
    while (!step.done) step = work.next(runBatch(step.value));
    return step.value;
  };
}

/** The field solver's response of a build, over its design frequency ± 30 %. */
export function sweepOfBuild(build, points = 101) {
  const { spec, values, parts } = readBuild(build);
  const bandHz = [0.7 * spec.frequencyHz, 1.3 * spec.frequencyHz];
  return sweepModel(closeNetwork(networkOf(spec, values, { bandHz }), parts), linearSpace(...bandHz, points));
}
