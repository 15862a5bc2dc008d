import { Button, Group } from '@mantine/core';
import { CircleHelp, LayoutTemplate, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useMay } from '../../api/rights.ts';
import { openDialog } from '../../ui/dialogs.tsx';
import { constraintAddress } from '../roles/addresses.ts';
import { TemplateForm } from './templates/TemplateForm.tsx';
import { WhyForm } from './why/WhyForm.tsx';

/** With a role, what is made is for that role. */
export function ConstraintActions({ roleName }: { roleName?: string }): ReactNode {
  const may = useMay({
    ask: 'POST /auth/why',
    import: 'POST /auth/constraintsTemplateImport',
    create: 'POST /auth/constraints/{constraintId}',
  });
  const ask = (): void => openDialog('Check access', (close) => <WhyForm close={close} />, 'lg');
  const importTemplate = (): void =>
    openDialog(
      'Import a template',
      (close) => <TemplateForm roleName={roleName} close={close} />,
      860,
    );
  return (
    <Group gap="xs">
      {may.ask && (
        <Button variant="default" leftSection={<CircleHelp />} onClick={ask}>
          Check access
        </Button>
      )}
      {may.import && (
        <Button variant="default" leftSection={<LayoutTemplate />} onClick={importTemplate}>
          Import template
        </Button>
      )}
      {may.create && (
        <Button
          component={Link}
          to={constraintAddress({ new: roleName ?? '' })}
          leftSection={<Plus />}
        >
          New constraint
        </Button>
      )}
    </Group>
  );
}
