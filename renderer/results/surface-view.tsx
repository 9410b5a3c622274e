import { useMemo, type ReactNode } from 'react';
import { plotExports } from '../exports/picture-exports.ts';
import { surfaceExports } from '../exports/result-exports.tsx';
import { Chart } from '../plots/chart.tsx';
import { useSelectedPoint } from '../shell/selection.ts';
import { degrees } from '../ui/format.ts';
import { NothingToShow, ResultsLayout } from './results-layout.tsx';
import { surfacePlots } from './surface-plots.ts';
import { useShownRuns } from './use-shown.ts';

export function SurfaceView(): ReactNode {
  const shown = useShownRuns();
  const { run, point } = useSelectedPoint();
  const alpha = point?.alpha;
  const runs = useMemo(() => (run && !run.visible ? [...shown, run] : shown), [shown, run]);
  const plots = useMemo(() => (alpha === undefined ? [] : surfacePlots(runs, alpha)), [runs, alpha]);
  const remark = `α ${degrees(alpha ?? 0)}; upper side solid, lower side dashed`;
  return (
    <ResultsLayout
      exports={[surfaceExports(run, point), plotExports({ subject: `surface ${alpha} deg`, runs, plots, remark })]}
    >
      {plots.length === 0 ? (
        <NothingToShow />
      ) : (
        <>
          <div className="cards surface">
            {plots.map((plot) => (
              <Chart key={plot.title} plot={plot} />
            ))}
          </div>
          <p className="key">
            <span>{remark}</span>
            <span className="grow" />
            <span className="clipped">Every ticked run that has this angle is drawn.</span>
          </p>
        </>
      )}
    </ResultsLayout>
  );
}
