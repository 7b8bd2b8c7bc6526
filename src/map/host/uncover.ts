import { grown, overlaps, type Box, type Point } from '../../geo/shapes.js';

/** Room for a mark and its tag. */
export const MARK_ROOM_PX = 26;

const areaOf = ([left, top, right, bottom]: Box): number =>
  Math.max(0, right - left) * Math.max(0, bottom - top);

/** The box cut back, on whichever side loses least, until no card lies over it. */
export function freePart(box: Box, cards: Box[]): Box {
  return cards
    .toSorted((a, b) => areaOf(b) - areaOf(a))
    .reduce((free, card) => {
      if (!overlaps(free, card)) return free;
      const cuts = [0, 1, 2, 3].map((side) => free.with(side, card[(side + 2) % 4]) as Box);
      return cuts.sort((a, b) => areaOf(b) - areaOf(a))[0];
    }, box);
}

export function isInSight([x, y]: Point, [left, top, right, bottom]: Box, cards: Box[]): boolean {
  const room = grown([x, y, x, y], MARK_ROOM_PX);
  return x > left && x < right && y > top && y < bottom && !cards.some((card) => overlaps(card, room));
}
