import { SkipForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { chooseFrame, useResults } from '../state/results.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { frameTitle, usualFramesPerSecond } from './frames.ts';
import { Player } from './player.tsx';
import { useViewerSettings } from './settings.ts';
import { useShownField } from './shown-field.ts';

function togglePlayback(): void {
  useResults.setState(({ playing, chosenFrame, frames }) =>
    playing || frames.length < 2 ? { playing: false } : { playing: true, chosenFrame: chosenFrame ?? 0 },
  );
}

/** Space plays and holds, and comma and full stop step by a frame. False for any other key. */
export function pressPlaybackKey(key: string): boolean {
  const { chosenFrame, frames } = useResults.getState();
  if (key === ' ') togglePlayback();
  else if (key === ',' || key === '.')
    chooseFrame((chosenFrame ?? frames.length - 1) + (key === ',' ? -1 : 1));
  else return false;
  return true;
}

function advance(): void {
  const { chosenFrame } = useResults.getState();
  if (chosenFrame !== undefined) chooseFrame(chosenFrame + 1);
  else if (useViewerSettings.getState().loops) chooseFrame(0);
  else useResults.setState({ playing: false });
}

export function Timeline(): ReactElement {
  const frames = useResults((results) => results.frames);
  const chosen = useResults((results) => results.chosenFrame);
  const playing = useResults((results) => results.playing);
  const shownFrame = useShownField(({ shown }) => shown?.order.panels[0].frame);
  const place = chosen ?? frames.length - 1;
  return (
    <Player
      count={frames.length}
      place={place}
      title={frames[place] && frameTitle(frames[place])}
      shownTitle={shownFrame && frameTitle(shownFrame)}
      playing={playing}
      arrived={shownFrame === frames[place] && shownFrame}
      usualFramesPerSecond={usualFramesPerSecond(frames)}
      onToggle={togglePlayback}
      onChoose={chooseFrame}
      onAdvance={advance}
    >
      <IconButton
        icon={SkipForward}
        label="Follow the newest frame"
        disabled={chosen === undefined}
        onClick={() => useResults.setState({ chosenFrame: undefined, playing: false })}
      />
    </Player>
  );
}
