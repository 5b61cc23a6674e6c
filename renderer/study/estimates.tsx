import type { ReactElement } from 'react';
import {
  CONVERGENCE_METHOD,
  convergenceOf,
  ESTIMATE_HEADINGS,
  estimateCells,
  isDoubtful,
} from '../../engine/study/convergence.ts';
import type { StudyResults } from '../../engine/study/results.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';

export function Estimates({ results }: { results: StudyResults }): ReactElement | null {
  const { estimates, warnings } = convergenceOf(results);
  if (estimates.length + warnings.length === 0) return null;
  return (
    <section className="study-estimates" aria-label="Convergence">
      {estimates.length > 0 && (
        <div className="study-table">
          <table aria-label="Error estimates">
            <thead>
              <tr>
                {ESTIMATE_HEADINGS.map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {estimates.map((estimate) => {
                const [measure, ...cells] = estimateCells(estimate);
                return (
                  <tr key={measure} title={estimate.message}>
                    <th scope="row">
                      <SeverityIcon severity={isDoubtful(estimate) ? 'warning' : 'info'} /> {measure}
                    </th>
                    {cells.map((cell, n) => (
                      <td key={ESTIMATE_HEADINGS[n + 1]} className={n === 0 ? 'varied' : undefined}>
                        {cell}
                      </td>
                    ))}
                  </tr>
                );
              })}
            </tbody>
          </table>
        </div>
      )}
      {warnings.map((message) => (
        <p key={message} className="finding warning">
          <SeverityIcon severity="warning" /> {message}
        </p>
      ))}
      <details className="help">
        <summary>The scheme is of order {results.study.order}. How is the error estimated?</summary>
        {CONVERGENCE_METHOD}
      </details>
    </section>
  );
}
