import type { Database } from '@vams/sdk';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/session.ts';
import { confirmChange } from '../ui/dialogs.tsx';
import { EditMenu } from '../ui/EditMenu.tsx';
import { openDatabaseForm } from './DatabaseForm.tsx';

export function DatabaseMenu({ database }: { database: Database }): ReactNode {
  const { databaseId, assetCount } = database;
  const navigate = useNavigate();
  return (
    <EditMenu
      of={databaseId}
      subject={database}
      routes={{ edit: 'PUT /database/{databaseId}', delete: 'DELETE /database/{databaseId}' }}
      obstacle={assetCount > 0 && 'Archive or delete its assets first'}
      onEdit={() => openDatabaseForm(database)}
      onDelete={() =>
        confirmChange({
          title: `Delete ${databaseId}?`,
          text: 'Its metadata and archived assets are kept, and come back if a database of this name is created again.',
          action: 'Delete',
          danger: true,
          submit: () => api.databases.delete(databaseId),
          done: `Deleted ${databaseId}`,
          onSuccess: () => void navigate('/databases'),
        })
      }
    />
  );
}
