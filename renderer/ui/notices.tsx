import { CircleAlert, CircleCheck, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { describeProblem } from '../../main/host/protocol/solver-data.ts';
import { IconButton } from './buttons.tsx';

interface Notice {
  readonly text: string;
  readonly isProblem: boolean;
}

const NEWS_SHOWN_MS = 4000;
const MOST_SHOWN = 3;
const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

function add(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ text, isProblem }) => isProblem && text !== notice.text), notice].slice(-MOST_SHOWN),
  }));
}

function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function announce(text: string): void {
  const notice = { text, isProblem: false };
  add(notice);
  setTimeout(() => dismiss(notice), NEWS_SHOWN_MS);
}

/** Stays until it is dismissed. */
export function reportProblem(error: unknown): void {
  add({ text: describeProblem(error), isProblem: true });
}

/** Starts something that the user asked for, and tells them if it fails. */
export function attempt(action: () => unknown): void {
  (async () => action())().catch(reportProblem);
}

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <div key={notice.text} className="notice" role={notice.isProblem ? 'alert' : 'status'}>
          {notice.isProblem ? <CircleAlert className="danger" /> : <CircleCheck className="muted" />}
          <p className="grow">{notice.text}</p>
          {notice.isProblem && <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />}
        </div>
      ))}
    </div>
  );
}
