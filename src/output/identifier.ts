/** A UUID that depends on the text alone, so that the same design gives the same bytes. It is no secure hash. */
export function uuidOf(text: string): string {
  // Four multiplicative hashes of 32 bits, each with an odd factor of its own.
  const hex = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f]
    .map((factor) => {
      let hash = factor;
      for (let at = 0; at < text.length; at++) {
        hash = Math.imul(hash ^ text.charCodeAt(at), factor);
        hash ^= hash >>> 15;
      }
      return (hash >>> 0).toString(16).padStart(8, '0');
    })
    .join('');
  // In the form of RFC 4122's version 4, which a job file asks for.
  return hex.replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}
