import { Menu } from '@mantine/core';
import { Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Route, useMay } from '../api/rights.ts';
import { RowMenu } from './RowMenu.tsx';

interface Props {
  of: string;
  /** What the rights are asked about. */
  subject: object;
  routes: Record<'edit' | 'delete', Route>;
  onEdit: () => void;
  onDelete: () => void;
  /** Why it cannot be deleted as it is. */
  obstacle?: string | false;
}

/** Edit and Delete, as far as the user may. */
export function EditMenu({ of, subject, routes, onEdit, onDelete, obstacle }: Props): ReactNode {
  const may = useMay(routes, subject);
  if (!may.edit && !may.delete) return null;
  return (
    <RowMenu of={of}>
      {may.edit && (
        <Menu.Item leftSection={<Pencil />} onClick={onEdit}>
          Edit
        </Menu.Item>
      )}
      {may.delete && (
        <Menu.Item
          color="red"
          leftSection={<Trash2 />}
          disabled={Boolean(obstacle)}
          onClick={onDelete}
        >
          Delete
        </Menu.Item>
      )}
      {may.delete && obstacle && <Menu.Label>{obstacle}</Menu.Label>}
    </RowMenu>
  );
}
