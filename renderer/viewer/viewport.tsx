import { type ReactElement, type RefObject, useEffect, useRef, useState } from 'react';
import { messageOf } from '../format.ts';
import type { Camera } from './camera.ts';
import type { ColourScales } from './colour-maps.ts';
import { type Pointing, useNavigation } from './navigation.ts';
import type { Picture } from './picture.ts';
import { Scene } from './scene.ts';
import type { Pane } from './view.ts';

interface SceneState {
  scene?: Scene;
  failure?: string;
}

/** A context that the browser takes away is replaced when it offers one again. */
function useScene(container: RefObject<HTMLElement | null>): SceneState {
  const [state, setState] = useState<SceneState>({});
  useEffect(() => {
    let scene: Scene | undefined;
    const renew = (): void => {
      scene?.dispose();
      scene = undefined;
      try {
        if (container.current) scene = new Scene(container.current);
        scene?.canvas.addEventListener('webglcontextrestored', renew);
        setState({ scene });
      } catch (error) {
        setState({ failure: messageOf(error) });
      }
    };
    renew();
    return () => scene?.dispose();
  }, [container]);
  return state;
}

interface ViewportProps extends Pointing {
  label: string;
  picture?: Picture;
  scale?: ColourScales;
  camera: Camera;
  pane: Pane;
  canTurn: boolean;
}

export function Viewport({ label, picture, scale, camera, pane, ...pointing }: ViewportProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const { scene, failure } = useScene(container);
  const handlers = useNavigation(container, { camera, size: pane, ...pointing });
  const { width, height } = pane;

  useEffect(() => {
    const request = requestAnimationFrame(() =>
      scene?.draw({ picture, scale, camera, size: { width, height }, pixelRatio: devicePixelRatio }),
    );
    return () => cancelAnimationFrame(request);
  }, [scene, picture, scale, camera, width, height]);

  return (
    <div
      ref={container}
      className="viewport"
      style={pane}
      role="application"
      aria-label={label}
      aria-description="Arrow keys move the view, plus and minus zoom, 0 fits it, and Enter picks what is at its centre."
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the view is steered by keys
      tabIndex={0}
      {...handlers}
    >
      {failure && <p className="empty">{failure}</p>}
    </div>
  );
}
