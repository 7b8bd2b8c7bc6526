import {
  isBlank,
  type ChoiceInput,
  type InputGroup,
  type NumberInput,
  type TableInput,
} from '../../site/inputs.js';
import type { Properties } from '../../site/types.js';
import { SOIL } from '../excavation/methods/soil-class.js';

const metres = { type: 'number', unit: 'm' } as const;

export const DIAMETER: NumberInput = {
  ...metres,
  key: 'diameter_m',
  label: 'Diameter',
  help: 'Of the hole that is dug, outside the lining.',
  min: 0.3,
  max: 25,
};
export const AXIS_DEPTH: NumberInput = {
  ...metres,
  key: 'axis_depth_m',
  label: 'Depth to its centre',
  help: 'From the ground surface, as a positive number.',
  min: 0.5,
  max: 200,
};
export const END_AXIS_DEPTH: NumberInput = {
  ...AXIS_DEPTH,
  key: 'end_axis_depth_m',
  label: 'Depth at its far end',
  help: 'For an even gradient. Left blank, the tunnel is level.',
};
export const VERTEX_DEPTHS: TableInput = {
  type: 'table',
  key: 'vertex_depths_m',
  label: 'Depth at each vertex',
  help: 'One for each point of the line, from its start. They replace the two depths above.',
  columns: [AXIS_DEPTH],
};
export const TWIN_SPACING: NumberInput = {
  ...metres,
  key: 'twin_spacing_m',
  label: 'Twin bores, centre to centre',
  help: 'Puts one bore on each side of the line. Left blank, there is one bore.',
  min: 0.5,
  max: 200,
};
export const FACE_CHAINAGE: NumberInput = {
  ...metres,
  key: 'face_chainage_m',
  label: 'Stop the face at',
  help: 'Distance from the start of the line, for a drive that is not finished.',
  min: 0,
  max: 200_000,
};

export const TUNNEL_SOIL: typeof SOIL = {
  ...SOIL,
  help: 'The main soil above the tunnel. Sand gives a narrower, deeper trough than clay.',
  fallback: 'stiff-clay',
};
export const TUNNELLING: ChoiceInput<'closed-face' | 'mixed-face' | 'sprayed-lining' | 'open-face'> = {
  type: 'choice',
  key: 'tunnelling',
  label: 'How it is dug',
  help: 'This sets the volume loss, unless you give one.',
  choices: [
    { value: 'closed-face', label: 'Boring machine, closed face' },
    { value: 'mixed-face', label: 'Closed face, partly in rock' },
    { value: 'sprayed-lining', label: 'Sprayed concrete lining' },
    { value: 'open-face', label: 'Open face' },
  ],
  fallback: 'closed-face',
};
export const VOLUME_LOSS: NumberInput = {
  type: 'number',
  key: 'volume_loss_percent',
  label: 'Volume loss',
  help: "The ground that slips into the tunnel, as a share of the tunnel's volume.",
  unit: '%',
  min: 0,
  max: 20,
};
export const TROUGH_WIDTH: NumberInput = {
  type: 'number',
  key: 'trough_width_k',
  label: 'Trough width, K',
  help: 'Left blank, it is 0.5 in clay and 0.35 in sand.',
  min: 0.1,
  max: 1.5,
};

export function tunnelForm(properties: Properties): InputGroup[] {
  const byVertex = !isBlank(properties[VERTEX_DEPTHS.key]);
  return [
    {
      id: 'essentials',
      title: 'Tunnel',
      inputs: [DIAMETER, byVertex ? VERTEX_DEPTHS : AXIS_DEPTH, TUNNEL_SOIL, TWIN_SPACING],
    },
    { id: 'loss', title: 'Ground lost', inputs: [TUNNELLING, VOLUME_LOSS, TROUGH_WIDTH] },
    {
      id: 'route',
      title: 'Gradient and face',
      inputs: [...(byVertex ? [] : [END_AXIS_DEPTH, VERTEX_DEPTHS]), FACE_CHAINAGE],
    },
  ];
}
