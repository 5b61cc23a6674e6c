import { create } from 'zustand';
import { areOfSolid } from '../../engine/plan/events.ts';
import type { FrameInfo } from '../../host/protocol.ts';
import { useEditor } from '../state/editor.ts';
import { besideResults, type RunResults, useResults, viewedFrame } from '../state/results.ts';
import { runTitle, useRuns } from '../state/runs.ts';
import { useTheme } from '../styles/theme.ts';
import { memoised } from './extraction/memory.ts';
import type { FieldDrawing, FieldOrder, Panel } from './extraction/studio.ts';
import { constantsOf, fieldsOf, frameTitle, landmarksOf, matchingFrame } from './frames.ts';
import { onChange } from './on-change.ts';
import { PALETTES } from './palette.ts';
import type { Sight } from './picture.ts';
import { faultIn, type Vocabulary, vectorsAmong } from './quantities.ts';
import { selectedParameter } from './selected-parameters.ts';
import { solidStyleKey, styleKey, suitDisplayTo, useViewerSettings } from './settings.ts';
import { askStudio } from './studio-client.ts';

export interface ShownField extends FieldDrawing {
  order: FieldOrder;
  vocabulary: Vocabulary;
  /** Given for solids beside a fluid. The other is then the fluid's. */
  solidVocabulary?: Vocabulary;
}

/** What is shown of the solids beside a fluid, as if they stood alone. */
export function shownSolid({
  order,
  choices,
  pictures,
  solidVocabulary,
}: ShownField): ShownField | undefined {
  if (!order.solid || !choices.solid || !solidVocabulary) return undefined;
  const display = { ...order.display, schlieren: false };
  return {
    order: { ...order, ...order.solid, display },
    choices: choices.solid,
    pictures,
    vocabulary: solidVocabulary,
  };
}

/** What has been extracted. It trails the user's choice, so the picture is never half there. */
export const useShownField = create<{ shown?: ShownField; sight?: Sight }>(() => ({}));

const constantsOfRun = memoised(constantsOf);

function panelOf({ key, details, frames }: RunResults, frame: FrameInfo | undefined): Panel[] {
  if (!key || !details || !frame) return [];
  return [
    { key, run: details.id, frame, constants: constantsOfRun(details), landmarks: landmarksOf(frames) },
  ];
}

/** A frame of the viewed run, and its match in the run beside it. */
export function panelsAt(frame: FrameInfo | undefined): Panel[] {
  const results = useResults.getState();
  const beside = besideResults(results);
  const own = panelOf(results, frame);
  return frame && beside && own.length > 0
    ? [...own, ...panelOf(beside, matchingFrame(beside.frames, frame))]
    : own;
}

export function captionsOf(panels: Panel[]): string[] {
  return panels.map(({ run, frame }) => {
    const info = useRuns.getState().runs.find(({ id }) => id === run);
    return info && panels.length > 1 ? `${runTitle(info)} · ${frameTitle(frame)}` : frameTitle(frame);
  });
}

/** A 2D field with no vector among its components is raised out of its plane. */
function usualDisplacement(vectors: string[][], quantity: string): string[] {
  return vectors.find(([first]) => /^(disp|d_?x$)/i.test(first)) ?? vectors.at(0) ?? ['', '', quantity];
}

function isPickingBoundaries(): boolean {
  return selectedParameter(useEditor.getState(), 'boundaries') !== undefined;
}

function solidOrder(vocabulary: Vocabulary): FieldOrder['solid'] {
  const { solidQuantity: chosen, styles } = useViewerSettings.getState();
  const quantity =
    chosen !== undefined && faultIn(chosen, vocabulary) === undefined ? chosen : vocabulary.fields[0];
  return { quantity, style: styles.get(solidStyleKey(quantity)) ?? {} };
}

function orderFor(panels: Panel[], vocabulary: Vocabulary): FieldOrder {
  const settings = useViewerSettings.getState();
  const isKnown = (text: string | undefined): text is string =>
    text !== undefined && faultIn(text, vocabulary) === undefined;
  const kept = (parts?: string[]): string[] | undefined =>
    parts?.every((part) => !part || isKnown(part)) ? parts : undefined;
  const quantity = isKnown(settings.quantity) ? settings.quantity : (vocabulary.fields.at(0) ?? '0');
  const vectors = vectorsAmong(vocabulary.fields);
  const { isoQuantity } = settings.display;
  return {
    panels,
    quantity,
    vector: kept(settings.vector) ?? vectors.find(([first]) => first === 'velocityX') ?? vectors.at(0) ?? [],
    displacement: kept(settings.displacement) ?? usualDisplacement(vectors, quantity),
    display: { ...settings.display, isoQuantity: isKnown(isoQuantity) ? isoQuantity : undefined },
    style: settings.styles.get(styleKey(quantity, settings.display)) ?? {},
    palette: PALETTES[useTheme.getState()],
    namesBoundaries: isPickingBoundaries(),
    sight: useShownField.getState().sight,
  };
}

/** Orders with the same subject show one motion, whose scales should hold still. Each mode is its own subject. */
function subjectOf({ panels, quantity, displacement, display, style, solid }: FieldOrder): string {
  const { schlieren, isWhole, isoQuantity, deformationScale } = display;
  const runs = panels.map(({ key, frame }) => [key, frame.label]);
  return JSON.stringify([
    runs,
    quantity,
    displacement,
    schlieren,
    isWhole,
    isoQuantity,
    deformationScale,
    style.range,
    solid?.quantity,
    solid?.style.range,
  ]);
}

async function draw(): Promise<void> {
  const { key } = useResults.getState();
  if (useShownField.getState().shown?.order.panels[0].key !== key)
    useShownField.setState({ shown: undefined });
  const panels = panelsAt(viewedFrame(useResults.getState()));
  if (panels.length === 0 || useRuns.getState().viewerMode !== 'results') return;
  const [{ fields, solidFields }, { constants }] = [fieldsOf(panels[0].frame), panels[0]];
  const vocabulary = { fields, constants };
  const solidVocabulary = solidFields && { fields: solidFields, constants };
  suitDisplayTo(areOfSolid(vocabulary.fields));
  const order = { ...orderFor(panels, vocabulary), solid: solidVocabulary && solidOrder(solidVocabulary) };
  const { shown } = useShownField.getState();
  const previous = shown && subjectOf(shown.order) === subjectOf(order) ? shown.choices : undefined;
  const isCurrent = (): boolean => useResults.getState().key === key;
  try {
    const drawing = await askStudio('drawFields', { ...order, previous });
    if (isCurrent()) useShownField.setState({ shown: { ...drawing, order, vocabulary, solidVocabulary } });
  } catch (error) {
    if (isCurrent()) throw error;
  }
}

function inputs(): unknown[] {
  const results = useResults.getState();
  const { quantity, solidQuantity, styles, display, vector, displacement } = useViewerSettings.getState();
  const [own, beside] = panelsAt(viewedFrame(results));
  const sight = display.glyphs || display.streamlines ? useShownField.getState().sight : undefined;
  const look = [
    quantity,
    solidQuantity,
    styles,
    display,
    vector,
    displacement,
    sight,
    useTheme.getState(),
    isPickingBoundaries(),
  ];
  return [results.key, own?.frame, beside?.frame, useRuns.getState().viewerMode, ...look];
}

export function showResults(): void {
  onChange([useResults, useViewerSettings, useRuns, useTheme, useEditor, useShownField], inputs, draw);
}
