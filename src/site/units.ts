export type UnitSystem = 'metric' | 'us';

/** Each stored unit, with its US counterpart and how many of those make one. */
const UNITS = {
  m: ['ft', 1 / 0.3048],
  mm: ['in', 1 / 25.4],
  'm²': ['ft²', 1 / 0.3048 ** 2],
  'm/s': ['ft/s', 1 / 0.3048],
  kPa: ['psf', 20.885434],
  MPa: ['ksf', 20.885434],
  'kN/m³': ['pcf', 6.3658804],
  'kN·m/m': ['kip·ft/ft', 0.22480894],
  'kN·m²/m': ['kip·ft²/ft', 0.73756215],
  'kN/m/m': ['kip/ft/ft', 0.020885434],
  '°': ['°', 1],
  '%': ['%', 1],
  µε: ['µε', 1],
} as const;

export type Unit = keyof typeof UNITS;

export function unitLabel(unit: Unit, system: UnitSystem): string {
  return system === 'us' ? UNITS[unit][0] : unit;
}

export function toShown(value: number, unit: Unit | undefined, system: UnitSystem): number {
  return unit && system === 'us' ? value * UNITS[unit][1] : value;
}

export function fromShown(value: number, unit: Unit | undefined, system: UnitSystem): number {
  return value / toShown(1, unit, system);
}

/** Three significant figures, but every whole digit, and at most `maxDecimals`. */
export function formatNumber(value: number, maxDecimals = 4): string {
  if (!Number.isFinite(value)) return '–';
  const decimals = Math.max(0, Math.min(maxDecimals, 2 - Math.floor(Math.log10(Math.abs(value) || 1))));
  return formatDigits(value, decimals).replace('-', '−');
}

/** A stored value as people read it: "12.8 m" or "42 ft". */
export function formatQuantity(value: number, unit: Unit | undefined, system: UnitSystem = 'metric'): string {
  const label = unit ? unitLabel(unit, system) : '';
  const maxDecimals = label === 'mm' || label === 'ft' ? 1 : label === 'in' || label === 'm' ? 2 : 4;
  const number = formatNumber(toShown(value, unit, system), maxDecimals);
  return label === '' || label === '°' || label === '%' ? number + label : `${number} ${label}`;
}

/** For a lay reader, to what an estimate that may be out by a factor of two deserves: 12, 35, 70 or 350. */
export function formatRough(value: number, unit: Unit | undefined, system: UnitSystem = 'metric'): string {
  const shown = Math.abs(toShown(value, unit, system));
  if (!(shown > 0)) return formatQuantity(value, unit, system);
  const power = 10 ** Math.floor(Math.log10(shown));
  const step = power * (shown < 2 * power ? 0.1 : shown < 5 * power ? 0.5 : 1);
  return formatQuantity(
    Math.sign(value) * fromShown(step * Math.round(shown / step), unit, system),
    unit,
    system,
  );
}

/** A slope or a distortion as "1/500". */
export function formatRatio(ratio: number): string {
  const size = Math.abs(ratio);
  if (size === 0) return '0';
  return size < 1e-5 ? '< 1/100,000' : `1/${formatNumber(Number((1 / size).toPrecision(3)), 0)}`;
}

/** A strain as "0.075%". */
export function formatStrain(ratio: number): string {
  return `${formatNumber(ratio * 100, 3)}%`;
}

/** "1 building", "1,200 buildings". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatDigits(count)} ${count === 1 ? one : many}`;
}

const digitFormats = new Map<string, Intl.NumberFormat>();

/** As 1,234.5, with from `fewest` to `most` decimals. */
export function formatDigits(value: number, most = 3, fewest = 0): string {
  const key = `${fewest}-${most}`;
  const options = {
    minimumFractionDigits: fewest,
    maximumFractionDigits: most,
    signDisplay: 'negative',
  } as const;
  if (!digitFormats.has(key)) digitFormats.set(key, new Intl.NumberFormat('en-US', options));
  return digitFormats.get(key)!.format(value);
}

/** As 5 March 2026, by the local clock. */
export function dateInWords(date: Date): string {
  return date.toLocaleDateString('en-GB', { dateStyle: 'long' });
}
