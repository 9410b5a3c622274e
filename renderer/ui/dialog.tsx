import { useEffect, useId, useRef, type ReactNode } from 'react';
import { create } from 'zustand';
import { Button } from './buttons.tsx';

const useOpenDialog = create<{ dialog?: ReactNode }>(() => ({}));

export function showDialog(dialog: ReactNode): void {
  useOpenDialog.setState({ dialog });
}

export function closeDialog(): void {
  useOpenDialog.setState({ dialog: undefined });
}

export function isDialogOpen(): boolean {
  return useOpenDialog.getState().dialog !== undefined;
}

export function DialogOutlet(): ReactNode {
  return useOpenDialog((state) => state.dialog);
}

interface DialogProps {
  readonly title: string;
  readonly children: ReactNode;
  /** The label of the main button, which Enter also presses. */
  readonly action: string;
  readonly disabled?: boolean;
  readonly onAction: () => void;
  readonly otherButtons?: ReactNode;
}

export function Dialog({ title, children, action, disabled, onAction, otherButtons }: DialogProps): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    element.current?.showModal();
    // Left alone, the focus would go to the first button, which may be the one that discards work.
    element.current?.querySelector<HTMLElement>('input, textarea, [type=submit]')?.focus();
  }, []);
  return (
    <dialog ref={element} className="dialog" aria-labelledby={titleId} onClose={closeDialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onAction();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        <footer className="row">
          {otherButtons}
          <span className="grow" />
          <Button onClick={() => element.current?.close()}>Cancel</Button>
          <Button type="submit" look="primary" disabled={disabled}>
            {action}
          </Button>
        </footer>
      </form>
    </dialog>
  );
}
