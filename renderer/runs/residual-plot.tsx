import type { ReactNode } from 'react';
import type { ResidualTrace } from './live.ts';

const WIDTH = 150;
const HEIGHT = 36;
const FEWEST_STEPS = 12;

/** The residual by Newton step on a logarithmic scale, with the latest angle in front. */
export function ResidualPlot({ traces }: { traces: readonly ResidualTrace[] }): ReactNode {
  const decades = traces.map(({ residuals }) => residuals.map(Math.log10));
  const top = Math.ceil(Math.max(...decades.flat()));
  const span = Math.max(4, top - Math.floor(Math.min(...decades.flat())));
  const steps = Math.max(FEWEST_STEPS, ...decades.map(({ length }) => length));
  return (
    <svg className="residuals" width={WIDTH} height={HEIGHT} role="img" aria-label="Residual by step">
      {decades.map((values, index) => (
        <polyline
          key={traces[index].alpha}
          points={values
            .map((value, step) => `${2 + (step * WIDTH) / steps},${2 + ((top - value) * (HEIGHT - 4)) / span}`)
            .join(' ')}
        />
      ))}
    </svg>
  );
}
