import { awkward } from './sites/awkward.js';
import { chicagoState } from './sites/chicago-state.js';
import { digNotices } from './sites/dig-notices.js';
import { kLine } from './sites/k-line.js';
import { lurie } from './sites/lurie.js';
import { metro } from './sites/metro.js';
import { terrace } from './sites/terrace.js';
import { tnec } from './sites/tnec.js';
import { valley } from './sites/valley.js';

export const SAMPLES = {
  lurie,
  tnec,
  'chicago-state': chicagoState,
  'k-line': kLine,
  awkward,
  valley,
  metro,
  terrace,
};

/** It has no works of its own, only notices of them. */
export const NOTICES_SAMPLE = digNotices;
