import { Layers } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { SPACE_VARIABLES } from '../../engine/expression/expression.ts';
import { formatNumber } from '../format.ts';
import { Flyout, NumberInput, Select, Setting, Slider, Switch } from '../widgets/flyout.tsx';
import type { Cutaway, FieldDisplay, Picture } from './picture.ts';
import { QuantitySelect } from './quantity-chooser.tsx';
import { changeDisplay, useViewerSettings } from './settings.ts';
import type { ShownField } from './shown-field.ts';

type Feature = {
  [Key in keyof FieldDisplay]-?: FieldDisplay[Key] extends boolean ? Key : never;
}[keyof FieldDisplay];

const SURFACES: Record<Cutaway['surfaces'], string> = {
  none: 'None',
  bodies: 'Bodies',
  far: 'Bodies and far side',
  all: 'All',
};

function FeatureSwitch({
  feature,
  label,
  children,
}: {
  feature: Feature;
  label: string;
  children?: ReactNode;
}): ReactElement {
  const isOn = useViewerSettings(({ display }) => display[feature]);
  return (
    <Switch label={label} isOn={isOn} onChange={(on) => changeDisplay({ [feature]: on })}>
      {children}
    </Switch>
  );
}

interface CutawayProps {
  picture: Picture;
  surfaces: Cutaway['surfaces'];
  onSurfaces: (surfaces: Cutaway['surfaces']) => void;
}

function CutawayOptions({ picture: { bounds, middle }, surfaces, onSurfaces }: CutawayProps): ReactElement {
  const slices = useViewerSettings(({ display }) => display.slices);
  const change = (axis: number, slice: Partial<Cutaway['slices'][number]>): void =>
    changeDisplay({ slices: slices.with(axis, { ...slices[axis], ...slice }) });
  return (
    <>
      <Setting label="Surfaces">
        <Select label="Surfaces" options={SURFACES} value={surfaces} onChange={onSurfaces} />
      </Setting>
      {SPACE_VARIABLES.map((name, axis) => (
        <Switch
          key={name}
          label={`Slice across ${name}`}
          isOn={slices[axis].shown}
          onChange={(shown) => change(axis, { shown })}
        >
          <Slider
            label={`Slice position ${name}`}
            range={[bounds[axis], bounds[axis + 3]]}
            value={slices[axis].at ?? middle[axis]}
            onChange={(at) => change(axis, { at })}
          />
        </Switch>
      ))}
    </>
  );
}

export function GridOptions({ picture }: { picture: Picture }): ReactElement {
  const surfaces = useViewerSettings((settings) => settings.gridSurfaces);
  return (
    <Flyout icon={Layers} label="Display" isWorded>
      <CutawayOptions
        {...{ picture, surfaces }}
        onSurfaces={(gridSurfaces) => useViewerSettings.setState({ gridSurfaces })}
      />
    </Flyout>
  );
}

function Components({
  shown,
  of,
  axes,
}: {
  shown: ShownField;
  of: 'vector' | 'displacement';
  axes: number;
}): ReactElement {
  const parts = SPACE_VARIABLES.map((_, axis) => shown.order[of][axis] ?? '');
  return (
    <div className="setting">
      {SPACE_VARIABLES.slice(0, axes).map((name, axis) => (
        <QuantitySelect
          key={name}
          label={`${of === 'vector' ? 'Vector' : 'Displacement'} along ${name}`}
          none={`no ${name}`}
          shown={shown}
          value={parts[axis]}
          onChange={(quantity) => useViewerSettings.setState({ [of]: parts.with(axis, quantity) })}
        />
      ))}
    </div>
  );
}

function IsosurfaceOptions({ shown }: { shown: ShownField }): ReactElement {
  const display = useViewerSettings((settings) => settings.display);
  return (
    <FeatureSwitch feature="isosurface" label="Isosurface">
      <Setting label="Of">
        <QuantitySelect
          label="Isosurface of"
          none="the shown field"
          shown={shown}
          value={display.isoQuantity ?? ''}
          onChange={(quantity) => changeDisplay({ isoQuantity: quantity || undefined, isoValue: undefined })}
        />
      </Setting>
      <Slider
        label="Isosurface value"
        range={shown.choices.isoRange ?? [0, 1]}
        value={display.isoValue ?? shown.choices.isoValue ?? 0}
        onChange={(isoValue) => changeDisplay({ isoValue })}
      />
    </FeatureSwitch>
  );
}

/** The slider goes by powers of ten, so far each way from the scale that it starts at. */
const MAGNIFICATION_DECADES = 2;

function Magnification({ shown }: { shown: ShownField }): ReactElement {
  const chosen = useViewerSettings(({ display }) => display.deformationScale);
  const scale = chosen ?? shown.choices.deformationScale ?? 1;
  const power = Math.log10(Math.abs(scale) || 1);
  const [middle] = useState(Math.round(power));
  const change = (deformationScale?: number): void => changeDisplay({ deformationScale });
  return (
    <>
      <div className="number-slider">
        <input
          type="range"
          aria-label="Deformation scale slider"
          aria-valuetext={formatNumber(scale)}
          min={middle - MAGNIFICATION_DECADES}
          max={middle + MAGNIFICATION_DECADES}
          step={0.05}
          value={power}
          onChange={(event) => change(Number((10 ** event.target.valueAsNumber).toPrecision(2)))}
        />
        <NumberInput label="Deformation scale" value={scale} onChange={change} />
      </div>
      <div className="setting">
        <button type="button" className="button" disabled={chosen === undefined} onClick={() => change()}>
          Automatic
        </button>
        <button type="button" className="button" disabled={chosen === 1} onClick={() => change(1)}>
          True to scale
        </button>
      </div>
    </>
  );
}

export function FieldOptions({ shown }: { shown: ShownField }): ReactElement {
  const display = useViewerSettings((settings) => settings.display);
  const [picture] = shown.pictures;
  return (
    <Flyout icon={Layers} label="Display" isWorded>
      <FeatureSwitch feature="mesh" label="Mesh" />
      <FeatureSwitch feature="outlines" label="Patch outlines" />
      {Boolean(picture.levels) && <FeatureSwitch feature="levels" label="Refinement levels" />}
      <FeatureSwitch feature="contours" label="Contour lines">
        <Slider
          label="Number of contours"
          range={[1, 60]}
          step={1}
          value={display.contourCount}
          onChange={(contourCount) => changeDisplay({ contourCount })}
        />
      </FeatureSwitch>
      <FeatureSwitch feature="schlieren" label="Schlieren" />
      <FeatureSwitch feature="glyphs" label="Arrows" />
      <FeatureSwitch feature="streamlines" label="Streamlines" />
      {(display.glyphs || display.streamlines) && (
        <div className="flyout-details">
          <Components shown={shown} of="vector" axes={picture.gridDimension} />
          <Setting label="Spacing">
            <Slider
              label="Spacing in pixels"
              range={[10, 80]}
              step={1}
              value={display.spacing}
              onChange={(spacing) => changeDisplay({ spacing })}
            />
          </Setting>
        </div>
      )}
      {!shown.order.solid && (
        <FeatureSwitch feature="deformed" label="Deformed shape">
          <Components shown={shown} of="displacement" axes={3} />
          <Magnification shown={shown} />
        </FeatureSwitch>
      )}
      {picture.gridDimension === 3 && (
        <>
          <div className="menu-rule" />
          <CutawayOptions
            picture={picture}
            surfaces={display.surfaces}
            onSurfaces={(surfaces) => changeDisplay({ surfaces })}
          />
          <IsosurfaceOptions shown={shown} />
        </>
      )}
    </Flyout>
  );
}
