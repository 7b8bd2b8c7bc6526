import { CompositeLayer, type Layer, type MapViewState, type UpdateParameters } from '@deck.gl/core';
import { IconLayer, TextLayer } from '@deck.gl/layers';
import type { Position } from 'geojson';
import type { Point } from '../../geo/shapes.js';
import type { Drawing, DrawnMark } from '../../presentation/drawing/list.js';
import {
  LINE_HEIGHT,
  placeLabels,
  type LabelGroup,
  TAG,
  type PlacedLabel,
} from '../../presentation/drawing/placer.js';
import type { Scene } from '../../presentation/drawing/scene.js';
import { MARK_CASING } from '../../presentation/scales/actions.js';
import { rgbOf } from '../../presentation/scales/scale.js';
import { buildingHeight } from '../../risk/buildings/attributes.js';
import { sameItems } from '../../site/lists.js';
import type { SiteFeature } from '../../site/types.js';
import { markIcons } from './mark-atlas.js';
import { reliefOf } from './relief.js';
import { common, ON_TOP, type MapStyling } from './styling.js';

const FONT = '"Inter Variable", Inter, system-ui, sans-serif';
/** While the map moves, words are placed again this many times in each doubling of the scale. */
const STEPS_PER_ZOOM = 4;
/** Seen from afar, marks shrink to this share, so that they leave the fills in sight. */
const SHRUNK = { least: 0.65, fromMetresPerPixel: 0.38 };
/** From further off, a block's marks would be one blot, so its gravest stands for it. */
const BLOT_METRES_PER_PIXEL = 4;
/** In 3D, words stand this far over the ground, or its slope would cut their feet. */
const RAISED_PX = 4;

/** A tag is smaller than a fingertip. */
const TAG_SLACK_PX = 2;

type Place3d = [number, number, number];
type Standing = Omit<DrawnMark, 'at'> & { at: Position };
type Tag = PlacedLabel & Pick<DrawnMark, 'mark' | 'feature'>;

interface LetteringProps {
  data: DrawnMark[];
  groups: LabelGroup[];
  scene: Scene | null;
  styling: MapStyling;
}

/** Draws the marks, and as many tags and labels as fit the view that it finds itself in. */
class LetteringLayer extends CompositeLayer<LetteringProps> {
  static override layerName = 'LetteringLayer';
  declare state: {
    step?: string;
    causes?: unknown[];
    markScale: number;
    marks: Standing[];
    tags: Tag[];
    labels: PlacedLabel[][];
  };

  override shouldUpdateState({ changeFlags }: UpdateParameters<this>): boolean {
    return changeFlags.propsOrDataChanged !== false || this.viewStep() !== this.state.step;
  }

  override updateState(): void {
    const { data, groups, scene, styling } = this.props;
    const { extruded, exaggeration } = styling.display;
    const { viewport } = this.context;
    // Panning moves a flat view's words all alike, so it changes nothing.
    const causes: unknown[] = [data, scene, extruded, exaggeration, ...this.view()];
    if (extruded) causes.push(viewport);
    for (const { id, labels } of groups) {
      causes.push(id);
      for (const { text, line, at } of labels) causes.push(text, line ?? at);
    }
    if (this.state.causes && sameItems(causes, this.state.causes)) return;

    const metresPerPixel = viewport.metersPerPixel;
    const markScale = Math.max(SHRUNK.least, Math.min(1, SHRUNK.fromMetresPerPixel / metresPerPixel));
    const relief = scene && exaggeration > 0 && reliefOf(scene.surface);
    const raised_m = extruded ? RAISED_PX * metresPerPixel : 0;
    const ground_m = (at: Position): number =>
      relief ? -(relief.settlementAt(at) * exaggeration) / 1000 : 0;
    const standing = data.map((mark): Standing => {
      const isOnRoof = extruded && mark.layer === 'buildings';
      return {
        ...mark,
        at: [...mark.at, isOnRoof ? buildingHeight(mark.feature.properties) : ground_m(mark.at)],
      };
    });
    const ownHeights = new Set(standing.map(({ at }) => at));
    const lifted = (at: Position): Position =>
      ownHeights.has(at) ? at : [at[0], at[1], ground_m(at) + raised_m];
    const { marks, labels } = placeLabels(standing, groups, {
      project: (at) => viewport.project(lifted(at)).slice(0, 2) as Point,
      metresPerPixel,
      isTilted: extruded,
      markScale,
      typeScale: 1,
      thinsMarks: metresPerPixel > BLOT_METRES_PER_PIXEL,
    });
    this.setState({
      step: this.viewStep(),
      causes,
      markScale,
      marks: marks.map(({ item }) => item).reverse(),
      tags: marks.flatMap(({ item: { mark, feature }, tag }) => (tag ? { ...tag, mark, feature } : [])),
      labels: labels.map((placed) => placed.map((label) => ({ ...label, at: lifted(label.at) }))),
    });
  }

