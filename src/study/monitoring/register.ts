import type { Position } from 'geojson';
import type { LocalPlane } from '../../geo/plane.js';
import { distance, type Point } from '../../geo/shapes.js';
import { listIn } from '../../site/lists.js';

/** With no name to go by, readings this close together are of one mark. */
const SAME_PLACE_M = 0.1;
/** A mark is seldom fixed exactly where the plan put it. */
const PLANNED_M = { unnamed: 1, named: 25 };
/** Weekly files may give a named mark's place a little differently each time. */
const SAME_NAME_M = { surely: 1, mostly: 5 };
const CELL_M = 2;

/** One mark on the ground, and whatever has been read of it. */
export interface Mark<Entry> {
  name: string | null;
  position: Position;
  point: Point;
  isPlanned: boolean;
  entries: Entry[];
}

/** Tells which readings are of the same mark: by name first, and then by place. */
export class Register<Entry extends { date: string | null }> {
  readonly marks: Mark<Entry>[] = [];
  private readonly byName = new Map<string, Mark<Entry>[]>();
  private readonly byCell = new Map<string, Mark<Entry>[]>();
  /** By longitude. Nearly every reading repeats a name and a place that have been seen. */
  private readonly seen = new Map<number, { latitude: number; name: string | null; mark: Mark<Entry> }[]>();

  constructor(private readonly plane: LocalPlane) {}

  add(name: string | null, position: Position, isPlanned: boolean): Mark<Entry> {
    const mark = { name, position, point: this.plane.project(position), isPlanned, entries: [] };
    this.marks.push(mark);
    if (name !== null) listIn(this.byName, keyOf(name)).push(mark);
    listIn(this.byCell, mark.point.map((each) => Math.floor(each / CELL_M)).join()).push(mark);
    return mark;
  }

  /** The only mark of that name. */
  named(name: string): Mark<Entry> | undefined {
    const marks = this.byName.get(keyOf(name));
    return marks?.length === 1 ? marks[0] : undefined;
  }

  /** The mark that a reading is of, which is added if it is new. */
  markFor(name: string | null, position: Position, date: string | null): Mark<Entry> {
    const seen = listIn(this.seen, position[0]);
    for (const each of seen) if (each.latitude === position[1] && each.name === name) return each.mark;
    const mark = this.search(name, this.plane.project(position), date) ?? this.add(name, position, false);
    seen.push({ latitude: position[1], name, mark });
    return mark;
  }

  private search(name: string | null, point: Point, date: string | null): Mark<Entry> | undefined {
    const gapTo = (mark: Mark<Entry>): number => distance(mark.point, point);
    const nearest = (marks: Mark<Entry>[]): Mark<Entry> | undefined =>
      marks.sort((a, b) => gapTo(a) - gapTo(b))[0];
    // Two readings of one day that differ in name or in place are of two marks.
    const isFree = ({ entries }: Mark<Entry>): boolean => entries.every((entry) => entry.date !== date);
    const namesake = nearest(
      (name === null ? [] : (this.byName.get(keyOf(name)) ?? [])).filter((mark) =>
        mark.isPlanned
          ? gapTo(mark) <= PLANNED_M.named
          : gapTo(mark) <= SAME_NAME_M.surely || (gapTo(mark) <= SAME_NAME_M.mostly && isFree(mark)),
      ),
    );
    if (namesake) return namesake;
    const [column, row] = point.map((each) => Math.floor(each / CELL_M));
    const around = [-1, 0, 1].flatMap((east) =>
      [-1, 0, 1].flatMap((north) => this.byCell.get(`${column + east},${row + north}`) ?? []),
    );
    return nearest(
      around.filter((mark) =>
        gapTo(mark) <= SAME_PLACE_M
          ? name === null || mark.name === null || isFree(mark)
          : name === null && mark.isPlanned && gapTo(mark) <= PLANNED_M.unnamed && isFree(mark),
      ),
    );
  }
}

/** "BM-07", "bm 7" and "BM7" are one name. */
const keyOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/(?<=\p{L})[\s_-]*0*(?=\d)/gu, '')
    .trim();
