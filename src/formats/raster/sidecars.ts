const stemOf = (name: string): string => name.replace(/\.\w+$/, '');

/** What a file would add to a raster's name, if it is one that a GIS keeps beside that raster. */
export function sidecarEnding(raster: string, name: string): string | undefined {
  const [own, other] = [raster, name].map((each) => each.normalize().toLowerCase());
  if (['.tfw', '.tifw', '.wld'].some((ending) => other === stemOf(own) + ending)) return 'w';
  return ['.aux.xml', '.msk'].find((ending) => other === own + ending);
}
