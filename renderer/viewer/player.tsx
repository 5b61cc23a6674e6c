import { Pause, Play, Repeat } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { IconButton } from '../widgets/buttons.tsx';
import { Select } from '../widgets/flyout.tsx';
import { useViewerSettings } from './settings.ts';

const SPEEDS = { '1': '1 fps', '5': '5 fps', '10': '10 fps', '20': '20 fps', '30': '30 fps', '60': '60 fps' };

interface PlayerProps {
  count: number;
  place: number;
  /** Of the chosen place, and of the one on the screen. */
  title?: string;
  shownTitle?: string;
  playing: boolean;
  /** What is on the screen, once it is the chosen place. */
  arrived?: unknown;
  usualFramesPerSecond: number;
  onToggle: () => void;
  onChoose: (place: number) => void;
  onAdvance: () => void;
  children?: ReactNode;
}

/** The bar under the picture that plays a run's frames, or a grid's motion. */
export function Player(props: PlayerProps): ReactElement {
  const { count, place, playing, arrived, onAdvance } = props;
  const framesPerSecond =
    useViewerSettings((settings) => settings.framesPerSecond) ?? props.usualFramesPerSecond;
  const loops = useViewerSettings((settings) => settings.loops);
  const advancedAt = useRef(0);

  // Playback waits for each frame, so a slow machine plays slowly and skips none.
  useEffect(() => {
    if (!playing || !arrived) return;
    const step = (): void => {
      advancedAt.current = performance.now();
      onAdvance();
    };
    let request = 0;
    const wait = advancedAt.current + 1000 / framesPerSecond - performance.now();
    const timer = setTimeout(() => {
      request = requestAnimationFrame(step);
    }, wait - 8);
    return () => {
      clearTimeout(timer);
      cancelAnimationFrame(request);
    };
  }, [playing, arrived, framesPerSecond, onAdvance]);

  const isStill = count < 2;
  return (
    <div className="timeline">
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Hold playback' : 'Play'}
        disabled={isStill}
        onClick={props.onToggle}
      />
      <input
        type="range"
        aria-label="Frame"
        aria-valuetext={props.title}
        min={0}
        max={Math.max(count - 1, 0)}
        value={Math.max(place, 0)}
        disabled={isStill}
        onChange={(event) => props.onChoose(event.target.valueAsNumber)}
      />
      <output aria-label="Viewed time" aria-live="off">
        {props.shownTitle}
      </output>
      <Select
        label="Playback speed"
        options={SPEEDS}
        value={String(framesPerSecond) as keyof typeof SPEEDS}
        onChange={(speed) => useViewerSettings.setState({ framesPerSecond: Number(speed) })}
      />
      <IconButton
        icon={Repeat}
        label="Loop"
        pressed={loops}
        disabled={isStill}
        onClick={() => useViewerSettings.setState({ loops: !loops })}
      />
      {props.children}
    </div>
  );
}
