import type { Part } from '../../parts/capacitors/part.js';
import type { ResistorPart } from '../../parts/resistors/catalogue.js';
import type { Rectangle } from '../shapes.js';

/** Copper that a part is soldered to. */
export interface Land {
  readonly ref: string;
  readonly net: 'signal' | 'ground';
  readonly copper: Rectangle;
  /** Its opening in the mask. */
  readonly opening: Rectangle;
}

/** A part with two ends, soldered across a gap. */
export interface Chip {
  readonly ref: string;
  readonly gap: Rectangle;
  readonly signal: Land;
  readonly ground: Land;
  /** @internal The inch code of its size, and its body's length and width. */
  readonly package: { readonly name: string; readonly lengthMm: number; readonly widthMm: number };
}

export interface Capacitor extends Part, Chip {}

/** A resistor of the load on port 4, with the lengths of the open stub and of the narrow neck that match the load. */
export interface Resistor extends ResistorPart, Chip {
  readonly stubMm: number;
  readonly neckMm: number;
}
