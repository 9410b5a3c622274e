import * as Dropdown from '@radix-ui/react-dropdown-menu';
import type { ReactNode } from 'react';

export interface MenuItem {
  readonly label: string;
  readonly hint?: string;
  readonly disabled?: boolean;
  readonly onSelect: () => void;
}

export interface MenuGroup {
  readonly heading?: string;
  readonly items: readonly MenuItem[];
}

interface MenuProps {
  /** The button that opens the menu. */
  readonly children: ReactNode;
  readonly groups: readonly MenuGroup[];
  readonly align?: 'start' | 'end';
}

export function Menu({ children, groups, align = 'end' }: MenuProps): ReactNode {
  return (
    // A modal menu would inject a style sheet, which the content security policy forbids.
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{children}</Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" align={align} sideOffset={4} collisionPadding={8}>
          {groups.map(({ heading, items }, group) => (
            <Dropdown.Group key={group} className="menu-group">
              {heading && <Dropdown.Label className="menu-heading clipped">{heading}</Dropdown.Label>}
              {items.map(({ label, hint, disabled, onSelect }, item) => (
                <Dropdown.Item key={item} className="menu-item" disabled={disabled} onSelect={onSelect}>
                  <span className="grow clipped">{label}</span> {hint && <span className="muted small">{hint}</span>}
                </Dropdown.Item>
              ))}
            </Dropdown.Group>
          ))}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}
