import { csvTable } from '../../engine/export/csv.ts';
import { measureAt, type StudyResults, studyResults } from '../../engine/study/results.ts';
import type { Project } from '../project/project.ts';

export function readStudyResults(project: Project, id: number): StudyResults {
  return studyResults(project.studies.read(id), project.runs.list());
}

/** A row for each point, in full precision. It can be read back as the table of a sweep. */
export function studyCsv({ study, points, measures }: StudyResults): string {
  const named = [...study.parameters.keys()].filter((n) => study.alternatives[n].length > 0);
  const names = named.map((n) => `${study.parameters[n]} name`);
  const rows = points.map((point) => [
    ...point.values,
    ...named.map((n) => point.labels[n]),
    ...measures.map((name) => measureAt(point, name) ?? ''),
    point.status,
    point.summary?.points ?? '',
    point.cpuSeconds ?? '',
    point.diagnostics.map(({ message }) => message).join(' '),
  ]);
  return csvTable(
    [...study.parameters, ...names, ...measures, 'status', 'points', 'cpuSeconds', 'message'],
    rows,
  );
}
