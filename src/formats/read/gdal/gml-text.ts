// What GDAL gets wrong in silence, found in the text of a GML file.

const PREFIX = String.raw`(?:[\w.-]+:)?`;
const BARE_LIST = new RegExp(`(<${PREFIX}posList)((?![^<>]*srsDimension)[^<>]*>)([^<]+)`, 'g');
const NAMES_GRID = new RegExp(String.raw`<${PREFIX}(\w+)\s[^<>]*?\bsrsName\s*=\s*["']([^"']+)`, 'g');
const MEMBER = new RegExp(
  String.raw`<${PREFIX}(?:member|featureMembers?|cityObjectMember)(?:\s[^<>]*)?(?<!/)>\s*<${PREFIX}([^\s<>/!:]+)[\s>/]`,
  'g',
);
const WHOLE_MEMBER = new RegExp(
  String.raw`<(${PREFIX}(?:member|featureMember|cityObjectMember))(?:\s[^<>]*)?(?<!/)>[^]*?</\1>`,
  'g',
);
const LONE_POINT = new RegExp(
  String.raw`<(?<![mM]embers?>\s*<)(${PREFIX}Point)(?:\s[^<>]*)?>\s*<${PREFIX}(?:pos|coordinates)[\s>][^]*?</\1>`,
  'g',
);
const OUTLINE = new RegExp(String.raw`<${PREFIX}(?:LinearRing|Ring|LineString|LineStringSegment)[\s>]`);
/** In metres or feet. */
const HIGHEST_GROUND = 20_000;

/** How far apart the points lie in plan, when the numbers are taken so many at a time. */
function spanOf(numbers: number[], dimensions: number): number {
  const spans = [0, 1].map((axis) => {
    const values = numbers.filter((_, i) => i % dimensions === axis);
    return Math.max(...values) - Math.min(...values);
  });
  return Math.max(...spans);
}

/** Triples that are read as pairs mix eastings, northings and heights, which scatters the points. */
function holdsTriples(list: string): boolean {
  const words = list.trim().split(/\s+/);
  if (words.length % 3 !== 0) return false;
  if (words.length % 2 !== 0) return true;
  const numbers = words.slice(0, 24).map(Number);
  const hasHeights = numbers.every((value, i) => i % 3 < 2 || Math.abs(value) < HIGHEST_GROUND);
  return hasHeights && numbers[0] !== numbers[1] && spanOf(numbers, 2) > 100 * spanOf(numbers, 3);
}

/** GDAL takes a list of positions as pairs unless it says otherwise, even in a grid with heights. */
export function withDimensions(xml: string): string {
  return xml.replace(BARE_LIST, (whole, tag: string, rest: string, list: string) =>
    holdsTriples(list) ? `${tag} srsDimension="3"${rest}${list}` : whole,
  );
}

/** With no schema GDAL reads a feature's last shape, which may be only the place of its label. */
export function withoutLabelPoints(xml: string): string {
  if (!/[<:]Point[\s>]/.test(xml)) return xml;
  return xml.replace(WHOLE_MEMBER, (member) =>
    OUTLINE.test(member) ? member.replace(LONE_POINT, '') : member,
  );
}

/** Each spelling of a grid that a shape gives. A bounding box may be in another. */
export function gridNamesIn(xml: string): string[] {
  const names = new Set<string>();
  for (const [, tag, name] of xml.matchAll(NAMES_GRID)) if (!/^(Envelope|Box)/.test(tag)) names.add(name);
  return [...names];
}

/** How many features of each type the text holds, at the least. */
export function membersIn(xml: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [, type] of xml.matchAll(MEMBER))
    if (!/(Collection|^Tuple)$/.test(type)) counts.set(type, (counts.get(type) ?? 0) + 1);
  return counts;
}
