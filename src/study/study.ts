import { newMovement } from '../field/movement.js';
import type { BuildingLoad } from '../field/source.js';
import type { Surface } from '../field/tiles.js';
import { contourLevels } from '../field/contour-levels.js';
import { zoneOfInfluence } from '../field/contours.js';
import { sampleSurface } from '../field/grid.js';
import { DUG_KINDS } from '../sources/excavation/trench/inputs.js';
import type { WalledStage } from '../sources/excavation/walled-ground.js';
import { buildGround, type BuiltGround } from '../sources/ground.js';
import { compareMethods } from '../sources/excavation/methods/compare.js';
import type { Wall } from '../sources/excavation/types.js';
import type { Triage } from '../risk/actions.js';
import { describeBuilding } from '../risk/buildings/assess.js';
import { defaultsUsed } from '../risk/defaults.js';
import { describePipe } from '../risk/pipes/assess.js';
import type { Jurisdiction } from '../risk/rules/jurisdiction.js';
import type { BuildingDetail, PipeDetail } from '../risk/types.js';
import { inputError } from '../site/errors.js';
import { kindOf } from '../site/features.js';
import { rosterOf } from '../site/roster.js';
import type { LonLat, Site, SiteFeature } from '../site/types.js';
import { notModelled } from '../sources/kinds.js';
import { AssetIndex } from './asset-index.js';
import { causeAlone, summariseCauses } from './causes.js';
import { coverageGaps, leftOutNotes } from './coverage.js';
import { totalOf } from './excerpt.js';
import type { FindingsOptions } from './findings-options.js';
import { footprintsIn, outlinesBeside } from './footprints.js';
import { rulesOf } from './jurisdiction.js';
import { proposedPoints, storedPoints } from './monitoring/plan.js';
import type { MonitoringPoint, Setting } from './monitoring/types.js';
import { UNWATCHED, Watch } from './monitoring/watch.js';
import { withNearMisses, type SiteAsRead } from './near-misses.js';
import { contoursOf, multiPolygon } from './on-earth.js';
import { hasParent } from './parents.js';
import { assetsInReach, Screening, type Help } from './screening.js';
import { sectionAlong } from './section.js';
import { otherStageDangers, unmarkedWarnings } from './site-warnings.js';
import {
  assumedInputs,
  extremesOf,
  gatherWarnings,
  stagePhrases,
  summariseBuildings,
  summarisePipes,
} from './summary.js';
import { defaultCell, spanning, surfaceAfter, type SampledSurface } from './surfaces.js';
import type { Findings, PieceWorkings, PointMovement, Section, Summary, WallDetail } from './types.js';
import { undergroundOf } from './underground.js';
import { unreadGaps } from './unread.js';
import { ruleLinesOf } from './verdict/rule-lines.js';
import { withVerdict } from './verdict/verdict.js';
import { wallDetail, wallResult } from './walls.js';

export type { Drawing, FindingsOptions } from './findings-options.js';

/** A site with its ground worked out, ready for questions. */
export class Study {
  /** @internal */
  readonly ground: BuiltGround;
  /** With what the importer would read of any input that is spelt otherwise. */
  readonly site: Site;
  /** @internal */
  readonly jurisdiction: Jurisdiction;
  /** @internal The buildings that the ground has asked about, by box. */
  readonly footprints = new Map<string, BuildingLoad[]>();
  private readonly assets: { buildings: AssetIndex; pipes: AssetIndex };
  private readonly unread: Pick<SiteAsRead, 'warnings' | 'gaps'>;
  private readonly screening: Screening;
  private defaults?: Summary['defaults'];
  private lastSurface?: SampledSurface;
  private ownWatch?: Watch;
  /** A draft keeps the last that was worked out. */
  private lastWatch: Watch;

  /** With the study of the site before an edit, only what the edit reaches is worked out again. */
  constructor(given: Site, previous?: Study) {
    const { site, warnings, gaps } = withNearMisses(given, rosterOf(given.features, previous?.ground.roster));
    this.site = site;
    const buildings =
      previous?.assets.buildings.after(site.features) ?? AssetIndex.of('building', site.features);
    this.assets = {
      buildings,
      pipes: previous?.assets.pipes.after(site.features) ?? AssetIndex.of('pipe', site.features),
    };
    this.screening = previous?.screening ?? new Screening();
    this.lastSurface = previous?.lastSurface;
    this.lastWatch = previous?.lastWatch ?? UNWATCHED;
    if (buildings === previous?.assets.buildings && this.assets.pipes === previous.assets.pipes)
      this.defaults = previous.defaults;
    const { footprints } = this;
    this.ground = buildGround(site, {
      previous: previous?.ground,
      buildingsChanged: buildings !== previous?.assets.buildings,
      footprintsIn: (box, plane) => {
        const found = footprintsIn(buildings, box, plane);
        footprints.set(box.join(), found);
        return found;
      },
    });
    const rules = rulesOf(site, this.ground);
    this.jurisdiction = rules.jurisdiction;
    this.unread = { warnings, gaps: [...gaps, ...rules.gaps] };
  }

