import type { BuildContext, Built, Source } from '../../field/source.js';
import { boxOf, grown, overlaps, type Box } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { sameItems } from '../../site/lists.js';
import { Dig } from '../excavation/dig.js';
import { Drive } from './drive.js';
import { fitting } from './fit.js';
import { rockWarnings } from './in-rock.js';
import { AXIS_DEPTH, DIAMETER, END_AXIS_DEPTH, TWIN_SPACING, tunnelForm, VOLUME_LOSS } from './inputs.js';
import { boreLayers, boresCut } from './layers.js';
import { limiting } from './limit.js';
import { REACH_WIDTHS, type OpenPit } from './pieces.js';
import { MAX_LENGTH_M } from './route.js';
import { stepWarnings } from './steps.js';
import { METHOD, readTunnel, type Tunnel } from './tunnel.js';

const MAX_TUNNELS = 2000;

interface BuiltDrives extends Built {
  parts: Drive[];
}

function reachOf({ bores, trough_width_k }: Tunnel): Box {
  const stations = bores.flat(2);
  const deepest = stations.reduce((most, { depth_m }) => Math.max(most, depth_m), 0);
  return grown(boxOf(stations.map(({ point }) => point)), REACH_WIDTHS * trough_width_k * deepest);
}

function build({ site, plane, indicesOf, earlier, rock }: BuildContext, previous?: BuiltDrives): BuiltDrives {
  const indices = indicesOf('tunnel');
  if (indices.length > MAX_TUNNELS) {
    throw inputError(
      'too-many-tunnels',
      `The site has ${indices.length} tunnels. Join their lines, or split it into sites of ${MAX_TUNNELS} or fewer.`,
    );
  }
  const before = previous?.parts ?? [];
  const known = new Map(
    before.flatMap((drive) => drive.tunnels.map((each) => [each.workings.feature, each])),
  );
  let groups: { tunnel: Tunnel; box: Box }[][] = [];
  for (const index of indices) {
    const kept = known.get(index);
    const tunnel =
      kept?.feature === site.features[index] ? kept : readTunnel(site.features[index], index, plane);
    const box = reachOf(tunnel);
    const joined = groups.filter((group) => group.some((other) => overlaps(other.box, box)));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), { tunnel, box }]];
  }

  const length_m = groups
    .flat()
    .reduce((sum, { tunnel }) => sum + tunnel.bores[0].at(-1)!.at(-1)!.chainage_m, 0);
  if (length_m > MAX_LENGTH_M) {
    throw inputError(
      'too-long',
      `The tunnels are more than ${MAX_LENGTH_M / 1000} km long in all. Split them into separate sites.`,
    );
  }

  const parts = groups.map((group) => {
    const tunnels = group.map(({ tunnel }) => tunnel);
    const pits = earlier
      .filter((part) => part instanceof Dig)
      .flatMap((dig) => dig.openings)
      .filter(({ polygon }) => group.some(({ box }) => overlaps(box, boxOf(polygon[0]))))
      .map(({ polygon, pits: dug }): OpenPit => ({
        polygon,
        depth_m: Math.max(...dug.map(({ depth_m }) => depth_m)),
      }));
    const outlines = (list: readonly OpenPit[]): unknown[] => list.map(({ polygon }) => polygon);
    const kept = before.find(
      (drive) => sameItems(drive.tunnels, tunnels) && sameItems(outlines(drive.openPits), outlines(pits)),
    );
    return kept ?? new Drive(tunnels, pits);
  });
  const all = groups.flat().map((each) => each.tunnel);
  const hasTwins = parts.some((drive) => drive.bores.some((bore) => bore.isSecond));
  return {
    parts,
    warnings: [...stepWarnings(all), ...(rock ? all.flatMap((each) => rockWarnings(each, rock)) : [])],
    stages: [
      'Tunnel half driven',
      ...(hasTwins ? ['First bore driven', 'Both bores driven'] : ['Tunnel driven']),
    ],
  };
}

export const tunnel: Source<BuiltDrives> = {
  cause: 'tunnel',
  label: 'Tunnelling',
  phase: 2,
  worksKind: {
    kind: 'tunnel',
    plural: 'tunnels',
    geometries: ['line'],
    tools: [{ name: 'tunnel', label: 'Draw a tunnel', shape: 'line' }],
    drawn: { [DIAMETER.key]: 6.5, [AXIS_DEPTH.key]: 18 },
    layerWords: /\b(tunn?el\w*|tuneles|galleri[ae]|tbm|bores?)\b/,
    fields: [
      {
        key: DIAMETER.key,
        label: DIAMETER.label,
        unit: 'm',
        names: [/^(tunnel|bore|excavated|outer)?(diameter|diam|dia|od|durchmesser|diametre|diametro)$/],
      },
      {
        key: AXIS_DEPTH.key,
        label: AXIS_DEPTH.label,
        unit: 'm',
        names: [/^(start)?(axis|centre|center|centreline|centerline)depth$|^z0$/, /^(tunnel|start)?depth$/],
      },
      { key: END_AXIS_DEPTH.key, label: END_AXIS_DEPTH.label, unit: 'm', names: [/^end(axis)?depth$/] },
      { key: TWIN_SPACING.key, label: TWIN_SPACING.label, unit: 'm', names: [/^(twin|bore)spacing$/] },
      {
        key: VOLUME_LOSS.key,
        label: VOLUME_LOSS.label,
        count: true,
        names: [/^(vl|(volume|vol|ground|face)loss)(percent|pct)?$/],
      },
    ],
    form: tunnelForm,
  },
  methods: [
    {
      name: METHOD,
      label: 'Tunnel trough',
      description:
        'The ground lost into the tunnel settles as a bell-shaped trough, summed along the line (Peck; Attewell & Woodman).',
      mark: 'second-hand',
    },
  ],
  absent: 'Tunnels',
  build,
  doubts: { peak: ["A tunnel's volume loss", 1.75], width: ["A tunnel's trough width", 1.2] },
  fitting,
  limiting,
  layersOf: boreLayers,
  sectionOf: boresCut,
};
