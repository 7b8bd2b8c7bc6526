import type { Table } from '../geopackage.js';
import { DRAWING_ORDER, layerTitle } from '../layer-titles.js';
import {
  lineWidth,
  PLAIN_STYLE,
  type Marks,
  type RampStop,
  type RangeClass,
  type ValueClass,
} from '../styles.js';
import type { Output } from '../types.js';
import { colourOf, markSymbol, symbolOf, textSymbol, type Cim } from './symbols.js';

// A .lyrx, in the same model as its symbols. Every path in it is relative, so the folder can be moved.

/** Stands for no bound, which JSON cannot write. */
const BEYOND = 1e9;
const CONTOUR_INK = '#1e293b';

/** Our classes end below their bound, and Esri's at it. */
const justBelow = (bound: number): number =>
  bound === Infinity ? BEYOND : bound - Math.max(1e-13, 1e-9 * Math.abs(bound));

const fieldOf = ({ columns }: Table, key: string | undefined): string | undefined =>
  columns.find((column) => column.key === key)?.name;

function byValue<Class extends ValueClass>(
  field: string,
  classes: Class[],
  symbolFor: (each: Class) => Cim,
): Cim {
  const entries = classes.map((each) => ({
    type: 'CIMUniqueValueClass',
    label: each.label,
    patch: 'Default',
    symbol: symbolFor(each),
    values: [{ type: 'CIMUniqueValue', fieldValues: [String(each.value)] }],
    visible: true,
  }));
  return {
    type: 'CIMUniqueValueRenderer',
    fields: [field],
    groups: [{ type: 'CIMUniqueValueGroup', classes: entries }],
  };
}

function rendererOf(table: Table): Cim {
  const { name, kind, marks, style = PLAIN_STYLE } = table.layer;
  if (marks) return byValue(fieldOf(table, marks.field)!, marks.classes.toReversed(), markSymbol);
  const symbolFor = ({ colour }: { colour: string }): Cim => symbolOf(kind, colour, lineWidth(name) ?? 0.5);
  const { classes, otherwise } = style;
  const field = fieldOf(table, style.field);
  if (!field || classes.length === 0)
    return {
      type: 'CIMSimpleRenderer',
      label: otherwise.label,
      patch: 'Default',
      symbol: symbolFor(otherwise),
    };
  const rest = {
    useDefaultSymbol: true,
    defaultSymbol: symbolFor(otherwise),
    defaultLabel: otherwise.label,
    defaultSymbolPatch: 'Default',
  };
  if ('value' in classes[0]) return { ...byValue(field, classes as ValueClass[], symbolFor), ...rest };
  return {
    type: 'CIMClassBreaksRenderer',
    field,
    classBreakType: 'GraduatedColor',
    classificationMethod: 'Manual',
    minimumBreak: -BEYOND,
    showInAscendingOrder: true,
    breaks: (classes as RangeClass[]).map((each) => ({
      type: 'CIMClassBreak',
      label: each.label,
      patch: 'Default',
      symbol: symbolFor(each),
      upperBound: justBelow(each.below),
    })),
    ...rest,
  };
}

function labelClass(name: string, expression: string, symbol: Cim, placement: Record<string, unknown>): Cim {
  return {
    type: 'CIMLabelClass',
    name,
    expression,
    expressionEngine: 'Arcade',
    featuresToLabel: 'AllVisibleFeatures',
    maplexLabelPlacementProperties: { type: 'CIMMaplexLabelPlacementProperties', ...placement },
    textSymbol: symbol,
    visibility: true,
  };
}

function tagLabels(table: Table, { field, tag, classes }: Marks): Cim[] {
  const placement = {
    featureType: 'Point',
    pointPlacementMethod: 'AroundPoint',
    primaryOffset: 3,
    primaryOffsetUnit: 'Point',
  };
  return classes.toReversed().map(({ label, value, ink, colour }, i) => ({
    ...labelClass(label, `$feature.${fieldOf(table, tag)}`, textSymbol(ink, colour), placement),
    whereClause: `${fieldOf(table, field)} = '${String(value).replaceAll("'", "''")}'`,
    priority: i + 1,
  }));
}

