import type { BuildContext, Built, Source } from '../../field/source.js';
import { within } from '../../site/errors.js';
import { labelOf } from '../../site/features.js';
import { Dig } from '../excavation/dig.js';
import { INSTALLATION, installationForm } from './inputs.js';
import { METHOD, readInstalledWall } from './wall.js';
import { Walling } from './walling.js';

interface BuiltWalling extends Built {
  parts: Walling[];
}

function build({ site, earlier }: BuildContext, previous?: BuiltWalling): BuiltWalling {
  const known = new Map(previous?.parts.map((part) => [part.dig, part]));
  const parts = earlier
    .filter((part) => part instanceof Dig)
    .flatMap((dig) => {
      const kept = known.get(dig);
      if (kept) return kept;
      const walls = dig.stageAt(0).walls.map((wall) => {
        if (wall.setting.properties[INSTALLATION.key] == null) return null;
        const place = { feature: wall.feature, label: labelOf(site.features[wall.feature], wall.feature) };
        return within(place, () => readInstalledWall(wall));
      });
      return walls.some(Boolean) ? new Walling(dig, walls) : [];
    });
  return { parts, stages: parts.length > 0 ? ['Walls built'] : [] };
}

export const installation: Source<BuiltWalling> = {
  cause: 'installation',
  label: 'Building the walls',
  phase: 0,
  addedInputs: { kind: 'excavation', form: installationForm, fields: [] },
  methods: [
    {
      name: METHOD,
      label: 'Wall installation',
      description:
        "Digging the piles or panels moves the ground by a share of the wall's depth, fading in a straight line (CIRIA C580, for stiff clay).",
      mark: 'unchecked',
    },
  ],
  absent: 'Movement while the walls are installed',
  build,
  doubts: { peak: ['Movement from building the walls', 2], width: ['Its reach', 1.25] },
};
