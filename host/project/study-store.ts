import { z } from 'zod';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { writeGraph } from '../../engine/graph/file.ts';
import { MOST_POINTS, type Study } from '../../engine/study/study.ts';
import { Refusal } from '../refusal.ts';
import { parseStoredGraph } from './history.ts';
import type { Store } from './store.ts';

type StudyRecord = Omit<Study, 'id' | 'startedAt'>;

const names = z.array(z.string());

const studyRecord: z.ZodType<StudyRecord> = z
  .object({
    kind: z.enum(['sweep', 'convergence']),
    name: z.string(),
    node: z.string().optional(),
    parameters: names.min(1),
    alternatives: z.array(names),
    points: z
      .array(z.array(z.union([z.number(), z.string()])))
      .min(1)
      .max(MOST_POINTS),
    runs: z.array(z.object({ id: z.int(), key: z.string(), isBorrowed: z.literal(true).optional() })),
    plot: z.object({ across: z.string(), measures: names, isLogX: z.boolean(), isLogY: z.boolean() }),
    order: z.number().positive().optional(),
  })
  .refine(
    ({ parameters, alternatives, points, runs }) =>
      runs.length === points.length &&
      [alternatives, ...points].every((row) => row.length === parameters.length),
  );

interface Row {
  id: number;
  startedAt: string;
  study: string;
}

const SELECT = 'SELECT id, started_at AS startedAt, study FROM studies';

/** A project's studies. Their results are those of the runs that they name. */
export class StudyStore {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The one that was last started comes last. */
  list(): Study[] {
    return this.#store.rows<Row>(`${SELECT} ORDER BY started_at, id`).map((row) => this.#toStudy(row));
  }

  read(id: number): Study {
    return this.#toStudy(this.#one<Row>(SELECT, id));
  }

  /** The graph whose parameters it varies. */
  graph(id: number): GraphDocument {
    const { graph } = this.#one<{ graph: string }>('SELECT graph FROM studies', id);
    return parseStoredGraph(graph, this.#store.path);
  }

  /** With an `id`, it takes the place of that study. */
  write(study: StudyRecord, graph: GraphDocument, id?: number): Study {
    const values = [new Date().toISOString(), writeGraph(graph), JSON.stringify(studyRecord.parse(study))];
    return this.read(this.#store.write('REPLACE INTO studies VALUES (?, ?, ?, ?)', id ?? null, ...values));
  }

  /** The runs that serve it alone. */
  ownRuns(id: number): number[] {
    const own = this.read(id).runs.filter(({ isBorrowed }) => !isBorrowed);
    const others = this.list().filter((study) => study.id !== id);
    const shared = new Set(others.flatMap(({ runs }) => runs.map((run) => run.id)));
    return [...new Set(own.map((run) => run.id))].filter((run) => !shared.has(run));
  }

  remove(id: number): void {
    this.#store.write('DELETE FROM studies WHERE id = ?', id);
  }

  #one<Found>(select: string, id: number): Found {
    const [row] = this.#store.rows<Found>(`${select} WHERE id = ?`, id);
    if (row === undefined)
      throw new Refusal('not-found', `This project has no study ${id}.`, 'Choose another.');
    return row;
  }

  #toStudy({ study, ...head }: Row): Study {
    return { ...this.#store.decode(studyRecord, study, `study ${head.id}`), ...head };
  }
}
