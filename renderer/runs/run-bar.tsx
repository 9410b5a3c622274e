import { Square } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Run } from '../project/project.ts';
import { useProject } from '../project/store.ts';
import { Button } from '../ui/buttons.tsx';
import { counted, degrees, duration } from '../ui/format.ts';
import { describeState, runTitle } from './describe-run.ts';
import { secondsLeft, useLive, type Live } from './live.ts';
import { cancelRunningJob } from './queue.ts';
import { ResidualPlot } from './residual-plot.tsx';

const CLOCK_MS = 500;

function TimeLeft({ live }: { live: Live }): ReactNode {
  const [now, setNow] = useState(() => performance.now());
  useEffect(() => {
    const clock = setInterval(() => setNow(performance.now()), CLOCK_MS);
    return () => clearInterval(clock);
  }, []);
  const seconds = secondsLeft(live, now);
  return seconds === undefined
    ? 'estimating time'
    : `about ${duration(Math.max(1, Math.ceil(seconds))).replace('.0', '')} left`;
}

function Running({ run, live, waiting }: { run: Run; live: Live; waiting: number }): ReactNode {
  const { phase, progress, traces, angles, finishTimes } = live;
  return (
    <>
      <div className="grow run-progress">
        <div className="row">
          <strong className="clipped">{runTitle(run)}</strong>
          <span className="muted grow clipped">{waiting > 0 && `then ${counted(waiting, 'more run')}`}</span>
          <span className="muted">
            {finishTimes.length} of {angles}, <TimeLeft live={live} />
          </span>
        </div>
        <progress aria-label="Points finished" max={angles} value={finishTimes.length} />
      </div>
      <ResidualPlot traces={traces} />
      <div className="run-step small">
        <p className="clipped">
          {phase === 'Solving' && progress ? `α ${degrees(progress.alpha)}, ${progress.stage}` : `${phase}…`}
        </p>
        {progress && (
          <p className="muted clipped">{`Step ${progress.step}, residual ${progress.residual.toExponential(1)}`}</p>
        )}
      </div>
      <Button icon={Square} disabled={phase === 'Cancelling'} onClick={cancelRunningJob}>
        Cancel
      </Button>
    </>
  );
}

/** The job in hand, or how the last one went. */
export function RunBar(): ReactNode {
  const runs = useProject((state) => state.project.runs);
  const live = useLive((state) => state.live);
  const active = runs.find(({ state }) => state === 'running');
  const last = runs.at(-1);
  return (
    <footer className="run-bar" aria-label="Solver">
      {active && live ? (
        <Running run={active} live={live} waiting={runs.filter(({ state }) => state === 'queued').length} />
      ) : (
        <p className="muted clipped" role="status">
          {last
            ? [`${runTitle(last)}: ${describeState(last)}`, last.backend && `${last.backend} back end`]
                .filter(Boolean)
                .join(', ')
            : 'Set the flow and the angles, then press Run.'}
        </p>
      )}
    </footer>
  );
}
