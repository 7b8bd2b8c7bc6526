import { startOf, withParts, type Ground, type Stage } from '../../field/ground.js';
import { Dig } from './dig.js';
import type { AdjustWall, DigStage } from './types.js';

export interface WalledStage extends Stage, DigStage {}

/** The whole ground with its walls to hand, for the questions that are about walls. */
export interface WalledGround extends Ground {
  stages: WalledStage[];
  /** The same ground with its walls adjusted, and every other cause as it was. */
  adjusted: (adjust: AdjustWall) => WalledGround;
}

export function withWalls(ground: Ground): WalledGround {
  const digs = ground.parts.filter((part) => part instanceof Dig);
  const start = startOf(ground.timeline, 'excavation');
  const stages = ground.stages.map((stage, position) =>
    Object.assign(stage, {
      walls: digs.flatMap((dig) => dig.stageAt(position - start).walls),
      heaves: digs.flatMap((dig) => dig.stageAt(position - start).heaves),
    }),
  );
  const adjusted = (adjust: AdjustWall): WalledGround => {
    const parts = ground.parts.map((part) =>
      part instanceof Dig
        ? part.adjusted((wall, own) => adjust(wall, start + own), stages.length - start)
        : part,
    );
    return withWalls(withParts(ground, parts));
  };
  return { ...ground, stages, adjusted };
}
