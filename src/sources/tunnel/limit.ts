import type { Limiting } from '../../field/limiting.js';
import { nearestOnLine } from '../../geo/shapes.js';
import type { Drive } from './drive.js';
import { VOLUME_LOSS } from './inputs.js';

/** Stands in for an estimate of zero, which could not be raised in proportion. */
const SLIGHT_LOSS_PERCENT = 0.05;
/** A face that loses this much ground has collapsed. */
const CEILING_LOSS_PERCENT = 10;

export const limiting: Limiting<Drive> = {
  input: VOLUME_LOSS,
  words: {
    unit: '%',
    piece: 'tunnel',
    figure: 'volume loss',
    short: 'volume loss',
    label: 'Volume loss',
    may: 'Its volume loss may be up to',
    note: "A tunnel's limit is for each bore, with its trough's width as it is.",
  },
  leversOf: (drives) =>
    drives
      .flatMap(({ tunnels }) => tunnels)
      .map(({ workings: { id, feature, name }, volume_loss_percent, bores }) => {
        const lines = bores.flat().map((line) => line.map(({ point }) => point));
        return {
          feature,
          name,
          ids: [id],
          estimate: volume_loss_percent,
          start: volume_loss_percent || SLIGHT_LOSS_PERCENT,
          ceiling: Math.max(CEILING_LOSS_PERCENT, volume_loss_percent),
          base: 1,
          distanceTo: (point) => Math.min(...lines.map((line) => nearestOnLine(point, line).distance)),
        };
      }),
};
