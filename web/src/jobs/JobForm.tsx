import { Button, Collapse, Select, type SelectProps, Stack } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { JobParams } from '@vams/sdk';
import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useDatabases } from '../api/catalogue.ts';
import { jobAddress } from '../app/addresses.ts';
import { DialogForm } from '../ui/dialogs.tsx';

interface Props {
  action: string;
  form?: { validate(): { hasErrors: boolean } };
  submit: () => Promise<JobParams>;
  close: () => void;
  children: ReactNode;
}

/** Submits a job, and goes to its page. */
export function JobForm({ form, ...props }: Props): ReactNode {
  const navigate = useNavigate();
  return (
    <DialogForm
      {...props}
      check={() => !form?.validate().hasErrors}
      onSuccess={(job) => void navigate(jobAddress(job))}
    />
  );
}

export function DatabaseField(props: SelectProps): ReactNode {
  const { data, error } = useDatabases();
  return (
    <Select
      label="Database"
      placeholder="Choose a database"
      data={data?.map(({ databaseId }) => databaseId)}
      nothingFoundMessage={error?.message ?? (data ? 'No database found' : 'Loading…')}
      allowDeselect={false}
      searchable
      {...props}
    />
  );
}

export function MoreOptions({ children }: { children: ReactNode }): ReactNode {
  const [opened, { toggle }] = useDisclosure();
  return (
    <div>
      <Button
        variant="transparent"
        size="compact-sm"
        px={0}
        leftSection={opened ? <ChevronDown /> : <ChevronRight />}
        aria-expanded={opened}
        onClick={toggle}
      >
        More options
      </Button>
      <Collapse expanded={opened}>
        <Stack pt="sm">{children}</Stack>
      </Collapse>
    </div>
  );
}
