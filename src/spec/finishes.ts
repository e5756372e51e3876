export const FINISHES = ['enig', 'hasl', 'silver', 'tin', 'osp', 'none'] as const;
export type Finish = (typeof FINISHES)[number];

/** As a fab's order form has them. */
export const FINISH_NAMES: Readonly<Record<Finish, string>> = {
  enig: 'ENIG',
  hasl: 'HASL',
  silver: 'Immersion silver',
  tin: 'Immersion tin',
  osp: 'OSP',
  none: 'None',
};
