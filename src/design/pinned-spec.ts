import { Document, isCollection, isPair, visit } from 'yaml';
import type { Resistor } from '../geometry/board/lands.js';
import { mountsOf } from '../geometry/cell.js';
import { loadOf } from '../geometry/coupler/loading/index.js';
import { isValueAssumed } from '../parts/resistors/choice.js';
import { isOpen } from '../spec/defaults.js';
import type { LaunchSizes } from '../spec/presets/connectors.js';
import { isConventional, type Limits, limitsOf, perArm, type Spec } from '../spec/spec.js';
import { boardKeysOf } from '../spec/write/board-keys.js';
import { armKeys, boxKey, pinKeys } from '../spec/write/keys.js';
import { decimal } from '../support/format.js';
import type { Design } from './design.js';

const HEADING = [
  ' The design as it was built, with every dimension and part pinned. Building this file gives the same copper,',
  ' in later releases too. To tune it again, remove `fixed`.',
].join('\n');

const hertz = (hz: number) => `${decimal(hz / 1e6, 12)} MHz`;

/** A spec that leans on no preset, no default and no other file. */
export function writePinnedSpec({
  spec,
  values,
  layout: { cell, launch, termination },
}: Pick<Design, 'spec' | 'values' | 'layout'>): string {
  const { sweep } = spec;
  // These two follow from the rest, so a design has them among its values only at times. They always come last.
  const { feedLengthMm: _feed, ringHeightMm: _ring, ...own } = values;
  const document = new Document(
    {
      name: spec.title ?? spec.name,
      frequency: hertz(spec.frequencyHz),
      band: spec.band && { start: hertz(spec.band.startHz), stop: hertz(spec.band.stopHz) },
      limits: spec.band || spec.limits ? limitKeys(limitsOf(spec)) : undefined,
      sections: spec.sections ?? 1,
      impedance: `${decimal(spec.impedanceOhm, 9)} ohm`,
      coupling: `${decimal(spec.couplingDb, 9)} dB`,
      power: spec.powerW && `${decimal(spec.powerW, 9)} W`,
      mismatch: spec.mismatch,
      pour: spec.pourGapMm && `${decimal(spec.pourGapMm)} mm`,
      lid: spec.lidHeightMm && `${decimal(spec.lidHeightMm)} mm`,
      termination: termination && terminationKeys(spec, termination),
      arms: { ...(!isConventional(spec) && perArm((arm) => armKeys(spec.arms[arm]))), fold: spec.fold ?? false },
      assembly: spec.assembly,
      loading: loadOf(spec).pinned(mountsOf(cell)),
      fixed: pinKeys({
        ...own,
        feedLengthMm: cell.port.x - cell.corner.x,
        ...(cell.folds && { ringHeightMm: 2 * cell.corner.y }),
      }),
      tuning: spec.tuning,
      connectors: launch?.connector.name ?? 'none',
      launch: launch && launchKeys(launch.sizes),
      ...boardKeysOf(spec),
      sweep: { start: hertz(sweep.startHz), stop: hertz(sweep.stopHz), points: sweep.points },
      tolerance: toleranceKeys(spec),
    },
    { aliasDuplicateObjects: false },
  );
  document.commentBefore = HEADING;
  visit(document, (_, node, path) => {
    if (isCollection(node) && path.filter(isPair).length > 1 && JSON.stringify(node).length < 110) node.flow = true;
  });
  return document.toString({ lineWidth: 0 });
}

const launchKeys = ({ landWidthMm, groundGapMm, cutOutMm }: LaunchSizes) => ({
  landWidth: `${decimal(landWidthMm)} mm`,
  groundGap: `${decimal(groundGapMm)} mm`,
  cutOut: `${decimal(cutOutMm)} mm`,
});

const terminationKeys = ({ termination = {} }: Spec, { partNumber, ohm, ratingW, size, stubMm, neckMm }: Resistor) => ({
  part: partNumber,
  resistance: isValueAssumed(termination) ? undefined : `${decimal(ohm)} ohm`,
  count: termination.count ?? 1,
  power: `${decimal(ratingW)} W`,
  package: size,
  stub: `${decimal(stubMm)} mm`,
  neck: `${decimal(neckMm)} mm`,
});

const limitKeys = ({
  returnLossDb,
  isolationDb,
  imbalanceDb,
  phaseDeg,
  lossDb,
  outlineMm,
  footprintMm,
  yieldPercent,
}: Limits) => ({
  returnLoss: `${decimal(returnLossDb)} dB`,
  isolation: `${decimal(isolationDb)} dB`,
  imbalance: `${decimal(imbalanceDb)} dB`,
  phase: `${decimal(phaseDeg)} deg`,
  loss: `${decimal(lossDb)} dB`,
  outline: outlineMm && boxKey(outlineMm),
  footprint: footprintMm && boxKey(footprintMm),
  yield: yieldPercent === undefined ? undefined : `${decimal(yieldPercent)} %`,
});

export function toleranceKeys(spec: Spec) {
  const { tolerance: t } = spec;
  return {
    capacitor: t.capacitor && `${decimal(t.capacitor.value)} ${t.capacitor.unit}`,
    esl: isOpen(spec, 'tolerance.esl') ? undefined : `${decimal(t.eslNh)} nH`,
    permittivity: `${decimal(t.permittivityPercent)} %`,
    height: `${decimal(t.heightPercent)} %`,
    etch: `${decimal(t.etchMm)} mm`,
    copper: `${decimal(t.copperPercent ?? 0)} %`,
    model: t.modelPercent === undefined ? undefined : `${decimal(t.modelPercent)} %`,
    band: { start: hertz(t.startHz), stop: hertz(t.stopHz) },
    returnLoss: `${decimal(t.returnLossDb)} dB`,
    isolation: `${decimal(t.isolationDb)} dB`,
    imbalance: `${decimal(t.imbalanceDb)} dB`,
    phase: `${decimal(t.phaseDeg)} deg`,
    loss: t.lossDb && `${decimal(t.lossDb)} dB`,
    yield: isOpen(spec, 'tolerance.yield') ? undefined : `${decimal(t.yieldPercent)} %`,
    trials: t.trials,
    seed: t.seed,
  };
}
