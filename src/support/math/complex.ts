export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const ZERO = complex(0);
export const ONE = complex(1);

export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const multiply = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const sum = (terms: readonly Complex[]): Complex => terms.reduce(add, ZERO);

export const power = (a: Complex): number => a.re * a.re + a.im * a.im;
export const magnitude = (a: Complex): number => Math.sqrt(power(a));
export const argument = (a: Complex): number => Math.atan2(a.im, a.re);
export const polar = (radius: number, angle: number): Complex =>
  complex(radius * Math.cos(angle), radius * Math.sin(angle));

export function divide(a: Complex, b: Complex): Complex {
  const denominator = power(b);
  return complex((a.re * b.re + a.im * b.im) / denominator, (a.im * b.re - a.re * b.im) / denominator);
}

export const invert = (a: Complex): Complex => divide(ONE, a);

/** The root with a real part of zero or more. */
export const squareRoot = (a: Complex): Complex => polar(Math.sqrt(magnitude(a)), argument(a) / 2);

/** For a real part of zero or more, where this form cannot overflow. */
export function tanh(a: Complex): Complex {
  const decay = polar(Math.exp(-2 * a.re), -2 * a.im);
  return divide(subtract(ONE, decay), add(ONE, decay));
}

/** 20·log|a|, floored at −200 dB so that a perfect null stays a finite number. */
export const decibels = (a: Complex): number => 10 * Math.log10(Math.max(power(a), 1e-20));

/** (1 − a)/(1 + a): a normalised admittance to its reflection coefficient, and back. */
export const bilinear = (a: Complex): Complex => divide(subtract(ONE, a), add(ONE, a));
