import { Fragment, type ReactElement, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { useEditor } from '../state/editor.ts';
import { type Size, useSize } from '../widgets/use-size.ts';
import { BoundaryLabels, emphasised, useBoundaryTarget } from './boundary-picking.tsx';
import { type Camera, fromScreen, type Pixel } from './camera.ts';
import { CameraTools } from './camera-tools.tsx';
import type { ColourScales } from './colour-maps.ts';
import type { Ray } from './extraction/pick.ts';
import type { View } from './extraction/studio.ts';
import type { Picture } from './picture.ts';
import { type Pointed, Readout } from './readout.tsx';
import { boundariesIn, toggleBoundary } from './selected-parameters.ts';
import { useShownField } from './shown-field.ts';
import { askStudio } from './studio-client.ts';
import { inSpace } from './vectors.ts';
import { cameraFor, fitView, isSpatial, panesFor, sightOf, useView } from './view.ts';
import { Viewport } from './viewport.tsx';

/** Glyphs and streamlines are laid out anew once the camera has rested for this long. */
const SETTLING_MS = 120;

/** What places things over a picture. */
export interface Projection {
  camera: Camera;
  size: Size;
}

export interface StageProps {
  mode: 'grid' | 'results';
  pictures: Picture[];
  scale?: ColourScales;
  /** What the colours show. */
  quantity?: string;
  /** The same for a solid beside a fluid. */
  solidQuantity?: string;
  /** One for each picture, where there are several. */
  captions?: string[];
  onExamine?: (ray: Ray) => void;
  /** Things that stand at places of the first picture. */
  marks?: (projection: Projection) => ReactNode;
  children: ReactNode;
}

function useSight({ camera, size: { width, height } }: Projection, inSpace: boolean): void {
  useEffect(() => {
    const timer = setTimeout(() => {
      const sight = sightOf(camera, { width, height }, inSpace);
      if (useShownField.getState().sight?.bounds.join() !== sight.bounds.join())
        useShownField.setState({ sight });
    }, SETTLING_MS);
    return () => clearTimeout(timer);
  }, [camera, width, height, inSpace]);
}

/** Going to a problem brings its place to the middle of the view. */
function useRevealedPlace(camera: Camera): void {
  useEffect(
    () =>
      useEditor.subscribe(({ revealed }, previous) => {
        if (revealed !== previous.revealed && revealed?.position?.every(Number.isFinite))
          useView.setState({ chosen: { ...camera, centre: inSpace(revealed.position) } });
      }),
    [camera],
  );
}

/** A camera that was turned in space cannot serve a plane, nor the other way round. */
function useFitOnNewDimension(pictures: Picture[]): void {
  const last = useRef<boolean>(undefined);
  useEffect(() => {
    if (pictures.length === 0) return;
    if (last.current === !isSpatial(pictures)) fitView();
    last.current = isSpatial(pictures);
  }, [pictures]);
}

function Panes({
  size,
  mode,
  pictures,
  scale,
  captions,
  onExamine,
  marks,
}: Omit<StageProps, 'children'> & { size: Size }): ReactElement {
  const view = useView();
  const panes = useMemo(() => panesFor(pictures, size), [pictures, size]);
  const camera = useMemo(() => cameraFor(pictures, view, panes[0]), [pictures, view, panes]);
  const projection = { camera, size: panes[0] };
  const [pointed, setPointed] = useState<Pointed>();
  const target = useBoundaryTarget();
  const drawn = useMemo(
    () => pictures.map((picture) => (target ? emphasised(picture, boundariesIn(target)) : picture)),
    [pictures, target],
  );
  useSight(projection, isSpatial(pictures));
  useRevealedPlace(camera);
  useFitOnNewDimension(pictures);

  const viewOf = (n: number): View => (mode === 'grid' ? 'grid' : n === 0 ? 0 : 1);
  const pickAt = async (n: number, pixel: Pixel): Promise<void> => {
    const ray = { camera, through: fromScreen(camera, panes[n], pixel) };
    const name = target && (await askStudio('pick', { ...ray, view: viewOf(n) })).boundary;
    if (target && name !== undefined) toggleBoundary(target, name);
    else onExamine?.(ray);
  };

  return (
    <>
      {panes.map((pane, n) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a pane keeps its WebGL context whatever it shows
        <Fragment key={n}>
          <Viewport
            label={captions?.[n] ?? (mode === 'grid' ? 'View of the grid' : 'View of the results')}
            {...{ picture: drawn.at(n), scale, camera, pane, canTurn: isSpatial(pictures) }}
            onHover={(pixel) => setPointed(pixel && { view: viewOf(n), pixel })}
            onPick={(pixel) => pickAt(n, pixel)}
          />
          <div className="marks" style={pane}>
            {captions && <span className="caption">{captions[n]}</span>}
            {n === 0 && pictures.length > 0 && (mode === 'grid' || target) && (
              <BoundaryLabels labels={pictures[0].labels} target={target} {...projection} />
            )}
            {n === 0 && pictures.length > 0 && marks?.(projection)}
          </div>
        </Fragment>
      ))}
      {pointed && <Readout {...{ pointed, pictures }} {...projection} />}
      {pictures.length > 0 && <CameraTools pictures={pictures} camera={camera} />}
    </>
  );
}

/** Shows one picture, or two through the same camera, with overlays. */
export function Stage({ children, ...props }: StageProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  return (
    <div ref={element} className="stage">
      {size && <Panes size={size} {...props} />}
      {children}
    </div>
  );
}
