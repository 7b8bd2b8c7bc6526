import { Inputs, type NumberInput } from '../../../site/inputs.js';
import type { Peak } from './method.js';
import { SOIL } from './soil-class.js';
import type { Citation, WallWorking } from './working.js';

export const WU_OU_TUNG: Citation = { source: 'Wu, Ou & Tung 2010', mark: 'paper' };

export const SETTLEMENT_RATIO: NumberInput = {
  type: 'number',
  key: 'settlement_ratio',
  label: 'Settlement over wall deflection',
  help: '0.5 in sand, 0.75 in clay, and 1 or more in very soft soil.',
  min: 0.05,
  max: 3,
  fallback: 0.75,
};

/** A wall's deflection at its middle, from the deflection of an endless wall. */
export function midWallDeflection(
  work: WallWorking,
  planeStrain_mm: number,
  psr: number | undefined,
): number {
  if (psr === undefined) return planeStrain_mm;
  return work.step(
    'Deflection at mid-wall',
    planeStrain_mm * psr,
    'mm',
    'δw = PSR × plane-strain deflection',
    { source: 'Finno, Blackburn & Roboski 2007', mark: 'paper' },
  );
}

export function settlementFromDeflection(
  work: WallWorking,
  planeStrain_mm: number,
  psr: number | undefined,
  usualRatio?: number,
): Peak {
  const wall_deflection_mm = midWallDeflection(work, planeStrain_mm, psr);
  const ratio = work.inputs.number(SETTLEMENT_RATIO, usualRatio);
  work.check(
    ratio,
    {
      code: 'settlement-ratio-range',
      label: SETTLEMENT_RATIO.label,
      range: [0.5, 1],
      basis: 'is usually measured',
    },
    'It is used as you gave it.',
  );
  if (
    !work.inputs.has(SETTLEMENT_RATIO) &&
    work.inputs.has(SOIL) &&
    // Read apart, as the soil does not enter the result.
    new Inputs(work.inputs.properties).choice(SOIL) === 'very-soft-clay'
  ) {
    work.warn(
      'caution',
      'very-soft-ratio',
      `In very soft soil the settlement can equal or pass the wall's deflection. Consider a ${SETTLEMENT_RATIO.key} of 1 or more.`,
    );
  }
  const settlement_mm = work.step(
    'Peak settlement',
    ratio * wall_deflection_mm,
    'mm',
    'δv = ratio × δw',
    WU_OU_TUNG,
  );
  return { settlement_mm, wall_deflection_mm, psr };
}
