import { sayList, saySome, say, type MessageId } from '../risk/messages/say.js';
import { isInWedge, isStruck } from '../risk/pipes/explain.js';
import type { PipeResult } from '../risk/types.js';
import type { SiteFeature } from '../site/types.js';
import type { UnitSystem } from '../site/units.js';
import { formatWording, wordingOf, type Wording } from '../site/wording.js';
import { inputName } from '../study/triage/notice.js';
import { datesOf } from '../study/triage/overlaps.js';
import type { AffectedAsset, NoticeAnswer } from '../study/triage/types.js';
import { tagsInRuns } from '../study/verdict/verdict.js';

const MOST_NAMED = 6;

const DATES = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

/** "3–9 March 2027". Empty when it gives no dates. */
export function noticeDatesText(feature: SiteFeature): string {
  const [start, end] = datesOf(feature).map((date) => (date ? new Date(date) : null));
  if (start && end) return DATES.formatRange(start, end);
  return start ? `From ${DATES.format(start)}` : end ? `Until ${DATES.format(end)}` : '';
}

export const someNames = (names: readonly string[]): string => saySome(names, MOST_NAMED);

const hasAssumedDepth = ({ inputs }: PipeResult): boolean =>
  inputs.some(({ key, assumed }) => key === 'depth_m' && assumed);
/** Each request, with the pipes that it is for. */
const FOR_PIPES: [MessageId, (pipe: PipeResult) => boolean][] = [
  ['reply.support', ({ exposed_length_m }) => exposed_length_m > 0],
  ['reply.move', isStruck],
  ['reply.shore', isInWedge],
  ['reply.reduce', ({ action, utilisation }) => action === 'engineer' && (utilisation ?? 0) >= 1],
  [
    'reply.find-depth',
    (pipe) => hasAssumedDepth(pipe) && (pipe.crossing !== null || (pipe.clearance_m ?? Infinity) < 5),
  ],
  ['reply.dig-by-hand', ({ cover_left_m }) => cover_left_m !== null],
  ['reply.watch', ({ action }) => action === 'monitor'],
  ['reply.check', ({ action, crossing }) => action === 'survey' && crossing === null],
];

const FOR_BUILDINGS: [MessageId, (action: string) => boolean][] = [
  ['reply.engineer', (action) => action === 'engineer'],
  ['reply.watch', (action) => action === 'monitor' || action === 'engineer'],
  ['reply.record', () => true],
];

function request(id: MessageId, assets: AffectedAsset[]): Wording[] {
  if (assets.length === 0) return [];
  const tags = assets.flatMap(({ result }) => result.tag ?? []);
  const untagged = assets.flatMap(({ name, result }) => (result.tag ? [] : name));
  const named = [
    ...(tags.length > 0 ? [tagsInRuns({ tags, kind: assets[0].kind }, MOST_NAMED)] : []),
    ...untagged,
  ];
  return [say(id, { tags: someNames(named), count: assets.length })];
}

/** What to ask of whoever is digging, the most pressing first. `overlapping` names the notices that it overlaps. */
export function requestsOf(answer: NoticeAnswer, overlapping: string[], units: UnitSystem): string[] {
  const { assets, lacks, problem, inputs, rules } = answer;
  const names = (keys: string[]): string => sayList(keys.map(inputName));
  const missing = lacks.filter((key) => key !== 'geometry');
  const assumed = inputs.flatMap(({ key, assumed: is }) => (is ? key : []));
  return [
    ...(lacks.includes('geometry') ? [say('reply.supply-shape')] : []),
    ...(missing.length > 0 ? [say('reply.supply', { inputs: names(missing) })] : []),
    ...(problem ? [say('reply.correct', { problem: wordingOf(answer, 'problem') })] : []),
    ...FOR_PIPES.flatMap(([id, isFor]) =>
      request(
        id,
        assets.filter((each) => each.kind === 'pipe' && isFor(each.result)),
      ),
    ),
    ...FOR_BUILDINGS.flatMap(([id, isFor]) =>
      request(
        id,
        assets.filter((each) => each.kind === 'building' && isFor(each.result.action)),
      ),
    ),
    ...rules.map(({ title, duty }) => `${title} applies. ${duty ?? ''}`.trim()),
    ...(overlapping.length > 0 ? [say('reply.coordinate', { names: someNames(overlapping) })] : []),
    ...(assumed.length > 0 ? [say('reply.confirm', { inputs: names(assumed) })] : []),
  ].map((wording) => formatWording(wording, units));
}