  override renderLayers(): Layer[] {
    const { groups, styling } = this.props;
    const words = {
      getPosition: ({ at }: PlacedLabel) => at as Place3d,
      getText: ({ text }: PlacedLabel) => text,
      getPixelOffset: ({ offset }: PlacedLabel) => offset,
      getSize: ({ size }: PlacedLabel) => size,
      fontFamily: FONT,
    };
    const labels = groups.map(
      (group, n) =>
        new TextLayer<PlacedLabel>(this.getSubLayerProps({ id: group.id }), {
          ...words,
          opacity: common(styling, group).opacity * this.props.opacity,
          data: this.state.labels[n],
          getAngle: ({ angle }) => -angle,
          getColor: group.colour,
          lineHeight: LINE_HEIGHT,
          fontWeight: 600,
          characterSet: 'auto',
          fontSettings: { sdf: true, fontSize: 48, buffer: 10, radius: 14, smoothing: 0.22 },
          outlineWidth: 7,
          outlineColor: group.halo,
          parameters: styling.display.extruded ? { depthWriteEnabled: false } : ON_TOP,
        }),
    );
    const onTop = { opacity: (styling.faded ? 0.1 : 1) * this.props.opacity, parameters: ON_TOP };
    return [
      ...labels.filter((_, n) => groups[n].labels.length > 0),
      new IconLayer<Standing>(this.getSubLayerProps({ id: 'shapes' }), {
        ...onTop,
        ...markIcons(styling.look.theme),
        data: this.state.marks,
        getPosition: ({ at }) => at as Place3d,
        getIcon: ({ action }) => action,
        sizeScale: this.state.markScale,
      }),
      new TextLayer<Tag>(this.getSubLayerProps({ id: 'tags' }), {
        ...onTop,
        ...words,
        data: this.state.tags,
        getColor: ({ mark }) => rgbOf(mark.ink),
        fontWeight: 700,
        characterSet: 'BP0123456789',
        fontSettings: { fontSize: 32 },
        background: true,
        backgroundPadding: TAG.padding,
        backgroundBorderRadius: 4,
        getBackgroundColor: ({ mark }) => mark.rgb,
        getBorderColor: rgbOf(MARK_CASING.colour),
        getBorderWidth: 1,
      }),
    ];
  }

  taggedAt([x, y]: Point): SiteFeature | undefined {
    const { viewport } = this.context;
    return this.state.tags.find(({ at, offset, width, height }) => {
      const [left, top] = viewport.project(at);
      const [across, down] = [x - left - offset[0], y - top - offset[1]].map(Math.abs);
      return across <= width / 2 + TAG_SLACK_PX && down <= height / 2 + TAG_SLACK_PX;
    })?.feature;
  }

  private view(): [zoom: number, bearing: number, pitch: number] {
    const {
      zoom,
      bearing = 0,
      pitch = 0,
    } = this.context.viewport as Pick<MapViewState, 'zoom' | 'bearing' | 'pitch'>;
    return [zoom, bearing, pitch];
  }

  private viewStep(): string {
    const [zoom, bearing, pitch] = this.view();
    return [zoom * STEPS_PER_ZOOM, bearing / 10, pitch / 10].map(Math.round).join();
  }
}

/** The asset whose tag is drawn at a pixel. */
export function taggedAt(layers: Layer[], pixel: Point): SiteFeature | undefined {
  const lettering = layers.find((layer) => layer instanceof LetteringLayer);
  // It has no state until it has been drawn.
  return lettering?.state?.tags && lettering.taggedAt(pixel);
}

/** A drawing's marks, tags and labels. In 3D the marks stand on the roofs. */
export function letteringLayer({ marks, labels }: Drawing, scene: Scene | null, styling: MapStyling): Layer {
  return new LetteringLayer({ id: `${styling.id}-marks`, data: marks, groups: labels, scene, styling });
}
