import type { Action } from '../../risk/actions.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import type { UsedInput, Warning } from '../../site/notes.js';
import type { Phrased } from '../../site/wording.js';
import type { Gap } from '../gaps.js';

/** `unknown` is for a notice that could not be assessed, or for which no all-clear can be given. */
export type NoticeAction = Action | 'unknown';

/** A building or pipe that needs action for one notice, or a pipe that the dig passes over. */
export type AffectedAsset = {
  /** Position in the site's features. */
  feature: number;
  name: string;
  /** How much of a pipe is exposed, in the wedge, or near or over its limit. */
  length_at_risk_m: number | null;
} & ({ kind: 'pipe'; result: PipeResult } | { kind: 'building'; result: BuildingResult });

/** One notice, assessed alone. */
export interface NoticeAnswer extends Phrased<'problem'> {
  /** Position in the site's features. */
  feature: number;
  /** Its name, its id, or its number among the notices. */
  notice: string;
  action: NoticeAction;
  reason: string;
  /** 1 for the gravest. */
  priority: number;
  /** Gravest first. */
  assets: AffectedAsset[];
  /** In plan, from the dig's edge to the nearest building or pipe. Null when none lies within about 400 m. */
  clearance_m: number | null;
  length_at_risk_m: number | null;
  /** The site's own rules that apply. */
  rules: { id: string; title: string; duty: string | null }[];
  /** The inputs that it must still be given, by key. `geometry` is its line or outline. */
  lacks: string[];
  /** Any other reason that it could not be assessed. */
  problem: string | null;
  /** Its depth, width, soil and shoring, as far as they are known. */
  inputs: UsedInput[];
  dangers: Warning[];
  gaps: Gap[];
  /** How far from its line or outline the ground can move. */
  reach_m: number;
  /** The positions of the notices that move the same ground, and whose dates may overlap its own. */
  overlaps: number[];
}

export interface NoticeList {
  headline: string;
  /** Its first sentence. */
  lead: string;
  by_action: Record<NoticeAction, number>;
  /** How many pipes and buildings have no usable shape. */
  unchecked: number;
  /** Gravest first. */
  notices: NoticeAnswer[];
}
