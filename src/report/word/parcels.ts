import Flatbush from 'flatbush';
import { remainderOf } from '../../geo/outline.js';
import type { LocalPlane } from '../../geo/plane.js';
import { boxOf, polygonsOf, positionsOf, signedArea, type Polygon } from '../../geo/shapes.js';

import { addressOf } from '../../presentation/address.js';
import { ownerOf, type Owner } from '../../site/owners.js';
import type { Properties, SiteFeature } from '../../site/types.js';
import { grouped } from '../document/parts.js';

/** Footprints and parcels are surveyed apart, so an overlap under both of these is a sliver across a boundary. */
const LEAST_SHARE = { ofBuilding: 0.2, ofParcel: 0.5 };

export interface Addressee {
  owner?: Owner;
  /** The columns that give the building's address: its own, or else its parcel's. */
  place: Properties;
}

const areaOf = (polygons: Polygon[]): number =>
  polygons
    .flatMap((rings) => rings.map((ring, i) => Math.abs(signedArea(ring)) * (i > 0 ? -1 : 1)))
    .reduce((a, b) => a + b, 0);

/** Finds who owns a building: by its own columns, or else by the parcels that it stands on. */
export class OwnerRegister {
  private readonly parcels: SiteFeature[];
  private readonly index?: Flatbush;

  constructor(
    parcels: readonly SiteFeature[],
    private readonly plane: LocalPlane,
    private readonly column?: string,
  ) {
    this.parcels = parcels.filter(({ geometry }) => polygonsOf(geometry).flat(2).length > 0);
    if (this.parcels.length === 0) return;
    this.index = new Flatbush(this.parcels.length);
    for (const { geometry } of this.parcels) this.index.add(...boxOf(positionsOf(geometry)));
    this.index.finish();
  }

  /** One for each owner, and one with no owner for a building or a parcel of it that names none. */
  addresseesOf(building: SiteFeature): Addressee[] {
    const own = { owner: ownerOf(building.properties, this.column), place: building.properties };
    const under = this.parcelsUnder(building).map(({ properties }) => ({
      owner: ownerOf(properties, this.column),
      place: properties,
    }));
    const addressed = (...choices: Addressee[]): Properties =>
      (choices.find(({ place }) => addressOf(place)) ?? own).place;
    if (own.owner || under.length === 0) return [{ ...own, place: addressed(own, ...under) }];
    const distinct = grouped(under, ({ owner }) => JSON.stringify(owner ?? null)).map(([first]) => first);
    // Where one outline covers a terrace, each parcel knows its own door.
    return distinct.map((parcel) => ({
      ...parcel,
      place: distinct.length > 1 ? addressed(parcel, own) : addressed(own, parcel),
    }));
  }

  /** The one that holds most of it comes first. */
  private parcelsUnder({ geometry }: SiteFeature): SiteFeature[] {
    const positions = positionsOf(geometry);
    if (!this.index || positions.length === 0) return [];
    const footprint = this.flat(geometry);
    const whole = areaOf(footprint);
    const shares = this.index.search(...boxOf(positions)).map((position) => {
      const parcel = this.parcels[position];
      const land = this.flat(parcel.geometry);
      const shared = whole - areaOf(footprint.flatMap((part) => remainderOf(part, land)));
      const counts = shared >= Math.min(LEAST_SHARE.ofBuilding * whole, LEAST_SHARE.ofParcel * areaOf(land));
      return { parcel, shared, position, counts: shared > 0 && counts };
    });
    return shares
      .filter(({ counts }) => counts)
      .sort((a, b) => b.shared - a.shared || a.position - b.position)
      .map(({ parcel }) => parcel);
  }

  private flat(geometry: SiteFeature['geometry']): Polygon[] {
    return polygonsOf(geometry)
      .filter(([outer = []]) => outer.length > 3)
      .map((rings) =>
        rings.filter((ring) => ring.length > 3).map((ring) => ring.slice(0, -1).map(this.plane.project)),
      );
  }
}
