import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import type { PlanStep } from '../../engine/graph/compilation.ts';
import type { CompileResult } from '../../host/protocol.ts';
import { formatBytes } from '../format.ts';
import { reportOn, useAnalysis } from '../state/analysis.ts';
import { reveal, useEditor } from '../state/editor.ts';
import { useNodeStates } from '../state/node-states.ts';
import { closeOverlay } from '../state/overlays.ts';
import { Modal } from '../widgets/modal.tsx';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { perform } from './commands.ts';

const STAGE_NAMES: Record<PlanStep['family'], string> = {
  geometry: 'Make the shapes',
  grid: 'Build the grid',
  physics: 'Set up the equations',
  coupler: 'Couple the models',
  stepper: 'Solve',
  output: 'Record',
  study: 'Repeat',
};

function Step({ step: { node, label, points } }: { step: PlanStep }): ReactElement {
  const summary = useAnalysis((state) => reportOn(state, node)?.summary);
  const isFaulty = useAnalysis(({ diagnostics }) =>
    diagnostics.some((found) => found.node === node && found.severity === 'error'),
  );
  const isStale = useNodeStates(({ states }) => states.get(node) === 'stale');
  const go = (): void => {
    closeOverlay();
    reveal({ node });
  };
  return (
    <li>
      <button type="button" className="row" onClick={go}>
        <b className="ellipsis">{label}</b>
        <span className="ellipsis spacer">{summary}</span>
        {isFaulty ? <SeverityIcon severity="error" /> : isStale && <small>changed</small>}
        {points !== undefined && <small>{countOf(points, 'point')}</small>}
      </button>
    </li>
  );
}

function Figures({
  compilation: { estimate, memoryLimit, steps },
}: {
  compilation: CompileResult;
}): ReactElement {
  const figures = {
    'Grid points, before holes are cut': estimate?.points.toLocaleString('en'),
    [`Memory, of ${formatBytes(memoryLimit)} that a run may take`]:
      estimate && `about ${formatBytes(estimate.memoryBytes)}`,
    'Nodes that take part': String(steps.length),
  };
  return (
    <dl className="figures">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value ?? 'not known yet'}</dd>
        </div>
      ))}
    </dl>
  );
}

export function PlanView(): ReactElement {
  const compilation = useAnalysis((state) => state.compilation);
  const errors = useAnalysis(
    ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error').length,
  );
  const stages = Map.groupBy(compilation?.steps ?? [], ({ family }) => family);
  const families = (Object.keys(STAGE_NAMES) as PlanStep['family'][]).filter((family) => stages.has(family));
  const proceed = (): void => {
    closeOverlay();
    if (errors > 0) useEditor.setState({ problemsOpen: true });
    else perform('run');
  };
  return (
    <Modal title="Run plan" size="medium" onClose={closeOverlay}>
      {compilation && <Figures compilation={compilation} />}
      <ol className="stages" aria-label="Stages">
        {families.map((family) => (
          <li key={family} data-family={family}>
            <h3>{STAGE_NAMES[family]}</h3>
            <ul>
              {stages.get(family)?.map((step) => (
                <Step key={step.node} step={step} />
              ))}
            </ul>
          </li>
        ))}
      </ol>
      {families.length === 0 && (
        <p className="empty">Nothing would run. A run is a stepper with all that is wired to it.</p>
      )}
      <footer>
        <button type="button" className={errors > 0 ? 'button' : 'button primary'} onClick={proceed}>
          {errors > 0 ? <SeverityIcon severity="error" /> : <Play size={13} fill="currentColor" />}
          {errors > 0 ? `See the ${countOf(errors, 'error')} in the way` : 'Run'}
        </button>
      </footer>
    </Modal>
  );
}
