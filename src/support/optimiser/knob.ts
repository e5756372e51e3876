/** Named values. Every knob's key is among them. */
export type Point = Readonly<Partial<Record<string, number>>>;

/** A value that may move. */
export interface Knob<Key extends string = string> {
  readonly key: Key;
  readonly low: number;
  readonly high: number;
  /** Its natural size, for one that may reach zero. */
  readonly span?: number;
}

/** A positive value moves by shares of itself; one that may reach zero, by shares of its span. */
export const unitOf = ({ key, low, span = 1 }: Knob, at: Point): number => (low > 0 ? Number(at[key]) : span);
