import type { Geometry } from 'geojson';
import type { JSX, RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { withEdits } from '../../site/edits.js';
import { inputError } from '../../site/errors.js';
import { replaceFeature } from '../../site/features.js';
import type { Input } from '../../site/inputs.js';
import type { Properties, SiteFeature } from '../../site/types.js';
import { reshape } from '../../study/overrides.js';
import { dimensionsOf, moved, turned } from '../../map/draw/reshaping.js';
import type { MapState } from '../../map/state/map-state.js';
import { useMapState } from '../context.js';
import { Fold } from '../kit/containers.js';
import { Facts } from '../kit/facts.js';
import { NumberField, TextField, typedText } from '../kit/fields.js';
import { phrase, quantity, type Quantity } from '../../site/wording.js';

const MAX_TYPED_M = 30_000;
const bound = (name: string, metres: number): Quantity => quantity(name, metres, 'm', `${metres} m`);

export interface Inspected {
  index: number;
  feature: SiteFeature;
}

export function propertyEditor(
  state: MapState,
  index: number,
): (changes: Properties, input: Pick<Input, 'label'>) => void {
  return (changes, { label }) =>
    state.edit(`change ${label.toLowerCase()}`, (site) =>
      replaceFeature(site, index, withEdits(site.features[index], changes)),
    );
}

/** For the box that holds a feature's first inputs. One that was just drawn is waiting for its figures. */
export function useFirstInput(index: number): RefObject<HTMLDivElement | null> {
  const { sketch } = useMapState();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // On a tablet the keyboard would cover the result.
    if (sketch.lastDrawn === index && matchMedia('(pointer: fine)').matches)
      box.current?.querySelector('input')?.select();
    sketch.lastDrawn = -1;
  }, []);
  return box;
}

export function NameField({ index, feature }: Inspected): JSX.Element {
  const edit = propertyEditor(useMapState(), index);
  return (
    <TextField
      label="Name"
      value={typedText(feature.properties.name, undefined, 'metric')}
      onChange={(name) => edit({ name: name || undefined }, { label: 'name' })}
    />
  );
}

/** While this shows, so do the shape's handles. */
function HandlesHelp(): JSX.Element {
  const { editingShape } = useMapState();
  useEffect(() => {
    editingShape.value = true;
    return () => void (editingShape.value = false);
  }, []);
  return (
    <p class="sm-help">
      On the map, drag a corner to move it, or a midpoint to add one. Double-click a corner to delete it.
    </p>
  );
}

/** Sizing, moving and turning by typed figures, which also serves those without a mouse. */
export function ShapeFold({ index, feature: { geometry } }: Inspected): JSX.Element | null {
  const state = useMapState();
  if (!geometry) return null;
  const typed =
    (label: string, change: (value: number) => Geometry, least = -MAX_TYPED_M) =>
    (value: number | undefined) => {
      if (value === undefined) return;
      if (value < least || value > MAX_TYPED_M)
        throw inputError(
          'out-of-range',
          phrase`Give a figure from ${bound('least', least)} to ${bound('most', MAX_TYPED_M)}.`,
        );
      state.edit(label, (site) => reshape(site, index, change(value)));
    };
  return (
    <Fold title="Size and position">
      {dimensionsOf(geometry).map(({ label, metres, resized }) => (
        <NumberField
          key={label}
          label={label}
          unit="m"
          value={Number(metres.toFixed(2))}
          onChange={typed('resize', resized, 0.2)}
        />
      ))}
      <NumberField
        label="Move east by"
        unit="m"
        value={undefined}
        fallback={0}
        onChange={typed('move', (metres) => moved(geometry, metres, 0))}
      />
      <NumberField
        label="Move north by"
        unit="m"
        value={undefined}
        fallback={0}
        onChange={typed('move', (metres) => moved(geometry, 0, metres))}
      />
      <NumberField
        label="Turn clockwise by"
        unit="°"
        value={undefined}
        fallback={0}
        onChange={typed('turn', (degrees) => turned(geometry, degrees))}
      />
      <HandlesHelp />
    </Fold>
  );
}

/** The user's own attributes, which Settlemap only carries. */
export function AttributesFold({
  feature,
  known,
}: {
  feature: SiteFeature;
  known: readonly Input[];
}): JSX.Element | null {
  const skipped = new Set(['kind', 'name', ...known.map(({ key }) => key)]);
  const rows = Object.entries(feature.properties).filter(([key]) => !skipped.has(key));
  return rows.length === 0 ? null : (
    <Fold title="Other attributes" note={String(rows.length)}>
      <Facts
        rows={rows.map(([key, value]) => [key, typeof value === 'string' ? value : JSON.stringify(value)])}
      />
    </Fold>
  );
}
