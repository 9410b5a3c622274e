import { DESKTOP_CALLS, type DesktopCall, type DesktopHandlers, type Outcome } from '../host/protocol/desktop.ts';
import { describeProblem } from '../host/protocol/solver-data.ts';

/** Checks a call from the page against its schema, and only then hands it on. */
export async function answerCall(handlers: DesktopHandlers, call: unknown, ask: unknown): Promise<Outcome> {
  if (typeof call !== 'string' || !Object.hasOwn(DESKTOP_CALLS, call)) return { error: 'There is no such call.' };
  const handler = handlers[call as DesktopCall] as (ask: unknown) => unknown;
  try {
    return { value: await handler(DESKTOP_CALLS[call as DesktopCall].ask.parse(ask)) };
  } catch (error) {
    return { error: describeProblem(error) };
  }
}
