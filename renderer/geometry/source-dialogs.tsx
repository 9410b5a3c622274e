import { useState, type ReactNode } from 'react';
import { describeProblem } from '../../main/host/protocol/solver-data.ts';
import { writeSection } from '../../solver/formats/sections/selig.ts';
import { isNacaName, nacaSection } from '../../solver/geometry/naca.ts';
import type { Section } from '../../solver/geometry/section.ts';
import { closeDialog, Dialog } from '../ui/dialog.tsx';
import { Checkbox, Field } from '../ui/fields.tsx';
import { addSection } from './edit-section.ts';
import { recipeOf, textSource, type Source } from './recipe.ts';
import { Thumbnail } from './thumbnail.tsx';

const addAsSection = (source: Source): Promise<void> => addSection(recipeOf(source));

export function pastedSource(text: string): Source {
  return isNacaName(text) ? { kind: 'naca', name: text.trim() } : textSource('Pasted section', text);
}

function readNaca(
  typed: string,
  closedTrailingEdge: boolean,
): { section?: Section; source?: Source; problem?: string } {
  const name = `naca${typed.replace(/^\s*naca|\s/gi, '')}`;
  if (!isNacaName(name)) return { problem: 'Enter four or five digits, such as 2412 or 23012.' };
  try {
    const section = nacaSection(name, { closedTrailingEdge });
    return { section, source: closedTrailingEdge ? textSource(name, writeSection(section)) : { kind: 'naca', name } };
  } catch (error) {
    return { problem: describeProblem(error) };
  }
}

export function NacaDialog({ onChoose = addAsSection }: { onChoose?: (source: Source) => Promise<void> }): ReactNode {
  const [digits, setDigits] = useState('2412');
  const [closed, setClosed] = useState(false);
  const [refusal, setRefusal] = useState<string>();
  const { section, source, problem } = readNaca(digits, closed);
  return (
    <Dialog
      title="NACA section"
      action="Add"
      disabled={!source}
      onAction={() => source && onChoose(source).then(closeDialog, (error: Error) => setRefusal(error.message))}
    >
      <div className="naca-preview">{section && <Thumbnail shapes={section.elements} width={360} height={110} />}</div>
      <Field
        label="Four or five digits"
        value={digits}
        problem={problem ?? refusal}
        onFocus={(event) => event.target.select()}
        onChange={(text) => {
          setDigits(text);
          setRefusal(undefined);
        }}
      />
      <Checkbox label="Close the trailing edge" checked={closed} onChange={setClosed} />
    </Dialog>
  );
}

export function PasteDialog(): ReactNode {
  const [text, setText] = useState('');
  const [refusal, setRefusal] = useState<string>();
  return (
    <Dialog
      title="Paste coordinates"
      action="Add"
      disabled={text.trim() === ''}
      onAction={() => addAsSection(pastedSource(text)).then(closeDialog, (error: Error) => setRefusal(error.message))}
    >
      <textarea
        aria-label="Coordinates"
        placeholder="x and y, a point on each line, from a file or a spreadsheet"
        spellCheck={false}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      {refusal && (
        <p className="problem" role="alert">
          {refusal}
        </p>
      )}
    </Dialog>
  );
}
