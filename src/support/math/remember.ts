/** Keeps the latest results of a pure function of plain data. */
export function remember<Arguments extends unknown[], Result>(
  make: (...values: Arguments) => Result,
  limit = 256,
): (...values: Arguments) => Result {
  const known = new Map<string, Result>();
  return (...values) => {
    const key = JSON.stringify(values);
    const result = known.get(key) ?? make(...values);
    known.delete(key);
    known.set(key, result);
    if (known.size > limit) known.delete(known.keys().next().value as string);
    return result;
  };
}
