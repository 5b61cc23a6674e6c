import { create } from 'zustand';
import type { MotionSpan } from '../../host/protocol.ts';

/** How far a grid's motion has been played, from 0 to 1. It outlasts an edit, so that its effect can be seen. */
export const useMotion = create<{ share: number; playing: boolean }>(() => ({ share: 0, playing: false }));

export function stepOf({ steps }: MotionSpan, share: number): number {
  return Math.round(share * steps);
}

export function timeOf(span: MotionSpan | undefined, share: number): number {
  return span ? (span.endTime * stepOf(span, share)) / span.steps : 0;
}
