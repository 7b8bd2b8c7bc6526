import type { Position } from 'geojson';
import { distance, type Box, type Point } from '../../geo/shapes.js';
import type { ActionMark } from '../scales/actions.js';
import { textWidth } from '../text.js';
import type { MapLayer } from './display.js';
import { placesAlong, placesBeside, placesInside, touches, type Place, type Projection } from './places.js';
import { boxAt, Room } from './room.js';
import type { Entry, Paint } from './shapes.js';

/** Words that want a place: along `line`, inside `outline`, or else beside `at`. A leader points to `at` too. */
export interface Label {
  /** It may have several rows. */
  text: string;
  /** Less, for an outline that is too small. */
  brief?: string;
  line?: Position[];
  outline?: Position[][];
  at?: Position;
}

/** Labels of one kind and one look. Sizes are in pixels. */
export interface LabelGroup extends Entry {
  layer: MapLayer;
  labels: Label[];
  size: number;
  colour: Paint;
  halo: Paint;
  isLight?: boolean;
  /** Between the repeats along a line. */
  spacing?: number;
  /** The width of what stands at `at`, unless that is a mark. */
  clearance?: number;
  /** For names in a list of dots: only to the right or the left of `at`, and on a leader if need be. */
  isAside?: boolean;
  /** Polygons that its labels must keep off, and ones that they keep off where they can. */
  offLimits?: Position[][][];
  shunned?: Position[][][];
  /** What they would hide. They cover these only if nothing else is left. */
  neighbours?: Position[][][];
}

/** A screen or a page to set words on. */
export interface Sheet extends Projection {
  /** Nothing is set outside these bounds, or on what is reserved. */
  bounds?: Box;
  reserved?: Box[];
  /** Shares of the full sizes. */
  markScale: number;
  typeScale: number;
  /** The lengths of leader to try, where there is no room close by. */
  leaders?: number[];
  mostTags?: number;
  /** Leaves out a mark that would touch a graver one. */
  thinsMarks?: boolean;
}

export type PlacedLabel = Place & { text: string; size: number };
type Taggable = { at: Position; tag: string; priority: number; mark: Pick<ActionMark, 'size'> };
type PlacedMark<Mark> = { item: Mark; spot: Point; size: number; tag?: PlacedLabel };

export interface Placement<Mark> {
  /** Those that are drawn, in the order given, each with its tag if that found room. */
  marks: PlacedMark<Mark>[];
  /** For each group. */
  labels: PlacedLabel[][];
}

export const TAG = { size: 10.5, firstSize: 13, padding: [3, 1.5] as Point };
/** In ems. */
export const LINE_HEIGHT = 1.25;
/** Labels are semi-bold, and a viewer's own font may be wider still. */
const BOLD_WIDTH = 1.1;
/** So many keep their tags even in a crowd of marks, where there is no clear place. */
const ALWAYS_TAGGED = 2;
const WIDEST_MARK_PX = 18;
/** Labels on neighbouring lines would otherwise run together into one figure. */
const MARGINS_PX = { tag: 0.5, label: 1, onLine: 2.5 };

function first(places: Iterable<Place>, isTaken: (place: Place) => boolean): Place | undefined {
  for (const place of places) if (isTaken(place)) return place;
  return undefined;
}

function placeMarks<Mark extends Taggable>(marks: Mark[], room: Room, sheet: Sheet): PlacedMark<Mark>[] {
  const { leaders = [], mostTags = Infinity } = sheet;
  const drawn: PlacedMark<Mark>[] = [];
  for (const item of marks) {
    const [spot, size] = [sheet.project(item.at), item.mark.size * sheet.markScale];
    if (!room.holds(boxAt(spot, 0))) continue;
    if (sheet.thinsMarks && drawn.length >= ALWAYS_TAGGED && room.marks.meets(boxAt(spot, size))) continue;
    if (drawn.length < mostTags) room.marks.add(boxAt(spot, size));
    drawn.push({ item, spot, size });
  }
  drawn.slice(0, mostTags).forEach((mark, n) => {
    const { at, tag: text, priority } = mark.item;
    const size = (priority === 1 ? TAG.firstSize : TAG.size) * sheet.typeScale;
    const plate = { width: textWidth(text, size) + 2 * TAG.padding[0], height: size + 2 * TAG.padding[1] };
    const tagAt = (lengths: number[], mayCoverMarks: boolean): Place | undefined =>
      first(placesBeside(at, mark.spot, mark.size, plate, lengths), (each) =>
        room.claim(each, MARGINS_PX.tag, mayCoverMarks),
      );
    const place = tagAt([0, ...leaders], false) ?? (n < ALWAYS_TAGGED ? tagAt([0], true) : undefined);
    mark.tag = place && { ...place, text, size };
  });
  return drawn;
}

