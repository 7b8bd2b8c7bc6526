import { inverse, Matrix } from 'ml-matrix';

/** One reading: how far it lies from the present model, and its slope against each unknown that moves it. */
export interface Row {
  miss: number;
  slopes: [unknown: number, slope: number][];
}

/** What is known of an unknown without the readings: where it would go from its present value, give or take. */
export interface Prior {
  change: number;
  deviation: number;
}

export interface LinearFit {
  changes: number[];
  /** The standard error of each unknown. */
  errors: number[];
  residuals: number[];
  /** The readings' own scatter, and its degrees of freedom. */
  scatter: number;
  freedom: number;
}

const PASSES = 4;
/** In millimetres. With next to no readings to spare, a survey is taken to scatter by this much. */
const USUAL_SCATTER = 1;
const LEAST_SCATTER = 0.01;

/** Least squares in which each unknown also leans towards its prior, so one that no reading tells apart stays there. */
export function fitLinear(rows: readonly Row[], priors: readonly Prior[], knownScatter?: number): LinearFit {
  const size = priors.length;
  // Each unknown is in units of its prior's deviation, which keeps the equations well scaled.
  const [normal, right] = [Matrix.zeros(size, size), priors.map(() => 0)];
  for (const { miss, slopes } of rows) {
    for (const [i, a] of slopes) {
      right[i] += a * priors[i].deviation * miss;
      for (const [j, b] of slopes)
        normal.set(i, j, normal.get(i, j) + a * b * priors[i].deviation * priors[j].deviation);
    }
  }
  let scatter = knownScatter ?? USUAL_SCATTER;
  for (let pass = 1; ; pass++) {
    const variance = scatter ** 2;
    const covariance = inverse(Matrix.div(normal, variance).add(Matrix.eye(size)));
    const pulls = priors.map(({ change, deviation }, i) => right[i] / variance + change / deviation);
    const changes = covariance
      .mmul(Matrix.columnVector(pulls))
      .to1DArray()
      .map((change, i) => change * priors[i].deviation);
    const residuals = rows.map(({ miss, slopes }) =>
      slopes.reduce((left, [i, slope]) => left - slope * changes[i], miss),
    );
    const freedom = rows.length - (size - covariance.trace());
    if (knownScatter !== undefined || pass === PASSES) {
      const errors = priors.map(
        ({ deviation }, i) => deviation * Math.sqrt(Math.max(0, covariance.get(i, i))),
      );
      return { changes, errors, residuals, scatter, freedom };
    }
    const squares = residuals.reduce((sum, residual) => sum + residual ** 2, 0);
    scatter = freedom < 2 ? USUAL_SCATTER : Math.max(LEAST_SCATTER, Math.sqrt(squares / freedom));
  }
}