function labelsOf(table: Table): Cim[] {
  if (table.layer.marks) return tagLabels(table, table.layer.marks);
  const level = table.layer.name === 'contours' && fieldOf(table, 'settlement_mm');
  if (!level) return [];
  const text = `IIf($feature.${level} < 0, Abs($feature.${level}) + ' mm heave', $feature.${level} + ' mm')`;
  const placement = {
    featureType: 'Line',
    lineFeatureType: 'Contour',
    linePlacementMethod: 'CenteredStraightOnLine',
    contourAlignmentType: 'Page',
  };
  return [labelClass('Settlement', text, textSymbol(CONTOUR_INK), placement)];
}

function layer(type: string, id: string, name: string): Cim & { uRI: string } {
  return {
    type,
    name,
    uRI: `CIMPATH=settlemap/${id}.xml`,
    layerType: 'Operational',
    visibility: true,
    showLegends: true,
    showPopups: true,
    expanded: true,
  };
}

function featureLayer(folder: string, table: Table): ReturnType<typeof layer> {
  const labelClasses = labelsOf(table);
  const dataConnection = {
    type: 'CIMStandardDataConnection',
    workspaceConnectionString: `DATABASE=.\\${folder}`,
    workspaceFactory: 'FileGDB',
    dataset: table.name,
    datasetType: 'esriDTFeatureClass',
  };
  const displayField =
    ['notice', 'name', 'tag'].map((key) => fieldOf(table, key)).find(Boolean) ?? 'OBJECTID';
  return {
    ...layer('CIMFeatureLayer', table.name, layerTitle(table.layer.name)),
    featureTable: { type: 'CIMFeatureTable', displayField, dataConnection },
    selectable: true,
    renderer: rendererOf(table),
    labelClasses,
    labelVisibility: labelClasses.length > 0,
  };
}

/** A stop's colour holds from its value away from zero, as the map's bands do. */
function rasterLayer(file: string, stops: readonly RampStop[]): ReturnType<typeof layer> {
  const classBreaks = stops.map(({ value, colour, label, band = label }, i) => ({
    type: 'CIMRasterClassBreak',
    upperBound: justBelow(value < 0 ? value : (stops[i + 1]?.value ?? Infinity)),
    label: band,
    color: colourOf(colour),
  }));
  return {
    ...layer('CIMRasterLayer', 'settlement_raster', layerTitle('settlement')),
    dataConnection: {
      type: 'CIMStandardDataConnection',
      workspaceConnectionString: 'DATABASE=.',
      workspaceFactory: 'Raster',
      dataset: file,
      datasetType: 'esriDTRasterDataset',
    },
    colorizer: {
      type: 'CIMRasterClassifyColorizer',
      resamplingType: 'BilinearInterpolation',
      noDataColor: colourOf('#ffffff00'),
      field: 'Value',
      classificationMethod: 'Manual',
      minimumBreak: -BEYOND,
      showInAscendingOrder: true,
      classBreaks,
    },
  };
}

/** One group of the layers that hold something, topmost first. `folder` is the geodatabase's name. */
export function layerFile(folder: string, tables: Table[], { raster }: Pick<Output, 'raster'>): Cim {
  const heightOf = ({ layer: { name, marks } }: Table): number => {
    const place = DRAWING_ORDER.findLastIndex((stem) => name === stem || name.startsWith(`${stem}_`));
    return (marks ? DRAWING_ORDER.length : 0) + (place < 0 ? DRAWING_ORDER.length : place);
  };
  const members = [
    ...tables
      .filter(({ layer: { features } }) => features.length > 0)
      .sort((a, b) => heightOf(b) - heightOf(a))
      .map((table) => featureLayer(folder, table)),
    ...(raster ? [rasterLayer(raster.file, raster.stops)] : []),
  ];
  const group = {
    ...layer('CIMGroupLayer', 'settlemap_group', 'Settlemap'),
    layers: members.map(({ uRI }) => uRI),
  };
  return {
    type: 'CIMLayerDocument',
    version: '3.0.0',
    layers: [group.uRI],
    layerDefinitions: [...members, group],
  };
}
