import { Autocomplete, Button, FileButton, Group, Select, SimpleGrid } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ConstraintTemplate, TemplateImported } from '@vams/sdk';
import { FileUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useDatabases, useTagTypes } from '../../../api/catalogue.ts';
import { api } from '../../../api/session.ts';
import { DialogForm } from '../../../ui/dialogs.tsx';
import { Refusal } from '../../../ui/Problem.tsx';
import { useRoles } from '../../roles/queries.ts';
import { readTemplateFile, type Variable } from './template-file.ts';
import { TemplatePreview } from './TemplatePreview.tsx';

const FILE = 'file';
const ROLE: Variable = {
  name: 'ROLE_NAME',
  description: 'The role that gets the constraints',
  required: true,
};
const LABELS: Record<string, string> = {
  ROLE_NAME: 'Role',
  DATABASE_ID: 'Database',
  TAG_VALUE: 'Tag',
};

export function TemplateForm({
  roleName,
  close,
}: {
  roleName?: string;
  close: () => void;
}): ReactNode {
  const [choice, choose] = useState('database-readonly');
  const [typed, setTyped] = useState<Record<string, string>>(
    roleName ? { ROLE_NAME: roleName } : {},
  );
  const [submitted, setSubmitted] = useState(false);
  const builtIn = useQuery({ queryKey: ['templates'], queryFn: () => api.constraints.templates() });
  const file = useMutation({ mutationFn: readTemplateFile, onMutate: () => choose(FILE) });
  const roleNames = useRoles().data?.map((role) => role.roleName);
  const suggestions: Record<string, string[] | undefined> = {
    ROLE_NAME: roleNames,
    DATABASE_ID: useDatabases().data?.map(({ databaseId }) => databaseId),
    TAG_VALUE: useTagTypes().data?.flatMap(({ tags }) => tags),
  };

  const templates = new Map(builtIn.data?.map((each) => [each.metadata.name, each]));
  if (file.data) templates.set(FILE, file.data);
  const template = templates.get(choice);
  const variables = variablesOf(template);
  const textOf = (variable: Variable): string =>
    typed[variable.name] ?? String(variable.default ?? '');
  const isMissing = (variable: Variable): boolean => variable.required && !textOf(variable).trim();
  const values = Object.fromEntries(variables.map((each) => [each.name, textOf(each).trim()]));
  const role = values.ROLE_NAME!;
  const isNewRole = role !== '' && roleNames?.includes(role) === false;
  const request =
    template && !variables.some(isMissing)
      ? { ...template, variableValues: { ...values, ROLE_NAME: role } }
      : undefined;

  async function submit(): Promise<TemplateImported> {
    if (isNewRole) {
      // So that a template which is refused leaves no role behind.
      await api.constraints.previewTemplate(request!);
      const { name, description } = template!.metadata;
      await api.roles.create({ roleName: role, description: (description || name).slice(0, 256) });
    }
    return api.constraints.importTemplate(request!);
  }

  return (
    <DialogForm
      action={isNewRole ? 'Create role and import' : 'Import'}
      check={() => {
        setSubmitted(true);
        return request !== undefined;
      }}
      submit={submit}
      done="The template was imported"
      close={close}
    >
      <Group gap="xs" align="flex-start">
        <Select
          label="Template"
          description={template?.metadata.description}
          placeholder="Choose one"
          data={[...templates].map(([value, { metadata }]) => ({ value, label: metadata.name }))}
          allowDeselect={false}
          value={template ? choice : null}
          onChange={(value) => choose(value!)}
          flex={1}
        />
        <FileButton
          accept=".json,application/json"
          onChange={(chosen) => chosen && file.mutate(chosen)}
        >
          {(props) => (
            <Button variant="default" leftSection={<FileUp />} mt={23} {...props}>
              From a file
            </Button>
          )}
        </FileButton>
      </Group>
      <Refusal error={choice === FILE ? file.error : builtIn.error} />
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        {variables.map((variable) => (
          <Autocomplete
            key={variable.name}
            label={LABELS[variable.name] ?? variable.name}
            description={
              variable.name === ROLE.name && isNewRole
                ? 'A new role of this name will be made'
                : variable.description
            }
            data={[...new Set(suggestions[variable.name])]}
            limit={8}
            value={textOf(variable)}
            onChange={(text) => setTyped({ ...typed, [variable.name]: text })}
            error={submitted && isMissing(variable) && 'Enter a value'}
          />
        ))}
      </SimpleGrid>
      <TemplatePreview request={request} />
    </DialogForm>
  );
}

function variablesOf(template: ConstraintTemplate | undefined): Variable[] {
  const variables = template?.variables ?? [];
  const role = variables.find(({ name }) => name === ROLE.name);
  return [{ ...ROLE, default: role?.default }, ...variables.filter((each) => each !== role)];
}