  findings(options: FindingsOptions = {}): Findings {
    const { site, ground } = this;
    const position = this.stagePosition(options.stage);
    const stage = ground.stages[position];
    const { cause, drawing } = options;
    const sampled = (last?: SampledSurface): SampledSurface =>
      surfaceAfter(last, ground, position, options.cell_m ?? defaultCell(ground, last, options));
    const surface = drawing?.surface ?? (this.lastSurface = sampled(this.lastSurface)).surface;
    const walls = stage.walls.map((wall) => wallResult(wall, stage, site, ground));
    const steady = options.steady_scale && position < ground.stages.length - 1;
    const surfaceAt = (at: number): Surface =>
      cause === undefined
        ? sampleSurface(ground, at, surface.cell_m)
        : sampleSurface(causeAlone(ground, at, cause), 0, surface.cell_m);
    const shown = cause === undefined ? surface : surfaceAt(position);
    const scaled = steady ? spanning(shown, surfaceAt(ground.stages.length - 1)) : shown;
    const extremes = extremesOf(surface, stage);
    const levels = contourLevels(scaled.min_mm, scaled.max_mm, site.settlemap?.units);
    const contours = drawing?.contours ?? contoursOf(shown, levels, ground.plane);
    const zone = drawing?.zone ?? multiPolygon(options.draft ? [] : zoneOfInfluence(surface), ground.plane);
    const causes = summariseCauses(ground, position, surface.cell_m, extremes);
    const { gaps, defaults } = this.reviewInputs(options.draft);
    const { buildings, pipes } = this.assetResults(options.draft);
    const watch = this.watch(options.draft);
    const facts = {
      name: site.settlemap?.name ?? null,
      ...(watch.summary && { monitoring: watch.summary }),
      excavations: DUG_KINDS.flatMap((kind) => ground.roster.byKind.get(kind) ?? []).length,
      stages: ground.stages.map(({ name }) => name),
      ...stagePhrases(ground.stages),
      methods: [...new Set(stage.workings.map(({ method }) => method))],
      troughs: [...new Set(walls.map((wall) => wall.trough))],
      ...extremes,
      causes,
      buildings: summariseBuildings(site, buildings, totalOf(site, this.assets.buildings)),
      pipes: summarisePipes(site, pipes, totalOf(site, this.assets.pipes)),
      warnings: gatherWarnings(
        [
          ...ground.warnings,
          ...this.unread.warnings,
          ...otherStageDangers(ground, stage),
          ...unmarkedWarnings(ground.roster),
          ...leftOutNotes(site),
        ],
        stage.workings,
        walls,
      ),
      assumed: assumedInputs(stage.workings),
      gaps: [...gaps, ...(watch.monitoring?.gaps ?? [])],
      defaults,
      not_modelled: notModelled(ground.parts),
    };
    return {
      stage: position,
      summary: withVerdict(facts, { walls, buildings, pipes }, this.jurisdiction),
      ...(!options.draft &&
        this.jurisdiction.rulebook.added.length > 0 && {
          rule_lines: ruleLinesOf(ground, this.jurisdiction),
        }),
      ...(watch.monitoring && { monitoring: watch.monitoring }),
      walls,
      buildings,
      pipes,
      surface: scaled,
      contours,
      pits: multiPolygon(ground.pits, ground.plane),
      zone,
      stage_causes: ground.stages.map((each) => each.cause),
      ...(cause !== undefined && { cause }),
      ...undergroundOf(ground, position, {
        surface: scaled,
        units: site.settlemap?.units ?? 'metric',
        draft: !!options.draft,
      }),
    };
  }

  /** @internal What the buildings and pipes may lack. It is quick to ask again. */
  reviewInputs(draft = false): Pick<Summary, 'gaps' | 'defaults'> {
    const { site, assets, ground } = this;
    this.defaults ??= defaultsUsed(site.features);
    return {
      gaps: [...this.unread.gaps, ...unreadGaps(site), ...coverageGaps(site, assets, ground, draft)],
      defaults: this.defaults,
    };
  }

  /** The buildings and pipes that move, without the cost of a grid. */
  assetResults(draft = false): Pick<Findings, 'buildings' | 'pipes'> {
    const { buildings, pipes } = this.setting(draft);
    return this.watch(draft).raise(this.site, { buildings, pipes });
  }

  /** Points on each building and pipe that needs monitoring or an engineer, with their estimates and trigger levels. */
  proposePoints(): MonitoringPoint[] {
    return proposedPoints(this.setting());
  }

  /** The site's own monitoring points. If it has none, the proposed ones. */
  monitoringPlan(): MonitoringPoint[] {
    return this.ground.roster.byKind.has('monitor') ? storedPoints(this.setting()) : this.proposePoints();
  }

