import { leastBy } from '../math/scalar.js';

/** The known word that takes the fewest edits to reach, with a shared beginning counted in its favour. */
export function nearest(word: string, known: readonly string[]): string {
  const typed = word.toLowerCase().slice(0, 64);
  return leastBy(known, (candidate) => {
    const name = candidate.toLowerCase();
    const distance = editDistance(typed, name);
    return name.startsWith(typed) || typed.startsWith(name) ? distance / 4 : distance;
  });
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    previous = row;
  }
  return previous[b.length];
}

/** A user's text, quoted and cut short, with control characters escaped, for use in a message. */
export const quote = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
