export interface Dielectric {
  readonly permittivity: number;
  readonly lossTangent: number;
}

/** The relaxations are spread evenly in log frequency between these. */
const [LOW_HZ, HIGH_HZ] = [1e3, 1e12];

/** The real part of ln((HIGH + jf) / (LOW + jf)), and its imaginary part negated. */
const storage = (hz: number) => 0.5 * Math.log((HIGH_HZ ** 2 + hz ** 2) / (LOW_HZ ** 2 + hz ** 2));
const dissipation = (hz: number) => Math.atan2(hz * (HIGH_HZ - LOW_HZ), HIGH_HZ * LOW_HZ + hz ** 2);

/**
 * A dielectric at every frequency, from its values at one: Djordjević, Biljić, Likar-Smiljanić and Sarkar's wideband
 * Debye model, 2001. Causality ties loss to a permittivity that falls by about 1.47·tan δ in each decade.
 */
export function djordjevicSarkar(known: Dielectric, knownAtHz: number): (frequencyHz: number) => Dielectric {
  const slope = (known.permittivity * known.lossTangent) / dissipation(knownAtHz);
  const anchor = storage(knownAtHz);
  return (frequencyHz) => {
    const permittivity = Math.max(1, known.permittivity + slope * (storage(frequencyHz) - anchor));
    return { permittivity, lossTangent: (slope * dissipation(frequencyHz)) / permittivity };
  };
}
