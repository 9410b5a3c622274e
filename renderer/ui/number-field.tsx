import { useState, type ReactNode } from 'react';
import { Field } from './fields.tsx';
import { readNumber, type Range } from './read-number.ts';

interface NumberFieldProps {
  readonly label: string;
  readonly value: number | undefined;
  readonly range: Range;
  readonly unit?: string;
  /** What the up and down arrow keys add and take away. */
  readonly step?: number;
  /** What a blank field means. Without it, a blank is refused. */
  readonly placeholder?: string;
  /** A rejection is shown under the field. */
  readonly onCommit: (value: number | undefined) => Promise<void>;
}

/** A number that takes effect on Enter, on leaving the field, or on an arrow key. Escape puts the old one back. */
export function NumberField({ value, range, onCommit, step, ...rest }: NumberFieldProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; over: number | undefined; isSent?: boolean; refusal?: string }>();
  // A draft lapses once the value has changed by other means, such as undo.
  const typed = draft?.over === value ? draft : undefined;
  const text = typed?.text ?? (value === undefined ? '' : String(value));
  const read = (from: string): { value?: number; problem?: string } =>
    rest.placeholder && from.trim() === '' ? {} : readNumber(from, range);

  function commit(entered: string): void {
    const reading = read(entered);
    if (reading.problem) return;
    if (reading.value === value) return setDraft(undefined);
    setDraft({ text: entered, over: value, isSent: true });
    const settle = (refusal?: string): void =>
      setDraft((now) => (now?.text !== entered ? now : refusal ? { ...now, refusal } : undefined));
    onCommit(reading.value).then(
      () => settle(),
      (error: Error) => settle(error.message),
    );
  }

  return (
    <Field
      {...rest}
      value={text}
      data-committed={!typed}
      problem={typed && (read(text).problem ?? typed.refusal)}
      onChange={(entered) => setDraft({ text: entered, over: value })}
      onBlur={() => typed && !typed.isSent && commit(text)}
      onKeyDown={(event) => {
        if (event.key === 'Enter') commit(text);
        if (event.key === 'Escape') setDraft(undefined);
        if (step === undefined || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
        event.preventDefault();
        const stepped = (read(text).value ?? 0) + (event.key === 'ArrowUp' ? step : -step);
        commit(String(Number(stepped.toFixed(9))));
      }}
    />
  );
}
