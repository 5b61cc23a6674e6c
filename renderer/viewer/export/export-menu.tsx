import { Camera } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { download } from '../../project/download.ts';
import { reportFailure } from '../../state/notices.ts';
import { useResults } from '../../state/results.ts';
import { Flyout, Select, Setting, Switch } from '../../widgets/flyout.tsx';
import { usualFramesPerSecond } from '../frames.ts';
import { useViewerSettings } from '../settings.ts';
import { useShownField } from '../shown-field.ts';
import type { StageProps } from '../stage.tsx';
import { FORMATS, type Framing, Photographer } from './photographer.ts';

interface ExportState extends Omit<Framing, 'shownSize'> {
  /** The video that is being made. */
  filming?: { done: number; count: number; control: AbortController };
}

const useExport = create<ExportState>(() => ({ format: 'shown', hasLegend: true }));

const FORMAT_LABELS = Object.fromEntries(
  Object.entries(FORMATS).map(([name, { label }]) => [name, label]),
) as Record<Framing['format'], string>;

async function photograph(
  stage: StageProps,
  work: (photographer: Photographer) => Promise<void>,
): Promise<void> {
  let photographer: Photographer | undefined;
  try {
    const { width = 960, height = 540 } = document.querySelector('.stage')?.getBoundingClientRect() ?? {};
    photographer = new Photographer(stage, { ...useExport.getState(), shownSize: { width, height } });
    await work(photographer);
  } catch (error) {
    if (!(error instanceof DOMException && error.name === 'AbortError')) reportFailure(error);
  } finally {
    photographer?.dispose();
  }
}

function savePicture(stage: StageProps): Promise<void> {
  return photograph(stage, async (photographer) => {
    const { shown } = useShownField.getState();
    if (stage.mode === 'results' && shown) await photographer.takeFrame(shown, shown.order.panels[0].frame);
    else photographer.takeGrid();
    download(await photographer.poster.png(), stage.quantity ?? 'grid', 'png');
  });
}

async function saveVideo(stage: StageProps): Promise<void> {
  const { shown } = useShownField.getState();
  const { frames, key } = useResults.getState();
  if (!shown) return;
  const control = new AbortController();
  const report = (done: number): void =>
    useExport.setState({ filming: { done, count: frames.length, control } });
  report(0);
  await photograph(stage, async (photographer) => {
    const { encodeVideo } = await import('./video.ts');
    const { file, extension } = await encodeVideo({
      canvas: photographer.poster.canvas,
      frameCount: frames.length,
      framesPerSecond: useViewerSettings.getState().framesPerSecond ?? usualFramesPerSecond(frames),
      signal: control.signal,
      draw(place) {
        if (useResults.getState().key !== key)
          throw new Error('The video was not made, because another run is viewed now.');
        report(place);
        return photographer.takeFrame(shown, frames[place]);
      },
    });
    download(file, stage.quantity ?? '', extension);
  });
  useExport.setState({ filming: undefined });
}

export function ExportMenu({ stage }: { stage: StageProps }): ReactElement {
  const { format, hasLegend, filming } = useExport();
  const hasFilm = useResults(({ frames }) => frames.length > 1) && stage.mode === 'results';
  return (
    <Flyout
      icon={Camera}
      label="Save a picture or video"
      isActive={filming !== undefined}
      disabled={stage.pictures.length === 0 && !filming}
    >
      <Setting label="Size">
        <Select
          label="Size"
          options={FORMAT_LABELS}
          value={format}
          onChange={(chosen) => useExport.setState({ format: chosen })}
        />
      </Setting>
      <Switch
        label="Legend and time"
        isOn={hasLegend}
        onChange={(isOn) => useExport.setState({ hasLegend: isOn })}
      />
      {filming ? (
        <div className="setting">
          <progress aria-label="Frames encoded" value={filming.done} max={filming.count} />
          <button type="button" className="button" onClick={() => filming.control.abort()}>
            Cancel
          </button>
        </div>
      ) : (
        <div className="setting">
          <button type="button" className="button primary" onClick={() => savePicture(stage)}>
            Save PNG
          </button>
          <button type="button" className="button" disabled={!hasFilm} onClick={() => saveVideo(stage)}>
            Save video
          </button>
        </div>
      )}
    </Flyout>
  );
}