function placeGroup(group: LabelGroup, room: Room, sheet: Sheet): PlacedLabel[] {
  const { spacing = Infinity, clearance = 8, offLimits = [], shunned, neighbours, isAside } = group;
  const size = group.size * sheet.typeScale;
  const placed: PlacedLabel[] = [];
  const repeats = new Map<string, Point[]>();
  const plateOf = (text: string, rows = text.split('\n')): Pick<Place, 'width' | 'height'> => ({
    width: BOLD_WIDTH * Math.max(...rows.map((row) => textWidth(row, size))),
    height: rows.length * size * LINE_HEIGHT,
  });
  const clear = neighbours ? [...offLimits, ...neighbours] : offLimits;
  const strictFirst = [
    ...(shunned ? [[...clear, ...shunned]] : []),
    ...(neighbours ? [clear] : []),
    offLimits,
  ];
  /** Sets the text at the first of the places that is free, and is not near any of its `twins`. */
  const set = (text: string, places: Iterable<Place>, keptOff: Position[][][], twins?: Point[]): boolean => {
    const isTaken = (place: Place): boolean =>
      room.holds(boxAt(place.centre, 0)) &&
      !twins?.some((twin) => distance(twin, place.centre) < spacing / 3) &&
      !touches(place, keptOff, sheet) &&
      room.claim(place, twins ? MARGINS_PX.onLine : MARGINS_PX.label);
    const place = first(places, isTaken);
    if (!place) return false;
    placed.push({ ...place, text, size });
    twins?.push(place.centre);
    return true;
  };

  for (const { text, brief, line = [], outline, at } of group.labels) {
    const twins = repeats.get(text) ?? [];
    repeats.set(text, twins);
    for (const keptOff of strictFirst) {
      for (const places of placesAlong(line, plateOf(text), spacing, sheet))
        set(text, places, keptOff, twins);
      if (twins.length > 0) break;
    }
    const spot = at && sheet.project(at);
    if (!spot || twins.length > 0 || !room.holds(boxAt(spot, 0))) continue;
    const width = Math.max(clearance, room.marks.meets(boxAt(spot, WIDEST_MARK_PX)) ? WIDEST_MARK_PX : 0);
    const beside = (leaders: number[] = []): boolean =>
      strictFirst.some((keptOff, tier) => {
        // On ground that it should shun, the farther from the pit the less it hides.
        const lengths = neighbours && tier > 0 ? leaders.toReversed() : leaders;
        return set(text, placesBeside(at, spot, width, plateOf(text), lengths, isAside), keptOff);
      });
    const inside = (words?: string): boolean =>
      !!outline && !!words && set(words, placesInside(outline, at, plateOf(words), sheet), offLimits);
    if (line.length === 0 && !outline) beside([0, ...((isAside && sheet.leaders) || [])]);
    else if (!inside(text) && !inside(text.replace('\n', ', ')) && !beside(sheet.leaders)) inside(brief);
  }
  return placed;
}

/** Finds room for the marks' tags, and then for each group's labels, so that none covers another. Earlier ones choose first. */
export function placeLabels<Mark extends Taggable>(
  marks: Mark[],
  groups: LabelGroup[],
  sheet: Sheet,
): Placement<Mark> {
  const room = new Room(sheet.bounds, sheet.reserved);
  const placed = placeMarks(marks, room, sheet);
  return { marks: placed, labels: groups.map((group) => placeGroup(group, room, sheet)) };
}
