import type { Ground } from '../../field/ground.js';
import { newMovement } from '../../field/movement.js';
import type { Point } from '../../geo/shapes.js';
import { readBuilding } from '../../risk/buildings/attributes.js';
import { footprintOf } from '../../risk/buildings/footprint.js';
import { groundOnRock } from '../../risk/buildings/rock.js';
import { readPipe } from '../../risk/pipes/attributes.js';
import { InputError } from '../../site/errors.js';
import { EMPTY_SITE } from '../../site/features.js';
import type { Properties } from '../../site/types.js';
import { phrase } from '../../site/wording.js';
import { BUILDING_MEASURES, demandOf, PIPE_MEASURES, targetOf, type Target } from '../allowable/target.js';
import { gap, type Gap } from '../gaps.js';
import { defaultLevels, levelsGiven, levelsOfRules, replaced, type GivenLevels } from './triggers.js';
import type { Gauge, MovementName, PointAsset, Setting } from './types.js';

/** A mark on a wall at the very edge of a pit is read in the ground beside it. */
const BESIDE: Point[] = [
  [0, 0],
  [0.3, 0],
  [-0.3, 0],
  [0, 0.3],
  [0, -0.3],
];

/** The ground as an asset feels it, and the share of the target that the asset uses. */
interface Footing {
  ground: Ground;
  depth_m: number;
  demand: number;
}

function movementsAt([x, y]: Point, { ground, depth_m }: Footing): Record<MovementName, number[]> {
  const movement = newMovement();
  const { field } = ground.stages[ground.stages.length - 1];
  const step = BESIDE.find(([dx, dy]) => field.sample(x + dx, y + dy, movement, depth_m));
  const found: Record<MovementName, number[]> = { settlement: [], horizontal: [] };
  if (!step) return found;
  for (const stage of ground.stages) {
    stage.field.sample(x + step[0], y + step[1], movement, depth_m);
    found.settlement.push(movement.settlement - movement.heave);
    found.horizontal.push(Math.hypot(movement.east, movement.north));
  }
  return found;
}

/** Gives points their estimates and trigger levels. */
export class Gauges {
  /** Levels that could not be read. The default ones stand in. */
  readonly gaps: Gap[] = [];
  private readonly target: Target;
  private readonly ofRules: GivenLevels;
  private readonly ofSite: GivenLevels;
  private readonly footings = new Map<number, Footing>();

  constructor(private readonly setting: Setting) {
    const { site, jurisdiction } = setting;
    this.ofRules = levelsOfRules(jurisdiction.rulebook);
    this.ofSite = this.given(site.settlemap?.triggers, 'settlemap.triggers');
    try {
      this.target = targetOf(site);
    } catch (error) {
      // The verdict names that gap already.
      if (!(error instanceof InputError)) throw error;
      this.target = targetOf(EMPTY_SITE);
    }
  }

  at(point: Point, asset: PointAsset | null, id = '', own?: Properties): Record<MovementName, Gauge> {
    const footing = asset ? this.footingOf(asset) : { ground: this.setting.ground, depth_m: 0, demand: 0 };
    const [movements, ofPoint] = [movementsAt(point, footing), this.given(own, id)];
    const gaugeOf = (movement: MovementName): Gauge => {
      const by_stage_mm = movements[movement];
      const largest = by_stage_mm.reduce((most, each) => (Math.abs(each) > Math.abs(most) ? each : most), 0);
      const byRules = replaced(defaultLevels(largest, footing.demand), this.ofRules[movement], 'rules');
      return {
        estimate_mm: by_stage_mm.length > 0 ? largest : null,
        ...replaced(replaced(byRules, this.ofSite[movement], 'site'), ofPoint[movement], 'point'),
        by_stage_mm,
      };
    };
    return { settlement: gaugeOf('settlement'), horizontal: gaugeOf('horizontal') };
  }

  private given(properties: Properties | undefined, owner: string): GivenLevels {
    try {
      return levelsGiven(properties);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const more = phrase`${owner}: ${error.wording.problem}`;
      this.gaps.push(gap('works', 'bad-triggers', 'a trigger level could not be read', more));
      return levelsGiven();
    }
  }

  private footingOf(asset: PointAsset): Footing {
    const { feature } = asset;
    return this.footings.get(feature) ?? this.footings.set(feature, this.newFooting(asset)).get(feature)!;
  }

  private newFooting({ feature, kind }: PointAsset): Footing {
    const { site, ground, buildings, pipes } = this.setting;
    const { geometry, properties } = site.features[feature];
    const { limits } = this.target;
    if (kind === 'pipe') {
      const measures = PIPE_MEASURES.map((key) => pipes.get(feature)?.[key] ?? 0);
      return { ground, depth_m: readPipe(properties).depth_m, demand: demandOf(measures, limits.pipe) };
    }
    const building = readBuilding(properties);
    const measures = BUILDING_MEASURES.map((key) => buildings.get(feature)?.[key] ?? 0);
    const box = building.foundation === 'rock' && footprintOf(geometry!, ground.plane)?.box;
    return {
      ground: box ? groundOnRock(building, box, ground).felt : ground,
      depth_m: building.onPiles ? 0 : building.foundation_depth_m,
      demand: demandOf(measures, building.sensitive ? limits.sensitive : limits.building),
    };
  }
}
