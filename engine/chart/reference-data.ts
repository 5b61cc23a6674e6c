export interface ReferenceData {
  /** The file's name. */
  name: string;
  /** The first is the abscissa. Null is a gap. */
  columns: { name: string; values: (number | null)[] }[];
}