  /** @internal In the order in which they will be. */
  buildingsToAssess(): [position: number, feature: SiteFeature, hasParent: boolean][] {
    const { buildings } = this.assets;
    return Array.from(this.buildingsInReach(), ([position, feature]) => [
      position,
      feature,
      hasParent(feature, buildings, this.ground.plane),
    ]);
  }

  /** @internal `help` may have a building's exact result ready, from elsewhere. */
  takeHelp(help: Help): void {
    this.screening.helped.set(this.ground, help);
  }

  buildingsInReach(): Map<number, SiteFeature> {
    return this.inReach(this.assets.buildings);
  }

  pipesInReach(): Map<number, SiteFeature> {
    return this.inReach(this.assets.pipes);
  }

  wall(id: string, stage?: number): WallDetail {
    return wallDetail(this.findWall(id, stage), this.stage(stage), this.site, this.ground);
  }

  /** How each piece of the works, whatever its cause, came by its movement. */
  workings(stage?: number): PieceWorkings[] {
    return this.stage(stage).workings.map(({ id, feature, name, method, inputs, warnings, steps }) => ({
      id,
      feature,
      name,
      method,
      inputs,
      warnings,
      steps: steps(),
    }));
  }

  /** Every method that a wall's inputs allow, side by side. */
  methods(id: string, stage?: number): ReturnType<typeof compareMethods> {
    return compareMethods(this.findWall(id, stage).setting);
  }

  building(index: number): BuildingDetail {
    const { ground, assets, jurisdiction } = this;
    const feature = this.featureOf('building', index);
    const detail = describeBuilding(feature, ground, {
      jurisdiction,
      hasParent: hasParent(feature, assets.buildings, ground.plane),
      others: outlinesBeside(feature, assets.buildings, ground.plane),
    });
    return this.watch().inPlace(detail, index, this.ranked('buildings').get(index));
  }

  pipe(index: number): PipeDetail {
    const { site, ground } = this;
    const detail = describePipe(
      index,
      this.pipesInReach().set(index, this.featureOf('pipe', index)),
      ground,
      site.settlemap?.pipe_limits,
      this.jurisdiction,
    );
    return this.watch().inPlace(detail, index, this.ranked('pipes').get(index));
  }

  section(line: LonLat[], stage?: number): Section {
    return sectionAlong(line, this.ground, this.stage(stage), this.assets, this.assetResults());
  }

  /** Null inside a pit. `depth_m` is below the surface. */
  sample(point: LonLat, stage?: number, depth_m = 0): PointMovement | null {
    const movement = newMovement();
    if (!this.stage(stage).field.sample(...this.ground.plane.project(point), movement, depth_m)) return null;
    return {
      settlement_mm: movement.settlement - movement.heave,
      east_mm: movement.east,
      north_mm: movement.north,
    };
  }

  private setting(draft = false): Setting {
    const { site, ground, jurisdiction, assets, screening } = this;
    const buildings = screening.buildings(this, assets.buildings, draft);
    const pipes = screening.pipes(this, assets.pipes, draft);
    return { site, ground, jurisdiction, assets, buildings, pipes };
  }

  private ranked(kind: 'buildings' | 'pipes'): Map<number, Triage> {
    return this.watch().summary
      ? this.assetResults()[kind]
      : this.screening[kind](this, this.assets[kind], false);
  }

  /** @internal */
  watch(draft = false): Watch {
    const { byKind } = this.ground.roster;
    if (!byKind.has('reading') && !byKind.has('monitor')) return (this.lastWatch = UNWATCHED);
    return draft ? this.lastWatch : (this.lastWatch = this.ownWatch ??= new Watch(this.setting()));
  }

  private stagePosition(position?: number): number {
    const last = this.ground.stages.length - 1;
    return Math.max(0, Math.min(last, Math.floor(position ?? last)));
  }

  private stage(position?: number): WalledStage {
    return this.ground.stages[this.stagePosition(position)];
  }

  private findWall(id: string, stage?: number): Wall {
    const wall = this.stage(stage).walls.find((each) => each.id === id);
    if (!wall)
      throw inputError(
        'no-such-wall',
        `The site has no wall "${id}". Take the id from the walls of its findings.`,
      );
    return wall;
  }

  private featureOf(kind: string, index: number): SiteFeature {
    const feature = this.site.features[index];
    if (!feature || kindOf(feature) !== kind)
      throw inputError('wrong-kind', `Feature ${index} of the site is not a ${kind}.`);
    return feature;
  }

  private inReach(index: AssetIndex): Map<number, SiteFeature> {
    return new Map(
      [...assetsInReach(index, this.ground, this.jurisdiction).keys()].map((position) => [
        position,
        this.site.features[position],
      ]),
    );
  }
}
