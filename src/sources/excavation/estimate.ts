import { heaveIsOn } from './heave/heave.js';
import { requireModulus } from './heave/inputs.js';
import { caseRecords } from './methods/case-records.js';
import { FIT_FACTOR } from './methods/fit-factor.js';
import { MAX_SETTLEMENT } from './methods/given.js';
import type { Method } from './methods/method.js';
import { methodOf } from './methods/methods.js';
import { neighbourFactor } from './methods/neighbours.js';
import { isUnderpinned, systemStiffness } from './methods/support.js';
import { OURS, WallWorking } from './methods/working.js';
import { stabilityOf } from './stability/stability.js';
import { horizontalPeak, horizontalShapes } from './troughs/horizontal.js';
import { troughOf } from './troughs/troughs.js';
import type { Estimate, Stability, WallSetting } from './types.js';

type WallMovement = Omit<Estimate, 'system_stiffness' | 'stability' | 'inputs' | 'steps' | 'warnings'>;

export function movementOf(work: WallWorking, method: Method, stability: Stability): WallMovement {
  const peak = method.peak(work, stability);
  // Asked here too, so that a comparison names what the method lacks.
  if (method.heaves && heaveIsOn(work.setting.properties)) requireModulus(work.inputs);

  // A given peak already holds whatever the neighbours do, and needs no correction.
  const factor = method.peakIsGiven ? 1 : neighbourFactor(work) * (work.optional(FIT_FACTOR) ?? 1);
  const settlement_mm = peak.settlement_mm * factor;
  if (factor !== 1)
    work.step(
      'Corrected peak settlement',
      settlement_mm,
      'mm',
      'δv × factors for nearby buildings and readings',
      OURS,
    );
  if (!method.peakIsGiven && work.inputs.has(MAX_SETTLEMENT)) {
    work.warn(
      'note',
      'peak-unused',
      `Your ${MAX_SETTLEMENT.key} is not used, because the method is ${method.name}. Set method to given to use it.`,
    );
  }

  if (!method.peakIsGiven && method !== caseRecords && isUnderpinned(work.setting.properties)) {
    work.warn(
      'caution',
      'underpinning-not-counted',
      `The method “${method.label}” allows nothing for the underpinning itself. “${caseRecords.label}” does.`,
    );
  }

  const trough = troughOf(work, peak.trough ?? method.trough ?? 'concave', peak.shape);
  return {
    method: method.name,
    settlement_mm,
    horizontal_mm: horizontalPeak(work, settlement_mm, peak.horizontal_mm && peak.horizontal_mm * factor),
    wall_deflection_mm: peak.wall_deflection_mm === undefined ? null : peak.wall_deflection_mm * factor,
    psr: peak.psr ?? null,
    trough,
    ...horizontalShapes(work, trough),
  };
}

/** One wall's peak movements and their shapes, with the working. */
export function estimateWall(setting: WallSetting): Estimate {
  const work = new WallWorking(setting);
  const method = methodOf(work.inputs);
  const system_stiffness = systemStiffness(work) ?? null;
  const stability = stabilityOf(work);
  return {
    ...movementOf(work, method, stability),
    system_stiffness,
    stability,
    inputs: [...work.inputs.used, ...work.rowInputs],
    steps: work.steps,
    warnings: work.warnings,
  };
}
