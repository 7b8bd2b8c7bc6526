import type { LayerStyle, RampStop, Styles, Swatch } from '../../formats/write/styles.js';
import { PIPE_RISKS, UTILISATION_BREAKS } from '../../risk/categories.js';
import { formatQuantity, type UnitSystem } from '../../site/units.js';
import { LEVELS } from '../../study/monitoring/types.js';
import type { Assessment } from '../../study/types.js';
import { actionScale, type ActionMark } from './actions.js';
import { buildingScale, DISTORTION_CLASSES } from './buildings.js';
import { settlementScale, type GroundScale } from './ground.js';
import { levelScale } from './levels.js';
import { PALETTES } from './palette.js';
import { pipeScale } from './pipes.js';

/** A file gives a building out of reach zeros, so the least class holds exact zeros alone. */
const UNMOVED = 1e-12;

/** Without what only a screen needs. */
function paint({ colour, label }: Swatch): Swatch {
  return { colour, label };
}

function plain(colour: string, label: string): LayerStyle {
  return { classes: [], otherwise: { colour, label } };
}

function ranged(field: string, breaks: readonly number[], classes: Swatch[], otherwise: Swatch): LayerStyle {
  return {
    field,
    classes: classes.map((each, i) => ({ ...paint(each), below: breaks[i] ?? Infinity })),
    otherwise,
  };
}

/** Each class's colour at its break nearer zero, fading out at zero itself. The end stops hold all beyond them. */
function ramp({ breaks, classes }: GroundScale, units: UnitSystem): RampStop[] {
  const stops = breaks.map((value, i): RampStop => {
    const { colour, label } = classes[value < 0 ? i : i + 1];
    const isEnd = i === (value < 0 ? 0 : breaks.length - 1);
    return { value, colour, band: label, label: isEnd ? label : formatQuantity(value, 'mm', units) };
  });
  const zero = breaks.findIndex((value) => value > 0);
  return stops.toSpliced(zero, 0, {
    value: 0,
    colour: `${stops[zero].colour}00`,
    band: classes[zero].label,
    label: '0',
  });
}

/** Drawn over a layer's fill: a mark for each feature's action, and its tag. The lowest priority number wins the space. */
export interface MarkStyle {
  field: 'action';
  tag: 'tag';
  priority: 'priority';
  classes: (Pick<ActionMark, 'colour' | 'label' | 'shape' | 'size' | 'ink'> & { value: string })[];
}

function markStyle(): MarkStyle {
  const classes = actionScale({ theme: 'light' }).classes.map(
    ({ action, colour, label, shape, size, ink }) => ({ value: action, colour, label, shape, size, ink }),
  );
  return { field: 'action', tag: 'tag', priority: 'priority', classes };
}

/** The map's colours and marks, for the exports that can carry a style. */
export function resultStyles(
  { surface }: Pick<Assessment, 'surface'>,
  units: UnitSystem = 'metric',
): Styles & { marks: Record<'buildings' | 'pipes', MarkStyle> } {
  const look = { units, theme: 'light' } as const;
  const palette = PALETTES.light;
  const buildings = buildingScale('angular_distortion', look);
  const pipes = pipeScale(look);
  const [notAssessed, outOfReach] = buildings.extras;
  const contour = (label: string, colour: string, below: number): Swatch & { below: number } => ({
    label,
    colour,
    below,
  });
  const levels = levelScale(look);
  const byLevel = {
    field: 'trigger',
    classes: LEVELS.map((value) => ({ ...paint(levels.of(value)), value })),
    otherwise: paint(levels.of(null)),
  };
  return {
    surface: ramp(settlementScale(surface, look), units),
    marks: { buildings: markStyle(), pipes: markStyle() },
    layers: {
      excavations: plain(palette.pit, 'Excavation'),
      walls: plain(palette.ink, 'Wall'),
      monitoring_points: byLevel,
      monitoring_readings: byLevel,
      trenches: plain(palette.ink, 'Trench centre line'),
      restraints: plain(`${palette.muted}46`, 'Restraint'),
      lots: plain(`${palette.accent}00`, 'Lot'),
      tunnels: plain(palette.ink, 'Tunnel centre line'),
      bores: plain(`${palette.ink}46`, 'Bore'),
      boreholes: plain(palette.bedrock[1], 'Borehole'),
      drawdown: plain(palette.drawdown[1], 'Fall of the groundwater'),
      bedrock: plain(palette.bedrock[1], 'Depth to rock'),
      zone: plain(`${palette.accent}00`, 'Zone of influence'),
      buildings: ranged(
        'angular_distortion',
        [UNMOVED, ...DISTORTION_CLASSES],
        [outOfReach, ...buildings.classes],
        paint(notAssessed),
      ),
      pipes: {
        field: 'risk',
        classes: PIPE_RISKS.map((value, i) => ({ ...paint(pipes.classes[i]), value })),
        otherwise: paint(notAssessed),
      },
      stretches: ranged('utilisation', UTILISATION_BREAKS, pipes.classes, paint(pipes.of(null))),
      contours: {
        field: 'settlement_mm',
        classes: [
          contour('Heave', palette.heave.at(-1)!, 0),
          contour('Settlement', palette.settlement.at(-1)!, Infinity),
        ],
        otherwise: { colour: palette.muted, label: 'Other' },
      },
    },
  };
}
