import { agreementWithEquations } from './equations.js';
import { agreementWithModel } from './corner-page.js';
import { agreementWithGround } from './measurements.js';

/** The text of docs/validation.md. */
export function validationPage(): string {
  return `# Validation

Settlemap's figures beside those that its five source papers print and those measured elsewhere, misses included.
\`npm run validate\` writes this page from the engine, and a test fails when it is out of date. [Methods](methods.md) lists the papers.

The page has three parts, and they prove different things. Agreeing with an equation shows that we copied it correctly.
Agreeing with a computer model shows that a pattern is mechanically sound.
Only agreeing with measured ground says anything about a forecast, and that evidence is thin. The papers' figures were
not available, so from them we have only the measurements printed in their text. The other records are second-hand. Where
a rule was matched to the cases that it is scored on, the section says so: that is no independent check.

${agreementWithEquations()}

${agreementWithModel()}

${agreementWithGround()}
`;
}
