export const VELOCITY_NAMES = ['u', 'v', 'w'] as const;
