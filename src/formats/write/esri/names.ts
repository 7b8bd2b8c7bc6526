import { cutToBytes } from '../names.js';

/** Of the 64 that are allowed, some are kept for a prefix or a number. */
const MAX_BYTES = 58;
/** A geodatabase refuses these words of SQL as names. */
const RESERVED =
  /^(add|alter|and|between|by|column|create|delete|drop|exists|for|from|group|in|insert|into|is|like|not|null|or|order|select|set|table|update|values|where)$/i;

/** A name that a geodatabase takes: letters, digits and underscores, with a letter first. */
export function legalName(wanted: string): string {
  const name = cutToBytes(wanted.replace(/[^\p{L}\p{N}_]/gu, '_'), MAX_BYTES);
  if (RESERVED.test(name)) return `${name}_`;
  return /^(\P{L}|gdb_|sde_|delta_|gpkg|sqlite_|rtree_)/iu.test(name) ? `f_${name}` : name;
}
