/** A spec's text, one top-level key to a line. */
export const textOf = (keys) =>
  Object.entries(keys)
    .map(([key, value]) => `${key}: ${value}`)
    .join('\n');

/** What a user does with a remedy: each line takes the place of the one with its key. */
export function withLines(text, lines) {
  const keyOf = (line) => line.split(':')[0];
  return [...text.split('\n').filter((line) => !lines.map(keyOf).includes(keyOf(line))), ...lines].join('\n');
}
