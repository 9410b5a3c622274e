import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { significant } from '../../solver/formats/number.ts';
import type { SectionEntry } from '../project/project.ts';
import { IconButton } from '../ui/buttons.tsx';
import { attempt } from '../ui/notices.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Group } from '../ui/panels.tsx';
import { addIce, editSection } from './edit-section.ts';
import type { Recipe } from './recipe.ts';

type Flap = Recipe['flaps'][number];
const HINGES = { least: -10, most: 10 };
const NEW_FLAP = { hingeX: 0.75, angle: 10 };

/** A further flap starts as a tab, halfway from the last hinge to the trailing edge. */
function nextFlap(flaps: readonly Flap[]): Flap {
  const last = flaps.at(-1);
  return last ? { ...NEW_FLAP, hingeX: significant((last.hingeX + 1) / 2, 3) } : NEW_FLAP;
}

export function FlapEditor({ entry: { id, recipe } }: { entry: SectionEntry }): ReactNode {
  const edit = (change: (flaps: readonly Flap[]) => readonly Flap[]): Promise<void> =>
    editSection('change of flap', id, (now) => ({ ...now.recipe, flaps: change(now.recipe.flaps) }));
  const commit = (index: number, name: keyof Flap) => (value: number | undefined) =>
    edit((flaps) => flaps.with(index, { ...flaps[index], [name]: value }));
  return (
    <Group
      title="Plain flap"
      actions={
        <IconButton
          icon={Plus}
          label="Add a flap"
          onClick={() => attempt(() => edit((flaps) => [...flaps, nextFlap(flaps)]))}
        />
      }
    >
      {recipe.flaps.length === 0 && <p className="muted small">Turn the tail about a hinge.</p>}
      {recipe.flaps.map(({ hingeX, hingeY, angle }, index) => (
        <div key={index} className="columns flap-row">
          <NumberField
            label="Angle"
            unit="°"
            step={1}
            range={{ least: -90, most: 90 }}
            value={angle}
            onCommit={commit(index, 'angle')}
          />
          <NumberField label="Hinge x" step={0.01} range={HINGES} value={hingeX} onCommit={commit(index, 'hingeX')} />
          <NumberField
            label="Hinge y"
            placeholder="Mid"
            step={0.005}
            range={HINGES}
            value={hingeY}
            onCommit={commit(index, 'hingeY')}
          />
          <IconButton
            icon={X}
            label="Remove the flap"
            onClick={() => attempt(() => edit((flaps) => flaps.toSpliced(index, 1)))}
          />
        </div>
      ))}
    </Group>
  );
}

export function IceEditor({ entry }: { entry: SectionEntry }): ReactNode {
  const remove = (index: number): Promise<void> =>
    editSection('removal of ice', entry.id, ({ recipe }) => ({ ...recipe, ice: recipe.ice.toSpliced(index, 1) }));
  return (
    <Group
      title="Ice"
      actions={<IconButton icon={Plus} label="Add an ice tracing" onClick={() => attempt(() => addIce(entry))} />}
    >
      {entry.recipe.ice.length === 0 && (
        <p className="muted small">Join a traced ice shape to a copy of this section.</p>
      )}
      {entry.recipe.ice.map(({ name }, index) => (
        <div key={index} className="row ice-row">
          <span className="grow clipped">{name}</span>
          <IconButton icon={X} label={`Remove ${name}`} onClick={() => attempt(() => remove(index))} />
        </div>
      ))}
    </Group>
  );
}

export function ChordEditor({ entry: { id, recipe, section } }: { entry: SectionEntry }): ReactNode {
  return (
    <NumberField
      label="Reference chord, in the file’s units"
      range={{ least: 1e-6, most: 1e6 }}
      placeholder={`Automatic${recipe.referenceChord ? '' : `: ${significant(section.referenceChord, 6)}`}`}
      value={recipe.referenceChord}
      onCommit={(referenceChord) => editSection('change of chord', id, (now) => ({ ...now.recipe, referenceChord }))}
    />
  );
}
