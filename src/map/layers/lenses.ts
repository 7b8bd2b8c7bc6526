import type { Styling } from '../../presentation/drawing/styling.js';
import { buildingScale, chanceScale } from '../../presentation/scales/buildings.js';
import { changeScale } from '../../presentation/scales/changes.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { pipeScale } from '../../presentation/scales/pipes.js';
import { swatch, type Look } from '../../presentation/scales/scale.js';
import type { compareScenario } from '../../study/compare.js';
import type { Findings } from '../../study/types.js';
import type { Uncertainty } from '../../study/uncertainty/types.js';

/** What buildings and pipes show: their own result, or the answer of an analysis. */
export type Lens = 'result' | 'chance' | 'low' | 'high' | 'change';

type AssetColourings = Pick<Styling, 'buildings' | 'pipes'>;

/** One that stands in a pit takes the pit's colour. */
export function plainBuildings(look: Look): Pick<Styling, 'buildings'> {
  const legend = buildingScale('action', look);
  const { outOfReach, pit } = PALETTES[look.theme];
  const [plain, dug] = [outOfReach, pit].map((colour) => swatch('Building', colour));
  return {
    buildings: { legend, of: ({ result }) => (result.status === 'inside-pit' ? dug : plain) },
  };
}

export function byChange(
  { name, buildings, pipes }: ReturnType<typeof compareScenario>,
  look: Look,
): AssetColourings {
  const scale = changeScale(look);
  const legend = { ...scale, title: `Against ${name}` };
  return {
    buildings: { legend, of: ({ index }) => scale.of(buildings.get(index)?.change ?? 'same') },
    pipes: { legend, of: ({ index }) => scale.of(pipes.get(index)?.change ?? 'same') },
  };
}

export function byChance({ buildings, pipes }: Uncertainty, look: Look): AssetColourings {
  const legend = chanceScale(look);
  return {
    buildings: {
      legend,
      of: ({ index, result }) =>
        legend.of(buildings.get(index)?.chance ?? (result.damage_category === null ? null : 0)),
    },
    pipes: {
      legend,
      of: ({ index, utilisation }) =>
        legend.of(utilisation === null ? null : (pipes.get(index)?.chance ?? 0)),
    },
  };
}

export function byCase(
  end: 'low' | 'high',
  { buildings, pipes }: Uncertainty,
  best: Findings,
  look: Look,
): AssetColourings {
  const [damage, risk] = [buildingScale('damage_category', look), pipeScale(look)];
  return {
    buildings: {
      legend: { ...damage, title: `${damage.title}, ${end} case` },
      of({ index, result }) {
        const category = buildings.get(index)?.damage_category[end] ?? result.damage_category;
        return damage.of({ ...result, damage_category: category as typeof result.damage_category });
      },
    },
    pipes: {
      legend: { ...risk, title: `${risk.title}, ${end} case` },
      // Only a pipe's worst spot has a range, so its other stretches change in proportion.
      of({ index, utilisation }) {
        const [atEnd, atBest] = [pipes.get(index)?.utilisation[end], best.pipes.get(index)?.utilisation];
        return risk.of(utilisation && atEnd && atBest ? (utilisation * atEnd) / atBest : utilisation);
      },
    },
  };
}
