import { Alert, Button } from '@mantine/core';
import { VamsApiError, VamsConnectionError } from '@vams/sdk';
import { CircleAlert, CloudOff, Lock, type LucideIcon, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty } from './Empty.tsx';

/** Stands in for content that could not be had. */
export function Problem({ error, retry }: { error: unknown; retry?: () => void }): ReactNode {
  const [icon, title] = describe(error);
  const again = retry && (
    <Button variant="default" onClick={retry}>
      Try again
    </Button>
  );
  return (
    <div role="alert">
      <Empty icon={icon} title={title} actions={again}>
        {messageOf(error)}
      </Empty>
    </div>
  );
}

/** Why a form was refused. Nothing if it was not. */
export function Refusal({ error }: { error: unknown }): ReactNode {
  if (!error) return null;
  return (
    <Alert color="red" icon={<CircleAlert />} p="sm">
      {messageOf(error)}
    </Alert>
  );
}

function describe(error: unknown): [LucideIcon, string] {
  if (error instanceof VamsConnectionError) return [CloudOff, 'The server cannot be reached'];
  const status = error instanceof VamsApiError ? error.status : undefined;
  if (status === 403) return [Lock, 'You do not have access to this'];
  return status === 404 ? [SearchX, 'Not found'] : [CircleAlert, 'Something went wrong'];
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
