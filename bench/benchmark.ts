/** A figure that a benchmark found. Where it has a goal, that is a ratio within the run or a stated allowance. */
export interface Figure {
  name: string;
  value: number;
  unit?: string;
  goal?: { atMost: number } | { atLeast: number };
}

export interface Benchmark {
  title: string;
  /** Left out unless it is named, because it is slow or needs other software. */
  onRequest?: boolean;
  run(): Promise<Figure[]>;
}
