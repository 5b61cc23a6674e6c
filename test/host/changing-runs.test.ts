import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { NO_CONTENTS } from '../../host/data/contents.ts';
import { Project } from '../../host/project/project.ts';
import { refined } from '../../host/verify/grids.ts';
import { runGraph } from '../../host/verify/run-graph.ts';
import { withParameters } from '../physics/support.ts';
import { forcedWave, PULSE, stripInSquare, withFrames } from '../refinement/support.ts';
import { scratchFolder } from '../support/command.ts';
import { travellingCircle } from '../viewer/changing-grids.ts';

function movingFlow() {
  const graph = travellingCircle();
  const conditions = [
    graph.add('physics.wall', { boundaries: ['wall', 'body', 'inlet'] }),
    graph.add('physics.outflow', { boundaries: ['outlet'] }),
  ];
  const model = graph.add(
    'physics.incompressible-flow',
    { viscosity: 0.1 },
    { inputs: { grid: 'overset', conditions } },
  );
  graph.add('stepper.adams', { endTime: 0.3 }, { inputs: { model } });
  return graph.build();
}

test.each([
  ['moving', movingFlow],
  ['refined', () => forcedWave(refined(stripInSquare(24), { ratio: 2, tolerance: 1e-3 }), PULSE, 0.8)],
])(
  'a run on a %s grid that is cut off and resumed stores the grids and fields of an unbroken one',
  async (_, make) => {
    const graph = withParameters(withFrames(make()), 'frames', { count: 4 });
    const project = Project.create(join(scratchFolder(), 'a.patchwork'), graph);
    onTestFinished(() => project.close());
    const { recorder, runs } = project;
    const events = [];
    // A slow second frame ends a slice of steps, and so brings a checkpoint.
    const onEvent = (event) => {
      events.push(event);
      if (event.frame?.index === 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
    };
    await runGraph(graph, { onEvent, checkpointSeconds: 0 });
    const last = events.findIndex(({ checkpoint }) => checkpoint?.frames === 2);
    const cut = events.findIndex(({ frame }) => frame?.index === 3);
    const [whole, broken] = [1, 2].map(() => recorder.add({ graph, contents: NO_CONTENTS }));
    recorder.append(whole, events);
    recorder.append(
      broken,
      events.slice(0, cut).filter(({ type }, n) => type !== 'checkpoint' || n === last),
    );
    const resume = recorder.start(broken, 'plan');
    expect(runs.frames(broken)).toHaveLength(2);
    await runGraph(graph, { resume, onEvent: (event) => recorder.append(broken, [event]) });

    const frames = runs.frames(whole);
    expect(runs.frames(broken)).toEqual(frames);
    expect(new Set(frames.map(({ domains }) => domains[0].grid)).size).toBeGreaterThanOrEqual(4);
    for (const {
      index,
      domains: [{ grid, fields }],
    } of frames) {
      const { patches } = runs.grid(broken, grid);
      expect(patches).toEqual(runs.grid(whole, grid).patches);
      const inUse = patches.flatMap(({ mask }) => [...mask]);
      for (const name of fields) {
        const [found, wanted] = [broken, whole].map((run) => runs.field(run, index, grid, name));
        expect(found).toHaveLength(inUse.length);
        expect(found.filter((value, n) => inUse[n] && value !== wanted[n])).toHaveLength(0);
      }
    }
  },
);
