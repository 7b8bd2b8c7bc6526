import type { BuildContext, Built, Source } from '../../field/source.js';
import { boxOf, grown, overlaps, type Box } from '../../geo/shapes.js';
import { within } from '../../site/errors.js';
import { labelOf } from '../../site/features.js';
import { Inputs } from '../../site/inputs.js';
import { sameItems } from '../../site/lists.js';
import { counted } from '../../site/units.js';
import { Dig } from '../excavation/dig.js';
import { orElse } from '../excavation/or-else.js';
import { DUG_KINDS } from '../excavation/trench/inputs.js';
import { Bedrock } from './bedrock.js';
import { METHOD, reachOf, type Cone } from './cone.js';
import { Drawdown } from './drawdown.js';
import { BEDROCK_DEPTH, dewateringForm, DRAWDOWN } from './inputs.js';
import { waterLayers, waterUnder } from './layers.js';
import { limiting } from './limit.js';
import { readCone } from './read-cone.js';

const OPEN_ENDED_DAYS = [30, 365, Infinity];
/** Early settlement goes with the root of time, so these shares of it give even steps. */
const TIME_SHARES = [1 / 9, 4 / 9, 1];
/** Cones this far out of each other's reach share a part, as uncertainty may widen them until they meet. */
const JOIN_WITHIN = 2;

interface BuiltDrawdowns extends Built {
  parts: Drawdown[];
  rock?: Bedrock;
}

/** Each drained hole, with the excavation in it that has the largest fall. */
function drainedHoles({ site, indicesOf, earlier }: BuildContext): Parameters<typeof readCone>[0][] {
  const drained = DUG_KINDS.flatMap((kind) => indicesOf(kind)).flatMap((index) => {
    const feature = site.features[index];
    const inputs = new Inputs(feature.properties);
    if (!inputs.has(DRAWDOWN)) return [];
    const fall_m = within({ feature: index, label: labelOf(feature, index) }, () => inputs.number(DRAWDOWN));
    return fall_m > 0 ? { feature, index, fall_m, count: 0 } : [];
  });
  drained.sort((a, b) => b.fall_m - a.fall_m);
  return earlier
    .filter((part) => part instanceof Dig)
    .flatMap((dig) => dig.openings)
    .flatMap(({ polygon, pits }) => {
      const own = drained.find(({ index }) => pits.some((pit) => pit.index === index));
      if (!own) return [];
      const { feature, index } = own;
      const id = `${index}:dewatering${own.count++ > 0 ? `-${own.count}` : ''}`;
      return { feature, index, id, polygon, isShared: pits.some((pit) => pit.index !== index) };
    });
}

function timesOf(cones: Cone[]): number[] {
  const longest = Math.max(...cones.map(({ days }) => days));
  if (longest === Infinity) return OPEN_ENDED_DAYS;
  return [...new Set(TIME_SHARES.map((share) => Math.min(longest, Math.ceil(share * longest - 1e-9))))];
}

function build(context: BuildContext, previous?: BuiltDrawdowns): BuiltDrawdowns {
  const holes = drainedHoles(context);
  const readRock = (): Bedrock => Bedrock.of(context, previous?.rock);
  // With nothing drained, rock that cannot be read is only rock that is not known.
  if (holes.length === 0) return { parts: [], stages: [], rock: orElse(readRock, undefined) };
  const before = previous?.parts ?? [];
  const bedrock = readRock();
  const old = before.flatMap(({ cones }) => cones);
  const tables = new Map(old.map(({ table }) => [table.key, table]));
  const kept = bedrock === before[0]?.bedrock ? old : [];
  const cones = holes.map(
    (hole) =>
      kept.find(
        (cone) =>
          cone.polygon === hole.polygon && cone.feature === hole.feature && cone.origin.id === hole.id,
      ) ?? readCone(hole, bedrock, tables),
  );

  let groups: { cone: Cone; box: Box }[][] = [];
  for (const cone of cones) {
    const box = grown(boxOf(cone.polygon[0]), JOIN_WITHIN * reachOf(cone.profileOf(1)));
    const joined = groups.filter((group) => group.some((other) => overlaps(other.box, box)));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), { cone, box }]];
  }
  const times = timesOf(cones);
  const parts = groups.map((group) => {
    const own = group.map(({ cone }) => cone).sort((a, b) => a.origin.id.localeCompare(b.origin.id));
    return (
      before.find((part) => sameItems(part.cones, own) && sameItems(part.times, times)) ??
      new Drawdown(own, bedrock, times)
    );
  });
  return {
    parts,
    rock: bedrock,
    stages: times.map((days) =>
      days === Infinity ? 'Drained, long term' : `Drained for ${counted(days, 'day')}`,
    ),
  };
}

const ROCK_FIELD = {
  key: BEDROCK_DEPTH.key,
  label: BEDROCK_DEPTH.label,
  unit: 'm' as const,
  names: [/^((bed)?rock(head)?depth|depth(to)?(bed)?rock(head)?|dtb|dybdetil(fjell|berg)|jorddjup)$/],
};

export const dewatering: Source<BuiltDrawdowns> = {
  cause: 'dewatering',
  label: 'Dewatering',
  phase: 3,
  supportingKinds: [
    {
      kind: 'borehole',
      plural: 'boreholes',
      geometries: ['point'],
      tools: [{ name: 'borehole', label: 'Add a borehole: a known depth to rock', shape: 'point' }],
      drawn: {},
      layerWords: /\b(bore ?holes?|borings?|soundings?|bedrock|rockhead|borehull|bohrung(en)?)\b/,
      // Never a plain "depth", which is how far it was drilled.
      fields: [ROCK_FIELD],
      form: () => [{ id: 'essentials', title: 'Borehole', inputs: [BEDROCK_DEPTH] }],
    },
  ],
  addedInputs: {
    kind: 'excavation',
    form: dewateringForm,
    fields: [
      { key: DRAWDOWN.key, label: DRAWDOWN.label, unit: 'm', names: [/^(drawdown|absenkung)$/] },
      ROCK_FIELD,
    ],
  },
  methods: [
    {
      name: METHOD,
      label: 'Consolidation',
      description:
        "The fall of the groundwater fades with distance, and the clay above the rock shrinks under the load that the water carried (Janbu; Terzaghi; NGI's REMEDY).",
      mark: 'second-hand',
    },
  ],
  absent: 'Dewatering and consolidation, which can add to the settlement and reach much farther',
  build,
  doubts: { peak: ['Settlement from dewatering', 2.5], width: ["The drawdown's reach", 1.5] },
  limiting,
  layersOf: waterLayers,
  sectionOf: waterUnder,
};
