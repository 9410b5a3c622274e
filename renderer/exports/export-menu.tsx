import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/buttons.tsx';
import { Menu, type MenuGroup } from '../ui/menu.tsx';

export function ExportMenu({ groups }: { groups: readonly MenuGroup[] }): ReactNode {
  const offered = groups.filter(({ items }) => items.length > 0);
  return (
    <Menu groups={offered}>
      <Button icon={Download} look="quiet" disabled={offered.length === 0}>
        Export
      </Button>
    </Menu>
  );
}
