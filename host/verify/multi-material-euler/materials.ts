import type { Part } from '../parts.ts';

export const PAPER =
  'Banks, Schwendeman, Kapila and Henshaw, "A high-resolution Godunov method for compressible multi-material flow on overlapping grids"';

export const AIR: Part = ['ideal-gas', { gamma: 1.4, specificHeat: 0.72 }];
export const HELIUM: Part = ['ideal-gas', { gamma: 1.67, specificHeat: 3.11 }];
export const REFRIGERANT: Part = ['ideal-gas', { gamma: 1.25, specificHeat: 0.365 }];

export const EXPLOSIVE: Part = [
  'jwl-material',
  { omega: 0.8938, a: 692.5067, b: -0.044776, r1: 11.3, r2: 1.13, specificHeat: 1, referenceVolume: 0.5 },
];
export const PRODUCTS: Part = [
  'jwl-material',
  { omega: 0.5, a: 13.1813, b: 0.5677291, r1: 6.2, r2: 2.2, specificHeat: 0.40209, referenceVolume: 0.5 },
];
