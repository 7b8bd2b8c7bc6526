import type { Joint } from '../words/joints.js';
import { readMaterial, type Material } from '../words/materials.js';

export type { Joint, Material };

export const JOINTS = {
  'lead-gas-leaked': 'Lead and yarn, gas, has leaked',
  'lead-gas': 'Lead and yarn, gas, sound',
  'lead-water': 'Lead and yarn, water',
  'rubber-gasket': 'Rubber gasket',
  mortar: 'Cement mortar',
  continuous: 'Welded or fused',
} as const satisfies Record<Joint, string>;

interface MaterialData {
  label: string;
  modulus_mpa: number;
  density_kg_m3: number;
  /** The wall's thickness in millimetres is `base + share × diameter`. */
  wall: [base: number, share: number];
  joint: Joint;
  segment_m: number;
}

// Typical values.
export const MATERIALS = {
  'ductile-iron': {
    label: 'Ductile iron',
    modulus_mpa: 170_000,
    density_kg_m3: 7100,
    wall: [5, 0.009],
    joint: 'rubber-gasket',
    segment_m: 5.5,
  },
  'cast-iron': {
    label: 'Cast iron',
    modulus_mpa: 100_000,
    density_kg_m3: 7200,
    wall: [7, 0.025],
    joint: 'lead-gas',
    segment_m: 3.66,
  },
  'asbestos-cement': {
    label: 'Asbestos cement',
    modulus_mpa: 24_000,
    density_kg_m3: 2000,
    wall: [5, 0.07],
    joint: 'rubber-gasket',
    segment_m: 4,
  },
  steel: {
    label: 'Steel',
    modulus_mpa: 210_000,
    density_kg_m3: 7850,
    wall: [4, 0.008],
    joint: 'continuous',
    segment_m: 6,
  },
  pvc: {
    label: 'PVC',
    modulus_mpa: 3000,
    density_kg_m3: 1400,
    wall: [1, 0.045],
    joint: 'rubber-gasket',
    segment_m: 6,
  },
  pe: {
    label: 'Polyethylene',
    modulus_mpa: 800,
    density_kg_m3: 950,
    wall: [0, 0.09],
    joint: 'continuous',
    segment_m: 12,
  },
  clay: {
    label: 'Clay',
    modulus_mpa: 50_000,
    density_kg_m3: 2200,
    wall: [6, 0.085],
    joint: 'rubber-gasket',
    segment_m: 1.5,
  },
  concrete: {
    label: 'Concrete',
    modulus_mpa: 30_000,
    density_kg_m3: 2400,
    wall: [25, 0.085],
    joint: 'rubber-gasket',
    segment_m: 2.4,
  },
} satisfies Record<Material, MaterialData>;

export function materialOf(text: unknown): Material | undefined {
  return readMaterial(text).value;
}
