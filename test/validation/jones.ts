import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const { site, line, area } = sketch();

export interface JonesFigure {
  name: string;
  printed: number | null;
  /** With Mair, Taylor & Burland's 1996 equations, apart from the engine. */
  recomputed: number;
  ours: number;
}

/**
 * Jones 2022, Examples 13.1 and 13.2, through the whole building assessment. A masonry building 5.6 m high stands square
 * to the tunnel, from 25 m on one side to 6.5 m on the other. Strains and ratios are in percent.
 */
export function jonesBuilding(): { figures: JonesFigure[]; category: number | null; split_m: number } {
  const bore = { diameter_m: 8, axis_depth_m: 18, volume_loss_percent: 1.5, trough_width_k: 0.5 };
  const { result, profile } = new Study(
    site(
      area('building', rectangle(-25, 0, 6.5, 10), {
        height_m: 5.6,
        structure: 'masonry',
        foundation_depth_m: 0,
      }),
      line(
        'tunnel',
        [
          [0, -200],
          [0, 200],
        ],
        bore,
      ),
    ),
  ).building(0);
  const [hog, sag] = ['hogging', 'sagging'].map((kind) => profile!.zones.find((zone) => zone.kind === kind)!);
  const rows: [string, number | null, number, number][] = [
    ['Largest settlement (mm)', 33.4, 33.422, result.max_settlement_mm!],
    ['Hogging: deflection ratio (%)', 0.0305, 0.0305, 100 * hog.deflection_ratio],
    ['Hogging: horizontal strain (%)', 0.0545, 0.05722, 100 * hog.horizontal_strain],
    ['Hogging: tensile strain, which governs the beam (%)', 0.105, 0.1012, 100 * result.tensile_strain!],
    ['Sagging: deflection ratio (%)', 0.0653, 0.0653, 100 * sag.deflection_ratio],
    ['Sagging: horizontal squeeze (%)', null, 0.1254, -100 * sag.horizontal_strain],
    ['Sagging: diagonal strain (%)', 0.039, 0.04054, 100 * sag.tensile_strain],
  ];
  return {
    figures: rows.map(([name, printed, recomputed, ours]) => ({ name, printed, recomputed, ours })),
    category: result.damage_category,
    split_m: sag.to_m - sag.from_m - 6.5,
  };
}
