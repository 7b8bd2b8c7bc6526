import type { JSX } from 'preact';
import { designLabel, readingsAcrossChart } from '../../presentation/charts/readings.js';
import { formatNumber } from '../../site/units.js';
import { wordingOf } from '../../site/wording.js';
import type { Interval, TunnelFit } from '../../study/fit/types.js';
import { useMapState, useQuantity } from '../context.js';
import { Fold } from '../kit/containers.js';
import { Callout, Chart, Facts, Sentence, Warnings } from '../kit/facts.js';

const span = (ends: Interval, unit = ''): string =>
  ends.map((end) => formatNumber(end, 2) + unit).join(' to ');

export function FittedTunnel({ tunnel, open }: { tunnel: TunnelFit; open: boolean }): JSX.Element {
  const units = useMapState().units.value;
  const quantity = useQuantity();
  const { settlement: fit, volume_loss_percent: loss, trough_width_k: width } = tunnel;
  return (
    <Fold open={open} title={tunnel.name} note={loss === null ? 'no fit' : `${formatNumber(loss, 2)}% lost`}>
      {tunnel.message && (
        <Callout level="note">
          <Sentence text={wordingOf(tunnel, 'message')} />
        </Callout>
      )}
      {fit && <Chart title="Across the tunnel" svg={readingsAcrossChart(tunnel, units)} />}
      {fit && (
        <Facts
          rows={[
            ['Fitted volume loss', `${formatNumber(loss ?? NaN, 2)}%`],
            ['95% interval', span(fit.volume_loss_interval_percent, '%')],
            [
              'Trough width, K',
              `${formatNumber(width ?? NaN, 2)}${fit.trough_width_interval_k ? '' : ', not fitted'}`,
            ],
            fit.trough_width_interval_k && ['Its 95% interval', span(fit.trough_width_interval_k)],
            [
              designLabel(tunnel),
              `${formatNumber(tunnel.design_volume_loss_percent, 2)}%, K ${formatNumber(tunnel.design_trough_width_k, 2)}`,
            ],
            ['Typical miss', quantity(fit.sd_mm, 'mm')],
            ['As a share of the peak', quantity(fit.error_percent, '%')],
            ['Readings', String(tunnel.readings)],
          ]}
        />
      )}
      <Warnings warnings={tunnel.warnings} />
    </Fold>
  );
}
