/** A column's name as lower-case words: "BldgHeight_(ft)" is bldg, height, ft. */
export function headerWords(column: string): string[] {
  const spaced = column
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[Øø⌀]/g, ' diameter ')
    .replace('"', ' in ');
  return (
    spaced
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}
