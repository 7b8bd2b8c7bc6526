/** A pipe in its soil, as the lengths over which it evens out the ground's movement. */
export interface PipeSection {
  radius_m: number;
  /** (4EI/k)^¼. */
  bending_m: number;
  /** √(EA/kₐ). */
  axial_m: number;
  /** kₐ: the drag on a metre of pipe, in kN, for each metre that the soil moves along it before it slips. */
  axial_spring_kpa: number;
}

const SOIL_POISSON = 0.3;
/** A trough's kink is a way of drawing it: real ground does not bend a pipe more sharply than this. */
export const SHORTEST_BENDING_M = 0.5;

export function sectionOf(
  diameter_mm: number,
  wall_mm: number,
  pipe_mpa: number,
  soil_mpa: number,
): PipeSection {
  const outer = diameter_mm / 1000;
  const inner = outer - (2 * wall_mm) / 1000;
  const bendingStiffness = (pipe_mpa * Math.PI * (outer ** 4 - inner ** 4)) / 64;
  const axialStiffness = (pipe_mpa * Math.PI * (outer ** 2 - inner ** 2)) / 4;
  // Vesic's spring for a beam on the surface, doubled for one with soil all round it.
  const spring =
    (2 * 0.65 * ((soil_mpa * outer ** 4) / bendingStiffness) ** (1 / 12) * soil_mpa) /
    (1 - SOIL_POISSON ** 2);
  // 2πG/4, as for a pile's shaft.
  const axialSpring = (Math.PI * soil_mpa) / (4 * (1 + SOIL_POISSON));
  return {
    radius_m: outer / 2,
    bending_m: Math.max(SHORTEST_BENDING_M, ((4 * bendingStiffness) / spring) ** 0.25),
    axial_m: Math.sqrt(axialStiffness / axialSpring),
    axial_spring_kpa: 1000 * axialSpring,
  };
}
