export const BACKENDS = ['wasm', 'native'] as const;

export type Backend = (typeof BACKENDS)[number];
