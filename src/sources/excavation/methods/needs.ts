/** Needs that any of several inputs would meet, by the code of the error, in words for a form. */
export const NEEDS: Partial<Record<string, string>> = {
  'needs-stiffness': 'This method needs the stiffness of the wall.',
  'needs-strength': 'This method needs the strength of the ground.',
  'needs-modulus': 'Heave needs the stiffness of the ground.',
};
