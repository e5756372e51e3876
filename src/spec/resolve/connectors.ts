import type { Problem } from '../../support/errors.js';
import { formatLength } from '../../support/format.js';
import { connectorOf, legLandsMm } from '../presets/connectors.js';
import type { SpecFields } from '../schema/schema.js';
import type { Spec } from '../spec.js';

export function resolveConnectors({
  connectors = 'none',
  launch = {},
}: SpecFields): Pick<Spec, 'connectors' | 'connector' | 'launch'> {
  const pins = Object.entries(launch).flatMap(([key, mm]) => (mm === undefined ? [] : [[`${key}Mm`, mm]]));
  return {
    connectors: connectors === 'none' ? connectors : 'sma-edge',
    ...(connectors !== 'none' && connectors !== 'sma-edge' && { connector: connectors }),
    ...(pins.length > 0 && { launch: Object.fromEntries(pins) }),
  };
}

/** Pinned sizes that the connector cannot be soldered to. */
export function checkLaunch(spec: Spec): Problem[] {
  if (!spec.launch) return [];
  if (spec.connectors === 'none')
    return [{ field: 'launch', message: 'means nothing without connectors; add `connectors: sma-edge`, or remove it' }];
  const connector = connectorOf(spec);
  const { pin, coax } = connector;
  const { landWidthMm = pin.landMm, groundGapMm = 0, cutOutMm = 0 } = spec.launch;
  const room = legLandsMm(connector);
  // biome-ignore format: a table
  const faults = {
    landWidth: (landWidthMm < pin.diameterMm || landWidthMm >= coax.outerMm) &&
      `must be between the pin's ${formatLength(pin.diameterMm)} and the insulator's ${formatLength(coax.outerMm)}`,
    groundGap: landWidthMm / 2 + groundGapMm > room + 1e-6 &&
      `reaches under the connector's legs; use ${formatLength(room - landWidthMm / 2)} or less`,
    cutOut: cutOutMm > 2 * room && `reaches under the connector's legs; use ${formatLength(2 * room)} or less`,
  };
  return Object.entries(faults).flatMap(([key, message]) => (message ? [{ field: `launch.${key}`, message }] : []));
}
