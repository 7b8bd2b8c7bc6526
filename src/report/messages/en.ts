// What the report says of its assumptions, and what the documents tell whoever writes them, by id, as ICU messages.

export const MESSAGES = {
  'assumed.assets': `For {total, plural, one {the one {kind}} =2 {{isAll, select, true {both} other {one of the two}} {kind}s}
    other {{isAll, select, true {all} other {{count, number} of the}} # {kind}s}}
    {needsAction, select, true {{total, plural, one {that needs} other {that need}} action} other {in reach}},
    {count, plural, =0 {none of the main values was assumed} other {the result rests on assumed values: {shares}}}.`,
  'assumed.assessed': 'assessed {kind}',
  'assumed.share': `{input, select, foundation {foundation type} foundation_depth_m {foundation depth} height_m {height}
    joint {joints} diameter_mm {diameter} depth_m {depth} other {{input}}} ({count, number})`,
  'assumed.works': `{count, plural, =0 {Every input of the works was given.} one {One input of the works was assumed: {inputs}.}
    other {# inputs of the works were assumed: {inputs}.}}`,
  'assumed.more': 'and {count, number} more',

  'triggers.rule': `Unless a local rule or the author has set it, red is the lesser of {times, number} times the estimate and the
movement at which the building or pipe would miss its target, but at least {least}. Amber is {amber, number, percent} of red,
and the alert {alert, number, percent}.`,
  'plan.description': 'A plan of the works and the buildings around them',

  'template.not-word':
    'This is not a Word file that can be read. Save it as a Word Document (.docx), with no password.',
  'template.too-large': 'The template unpacks to more than {most} MB. Make its pictures smaller.',
  'template.notes':
    'A letter cannot have footnotes, endnotes or comments, as it is repeated in one file. Remove them.',
  'template.no-fields':
    'The template has no fields. Type each in braces, such as {example}, or begin from the starting template.',
  'template.unknown': 'There is no field {field}. Use one of: {known}.',
  'template.misspelt': 'There is no field {field}. Did you mean {near}?',
  'template.body-only': '{field} cannot stand in a header, a footer or a note. Move it to the body.',
  'template.outside-list': '{field} belongs to a list. Put it between {start} and {end}.',
  'template.no-text': '{field} has no text of its own. Write a passage between {start} and {end}.',
  'template.raw': '{field} is not allowed. Remove the @.',
  'template.braces':
    'A brace is missing or doubled near “{near}”. Give each field one opening brace and one closing brace.',
  'template.passage':
    'The passage “{near}” does not start and end as a pair. Start it with # and end it with / before the same name, both in one table row or both outside the table.',

  'note.letters':
    '{count, plural, one {There is # letter} other {There are # letters}}, for {buildings, plural, one {# building} other {# buildings}}.',
  'note.no-letters': 'No letters were written, as no neighbour was found to need action. {headline}',
  'note.too-many':
    'No letters were written: there would be {count, number}, and the limit is {most, number}. Assess the works in parts, or use the survey list for a mail merge.',
  'note.no-owner':
    'No owner was found for {tags}. Give the buildings a column named {column}, or add parcels that have one.',
  'note.no-address': 'No postal address was found for {tags}. Fill in what is missing.',
  'note.in-pit':
    '{tags} {count, plural, one {stands in the pit, and gets} other {stand in the pit, and get}} no letter.',
  'note.grave':
    '{count, plural, one {The letter for {tags} tells} other {The letters for {tags} tell}} of moderate damage or worse, on foundations that were assumed. Check the foundations first.',
  'note.begun':
    'The site has readings, but the starting letter speaks of works that are planned. Reword it if they have begun.',
  'note.in-doubt': 'A danger applies to the works, so the letters give no estimate.',
  'note.gaps': 'More neighbours could need a letter: {reasons}.',
  'note.blank': 'These details were not given, so fill them in before you issue the documents: {details}.',
  'note.no-limits':
    'The conditions set no allowable movement, as none was worked out. To add it, find it under Analyse, or pass --allowable.',
} as const;
