import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry.js';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow.js';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js';
import { plus, times, type Vector } from '../../engine/geometry/vector.ts';
import type { Size } from '../widgets/use-size.ts';
import { axesOf, type Camera } from './camera.ts';
import { type ColourScale, type ColourScales, channelsOf, colourStops, tint } from './colour-maps.ts';
import { depthsOf } from './depths.ts';
import type { Layer, Picture } from './picture.ts';

const COLOUR_STOPS = 33;
const UNCROWDED_PIXELS = 10;
const PALEST = 0.4;
const CELL_SIZES = { points: 1, lines: 2, triangles: 3 };

interface Drawn {
  layer?: Layer;
  data: vtkPolyData;
  mapper: vtkMapper;
  actor: vtkActor;
}

export interface Shot {
  picture?: Picture;
  scale?: ColourScales;
  camera: Camera;
  size: Size;
  /** Pixels of the canvas to each pixel of `size`. */
  pixelRatio: number;
}

function triple([x, y, z]: Vector): [number, number, number] {
  return [x, y, z];
}

function unitChannels(colour: string): [number, number, number] {
  const [red, green, blue] = channelsOf(colour);
  return [red / 255, green / 255, blue / 255];
}

function colourOf({ colour, crowding }: Layer, { pixelsPerUnit }: Camera): string {
  if (!crowding) return colour;
  const room = (crowding.spacing * pixelsPerUnit) / UNCROWDED_PIXELS;
  return tint(colour, crowding.towards, Math.max(PALEST, Math.min(1, Math.sqrt(room))));
}

class ColourTable {
  readonly table = vtkColorTransferFunction.newInstance({ nanColor: [0.5, 0.5, 0.5, 1] });
  #scale = '';

  follow({ map, range: [low, high] }: ColourScale): void {
    if (this.#scale === `${map}/${low}/${high}`) return;
    this.#scale = `${map}/${low}/${high}`;
    this.table.removeAllPoints();
    colourStops(map, COLOUR_STOPS).forEach((colour, stop) => {
      this.table.addRGBPoint(low + ((high - low) * stop) / (COLOUR_STOPS - 1), ...unitChannels(colour));
    });
  }
}

/** One WebGL context, which draws pictures. */
export class Scene {
  readonly canvas: HTMLCanvasElement;
  readonly #window = vtkRenderWindow.newInstance();
  readonly #view = vtkOpenGLRenderWindow.newInstance();
  readonly #renderer = vtkRenderer.newInstance();
  readonly #colours = new ColourTable();
  readonly #solidColours = new ColourTable();
  readonly #drawn = new Map<string, Drawn>();
  readonly #context: WebGL2RenderingContext;

  constructor(container: HTMLElement) {
    const canvas = this.#view.getCanvas();
    const context = canvas?.getContext('webgl2', { alpha: true, depth: true });
    if (!canvas || !context)
      throw new Error('The viewer needs WebGL 2. Turn on graphics acceleration in the browser.');
    this.canvas = canvas;
    this.#context = context;
    this.#renderer.setBackground(0, 0, 0, 0);
    this.#renderer.getActiveCamera().setParallelProjection(true);
    this.#window.addRenderer(this.#renderer);
    this.#window.addView(this.#view);
    this.#view.setContainer(container);
  }

  /** Only what has changed is uploaded. The canvas can be copied until the present task ends. */
  draw({ picture, scale, camera, size, pixelRatio }: Shot): void {
    const layers = picture?.layers ?? [];
    const keys = new Set(layers.map(({ key }) => key));
    for (const [key, { actor }] of this.#drawn) {
      if (keys.has(key)) continue;
      this.#renderer.removeActor(actor);
      this.#drawn.delete(key);
    }
    if (scale) this.#colours.follow(scale);
    if (scale?.solid) this.#solidColours.follow(scale.solid);
    const { up, towards } = axesOf(camera);
    const { reach, liftOf } = depthsOf(picture, camera);
    for (const layer of layers) {
      const drawn = this.#drawn.get(layer.key) ?? this.#add(layer.key);
      update(drawn, layer, pixelRatio);
      drawn.mapper.setLookupTable((layer.isOfSolid ? this.#solidColours : this.#colours).table);
      drawn.actor.getProperty().setColor(...unitChannels(colourOf(layer, camera)));
      drawn.actor.setPosition(...triple(times(liftOf(layer), towards)));
    }
    const eye = this.#renderer.getActiveCamera();
    eye.setPosition(...triple(plus(camera.centre, towards, 2 * reach)));
    eye.setFocalPoint(...triple(camera.centre));
    eye.setViewUp(...triple(up));
    eye.setClippingRange(reach, 3 * reach);
    eye.setParallelScale(size.height / 2 / camera.pixelsPerUnit);
    this.#view.setSize(Math.ceil(size.width * pixelRatio), Math.ceil(size.height * pixelRatio));
    this.#window.render();
  }

  dispose(): void {
    this.#renderer.removeAllActors();
    this.#window.removeView(this.#view);
    for (const owned of [
      this.#view,
      this.#window,
      this.#renderer,
      this.#colours.table,
      this.#solidColours.table,
    ])
      owned.delete();
    // Browsers allow few contexts, and free a dropped one only when they collect it.
    this.#context.getExtension('WEBGL_lose_context')?.loseContext();
  }

  #add(key: string): Drawn {
    const data = vtkPolyData.newInstance();
    const mapper = vtkMapper.newInstance({
      interpolateScalarsBeforeMapping: true,
      useLookupTableScalarRange: true,
    });
    const actor = vtkActor.newInstance();
    mapper.setInputData(data);
    actor.setMapper(mapper);
    this.#renderer.addActor(actor);
    const drawn = { data, mapper, actor };
    this.#drawn.set(key, drawn);
    return drawn;
  }
}

/** VTK wants each cell's number of points before them. */
function countedCells({ cells, shape }: Layer): Uint32Array {
  const size = CELL_SIZES[shape];
  const counted = new Uint32Array((cells.length / size) * (size + 1)).fill(size);
  for (let at = 0; at < cells.length; at++) counted[at + 1 + Math.floor(at / size)] = cells[at];
  return counted;
}

function upload(data: vtkPolyData, layer: Layer): void {
  const { points, scalars, normals, shape } = layer;
  data.getPoints().setData(points, 3);
  ({ triangles: data.getPolys, lines: data.getLines, points: data.getVerts })
    [shape]()
    .setData(countedCells(layer));
  const attributes = data.getPointData();
  attributes.removeAllArrays();
  if (scalars) attributes.setScalars(vtkDataArray.newInstance({ name: 'field', values: scalars }));
  if (normals)
    attributes.setNormals(
      vtkDataArray.newInstance({ name: 'normals', values: normals, numberOfComponents: 3 }),
    );
  data.modified();
}

function update(drawn: Drawn, layer: Layer, pixelRatio: number): void {
  const { data, mapper, actor } = drawn;
  if (drawn.layer?.stamp !== layer.stamp || layer.stamp === undefined) upload(data, layer);
  drawn.layer = layer;
  mapper.setScalarVisibility(layer.scalars !== undefined);
  const property = actor.getProperty();
  const shading = layer.normals === undefined ? 0 : layer.isBackdrop ? 0.18 : 0.6;
  property.setLighting(shading > 0);
  property.setAmbient(1 - shading);
  property.setDiffuse(shading);
  property.setBackfaceCulling(layer.oneSided === true);
  property.setLineWidth((layer.size ?? 1) * pixelRatio);
  property.setPointSize((layer.size ?? 1) * pixelRatio);
}
