import { Crosshair } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { CrsSuggestion } from '../../geo/crs/crs.js';
import { useQuantity, useMapState } from '../context.js';
import { Button, Row } from '../kit/buttons.js';
import { CrsField } from '../kit/crs-field.js';
import { NumberField, SelectField, SliderField } from '../kit/fields.js';
import { UNIT_CHOICES, type PlanProps } from './columns.js';

const MAX_SUGGESTIONS = 4;

function Suggestions({ layer, plan, worker, onChange }: PlanProps): JSX.Element | null {
  const { camera } = useMapState();
  const quantity = useQuantity();
  const [found, setFound] = useState<CrsSuggestion[]>([]);
  useEffect(() => {
    const near = camera.toMap(camera.centrePixel());
    worker.ask('suggestGrids', layer.at, plan, near).then(setFound, () => setFound([]));
  }, [layer, plan.coordinates]);
  return found.length === 0 ? null : (
    <div class="sm-list">
      <p class="sm-help">These would put it near the map. Choose one to see where it lands.</p>
      {found.slice(0, MAX_SUGGESTIONS).map(({ code, name, distance_m }) => (
        <Row
          key={code}
          title={name}
          detail={code}
          value={`${quantity(Math.round(distance_m), 'm')} away`}
          onClick={() => onChange({ crs: code })}
        />
      ))}
    </div>
  );
}

/** Where a layer lies: by its coordinate system, or placed and turned by hand. */
export function Position(props: PlanProps): JSX.Element {
  const { layer, plan, worker, onChange } = props;
  const { camera, onPlace } = useMapState();
  const { placement } = plan;
  useLayoutEffect(() => {
    if (!placement) return undefined;
    onPlace.value = (anchor) => onChange({ placement: { ...placement, anchor } });
    return () => void (onPlace.value = null);
  }, [placement, onChange]);

  if (placement) {
    const turn = (rotation_deg = 0): void => onChange({ placement: { ...placement, rotation_deg } });
    return (
      <>
        <p>Click the map where the middle of the drawing belongs.</p>
        <SliderField
          label="Turn clockwise"
          value={placement.rotation_deg}
          min={-180}
          max={180}
          text={`${placement.rotation_deg}°`}
          onChange={turn}
        />
        <NumberField label="Exact angle" unit="°" value={placement.rotation_deg} onChange={turn} />
        <SelectField
          label="Drawn in"
          value={placement.unit}
          choices={UNIT_CHOICES}
          onChange={(unit) => onChange({ placement: { ...placement, unit } })}
        />
        <Button onClick={() => onChange({ placement: null })}>Use a coordinate system</Button>
      </>
    );
  }
  return (
    <>
      <CrsField
        label="Coordinate system"
        value={plan.crs}
        placeholder="A code or a name, such as EPSG:27700"
        onChange={(crs) => onChange({ crs })}
      />
      {plan.crs === null && <Suggestions {...props} />}
      {layer.drawing && plan.crs !== null && (
        <SelectField
          label="Drawn in"
          value={plan.unit ?? ''}
          choices={[['', "The grid's own unit"], ...UNIT_CHOICES]}
          onChange={(unit) => onChange({ unit: unit || null })}
        />
      )}
      {!layer.namesCrs && (
        <Button
          icon={Crosshair}
          onClick={() => onChange(worker.ask('place', layer.at, plan, camera.toMap(camera.centrePixel())))}
        >
          Place it on the map by hand
        </Button>
      )}
    </>
  );
}
