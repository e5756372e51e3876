/** The starter specs by name, put in by the build. */
declare const TEMPLATES: Readonly<Record<string, string>>;

export const STARTERS: ReadonlyMap<string, string> = new Map(Object.entries(TEMPLATES));

/** What the page opens with. */
export const FIRST_SPEC = 'band: 902-928 MHz\nsubstrate: fr4-0.8\n';
