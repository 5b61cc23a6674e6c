import { SkipBack } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatNumber } from '../format.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { stepOf, timeOf, useMotion } from './motion.ts';
import { Player } from './player.tsx';
import { useViewerSettings } from './settings.ts';
import { useShownGrid } from './shown-grid.ts';

const FRAMES_PER_SECOND = 20;

function chooseStep(step: number): void {
  const span = useShownGrid.getState().shown?.preview.motion;
  if (span) useMotion.setState({ share: Math.max(0, Math.min(1, step / span.steps)) });
}

/** At the end, or where the motion has failed, it starts over. */
function togglePlayback(): void {
  const hasFailed = useShownGrid.getState().shown?.fault !== undefined;
  useMotion.setState(({ playing, share }) => ({
    playing: !playing,
    share: !playing && (share === 1 || hasFailed) ? 0 : share,
  }));
}

/** As for a run's frames. False for any other key, and where nothing moves. */
export function pressMotionKey(key: string): boolean {
  const span = useShownGrid.getState().shown?.preview.motion;
  if (span && key === ' ') togglePlayback();
  else if (span && (key === ',' || key === '.'))
    chooseStep(stepOf(span, useMotion.getState().share) + (key === ',' ? -1 : 1));
  else return false;
  return true;
}

function advance(): void {
  const { preview, fault } = useShownGrid.getState().shown ?? {};
  const { share } = useMotion.getState();
  if (!preview?.motion || fault) useMotion.setState({ playing: false });
  else if (share < 1) chooseStep(stepOf(preview.motion, share) + 1);
  else if (useViewerSettings.getState().loops) chooseStep(0);
  else useMotion.setState({ playing: false });
}

/** Plays the motion of the grid that is shown, if it has any. */
export function MotionTimeline(): ReactElement | null {
  const shown = useShownGrid((state) => state.shown);
  const { share, playing } = useMotion();
  const span = shown?.preview.motion;
  if (!span) return null;
  const time = timeOf(span, share);
  return (
    <Player
      count={span.steps + 1}
      place={stepOf(span, share)}
      title={`t = ${formatNumber(time)}`}
      shownTitle={`t = ${formatNumber(shown.time)}`}
      playing={playing}
      arrived={shown.time === time && shown}
      usualFramesPerSecond={FRAMES_PER_SECOND}
      onToggle={togglePlayback}
      onChoose={chooseStep}
      onAdvance={advance}
    >
      <IconButton
        icon={SkipBack}
        label="Back to the start"
        disabled={share === 0}
        onClick={() => useMotion.setState({ share: 0, playing: false })}
      />
    </Player>
  );
}
