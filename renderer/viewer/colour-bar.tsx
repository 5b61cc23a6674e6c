import { SlidersHorizontal } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import { formatRange } from '../format.ts';
import { FlyoutPanel, NumberInput, Select, Setting } from '../widgets/flyout.tsx';
import { COLOUR_MAPS, type ColourMapName, type ColourScale, colourStops } from './colour-maps.ts';
import type { Choices } from './picture.ts';
import { changeStyle, useViewerSettings } from './settings.ts';

const RANGE_KINDS = { automatic: 'Automatic', full: 'Least to greatest', fixed: 'Fixed' };

interface ColourBarProps {
  styleKey: string;
  choices: Choices;
}

function Gradient({ map }: { map: ColourMapName }): ReactElement {
  return (
    <span className="gradient" style={{ background: `linear-gradient(to right, ${colourStops(map, 17)})` }} />
  );
}

export function Ramp({ map, range }: ColourScale): ReactElement {
  const [low, high] = formatRange(range);
  return (
    <>
      <span>{low}</span>
      <Gradient map={map} />
      <span>{high}</span>
    </>
  );
}

function RangeEditor({ styleKey, choices }: ColourBarProps): ReactElement {
  const chosen = useViewerSettings((settings) => settings.styles.get(styleKey)?.range);
  const [low, high] = typeof chosen === 'object' ? chosen : choices.range;
  const { extremes } = choices;
  return (
    <>
      <Setting label="Range">
        <Select
          label="Range"
          options={RANGE_KINDS}
          value={typeof chosen === 'object' ? 'fixed' : (chosen ?? 'automatic')}
          onChange={(kind) =>
            changeStyle(styleKey, {
              range: { automatic: undefined, full: 'full' as const, fixed: choices.range }[kind],
            })
          }
        />
      </Setting>
      <div className="setting">
        <NumberInput
          label="Lowest value"
          value={low}
          accepts={(value) => value < high}
          onChange={(value) => changeStyle(styleKey, { range: [value, high] })}
        />
        <NumberInput
          label="Highest value"
          value={high}
          accepts={(value) => value > low}
          onChange={(value) => changeStyle(styleKey, { range: [low, value] })}
        />
      </div>
      <p className="help">
        {extremes && `This picture runs from ${formatRange(extremes).join(' to ')}. `}
        Values beyond the range take the colour of its ends.
      </p>
    </>
  );
}

export function ColourBar({
  styleKey,
  choices,
  label = 'Colour scale',
}: ColourBarProps & { label?: string }): ReactElement {
  return (
    <Popover.Root>
      <Popover.Anchor className="colour-bar">
        <Ramp {...choices} />
        <Popover.Trigger aria-label={label} title="Change the colours or the range">
          <SlidersHorizontal size={13} />
        </Popover.Trigger>
      </Popover.Anchor>
      <FlyoutPanel label={label}>
        <div>
          {(Object.keys(COLOUR_MAPS) as ColourMapName[]).map((map) => (
            <button
              key={map}
              type="button"
              className="row"
              aria-current={map === choices.map}
              onClick={() => changeStyle(styleKey, { map })}
            >
              <Gradient map={map} /> {map}
            </button>
          ))}
        </div>
        <RangeEditor styleKey={styleKey} choices={choices} />
      </FlyoutPanel>
    </Popover.Root>
  );
}
