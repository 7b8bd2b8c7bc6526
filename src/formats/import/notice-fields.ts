import type { ImportField, SourceKind } from '../../field/source.js';
import { TRENCH } from '../../sources/excavation/trench/kind.js';

export const NOTICE_DATES: ImportField[] = [
  {
    key: 'start_date',
    label: 'Start',
    names: [
      /^(works?|planned|proposed|dig)?(start|starts|begin)(date|on)?$/,
      /^(date)?from(date)?$/,
      /^(works?|dig)?date$/,
    ],
  },
  {
    key: 'end_date',
    label: 'End',
    names: [
      /^(works?|planned|proposed|dig)?(end|ends|finish|completion)(date|on)?$/,
      /^(date)?(to|until)(date)?$/,
    ],
  },
];

export const isNoticeDate = (key: string): boolean => NOTICE_DATES.some((field) => field.key === key);

/** The number that its sender knows it by. */
export const NOTICE_NUMBER: ImportField = {
  key: 'notice',
  label: 'Name',
  names: [/^(dig)?(notice|ticket|permit|application)(id|no|num|number|ref|reference|name)?$/],
};

/** A notice of a dig: a trench if it is a line, and a pit if it is an outline. */
export const NOTICE_KIND: Pick<SourceKind, 'kind' | 'geometries' | 'layerWords' | 'fields'> = {
  kind: 'notice',
  geometries: ['line', 'polygon'],
  layerWords: /\b(notices?|tickets?|permits|applications)\b/,
  fields: [
    {
      key: 'name',
      label: 'Name',
      names: [...NOTICE_NUMBER.names, /^(works?|job)?(ref|reference)(no|number)?$/, /^id$/],
    },
    ...TRENCH.fields,
    ...NOTICE_DATES,
  ],
};
