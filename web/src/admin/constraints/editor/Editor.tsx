import {
  Alert,
  Button,
  Divider,
  Group,
  Select,
  Stack,
  Text,
  TextInput,
  Title,
} from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { ConstraintLanguage, ObjectFields } from '@vams/sdk';
import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { useChange } from '../../../api/queries.ts';
import { useMay } from '../../../api/rights.ts';
import { api } from '../../../api/session.ts';
import { Refusal } from '../../../ui/Problem.tsx';
import { nameRule } from '../../../ui/rules.ts';
import { CONSTRAINTS_ADDRESS } from '../../roles/addresses.ts';
import { fieldsOf } from '../queries.ts';
import { typeOptions } from '../words.ts';
import { CriteriaList } from './CriteriaList.tsx';
import { type Draft, fromDraft, isFilled, retyped } from './draft.ts';
import classes from './Editor.module.css';
import { GrantGrid } from './GrantGrid.tsx';
import { Trial, useTrial } from './Trial.tsx';

interface Props {
  /** Absent for a new one. */
  constraintId?: string;
  initial: Draft;
  language: ConstraintLanguage;
}

const HAS_VALUE = {
  value: (value: string | string[]): string | null =>
    isFilled({ value }) ? null : 'Enter a value, or .* for anything',
};

export function Editor({ constraintId, initial, language }: Props): ReactNode {
  const [id] = useState(() => constraintId ?? newId());
  const [sample, setSample] = useState<ObjectFields>({});
  const form = useForm<Draft>({
    initialValues: initial,
    validate: {
      name: nameRule,
      description: isNotEmpty('Say what the constraint is for'),
      criteriaAnd: HAS_VALUE,
      criteriaOr: HAS_VALUE,
      grants: { name: isNotEmpty('Choose who it is for') },
    },
  });
  const draft = form.values;
  const trial = useTrial(draft, sample);
  const may = useMay({ save: 'POST /auth/constraints/{constraintId}' }, { constraintId: id });
  const leave = useLeave();
  const save = useChange(() => api.constraints.save(id, fromDraft(draft)), {
    done: 'The constraint was saved',
    onSuccess: leave,
    showsError: true,
  });

  function retype(objectType: string): void {
    const fields = fieldsOf(language, objectType).map(({ name }) => name);
    const [criteriaAnd, criteriaOr] = [
      retyped(draft.criteriaAnd, fields),
      retyped(draft.criteriaOr, fields),
    ];
    form.setValues({ objectType, criteriaAnd, criteriaOr });
    setSample({});
  }

  const lists = { form, language, trial, tried: Object.keys(sample).length > 0 };
  return (
    <form
      className={classes.layout}
      onSubmit={form.onSubmit(
        () => save.mutate(),
        (errors) => form.getInputNode(Object.keys(errors)[0]!)?.focus(),
      )}
    >
      <Stack>
        <Group grow align="flex-start">
          <TextInput label="Name" maxLength={256} {...form.getInputProps('name')} />
          <TextInput label="Description" maxLength={256} {...form.getInputProps('description')} />
        </Group>

        <Title order={2} mt="xs">
          What it covers
        </Title>
        <Select
          label="Object type"
          description={
            language.objectTypes.find(({ name }) => name === draft.objectType)?.description
          }
          data={typeOptions(language)}
          allowDeselect={false}
          maxDropdownHeight={440}
          value={draft.objectType}
          onChange={(value) => retype(value!)}
        />
        <Stack gap={6}>
          <CriteriaList list="criteriaAnd" title="All of these hold" {...lists} />
          <Divider label={<b>OR</b>} />
          <CriteriaList list="criteriaOr" title="Any one of these holds" {...lists} />
        </Stack>
        {draft.criteriaAnd.length > 0 && draft.criteriaOr.length > 0 && (
          <Alert color="yellow" icon={<TriangleAlert />} p="sm" role="note">
            The second list widens the constraint: what meets one of its criteria is covered,
            whatever the first list says. To require one of several values, give one criterion of
            the first list a line for each.
          </Alert>
        )}

        <Stack gap={2} mt="xs">
          <Title order={2}>Who may do what</Title>
          <Text size="sm" c="dimmed">
            A request needs an allow for its API route and one for its object. A deny in any
            constraint beats them.
          </Text>
        </Stack>
        <GrantGrid form={form} />
      </Stack>

      <Trial draft={draft} language={language} trial={trial} sample={sample} onSample={setSample} />

      <Stack>
        <Refusal error={save.error} />
        <Group gap="xs">
          {may.save && (
            <Button type="submit" loading={save.isPending}>
              {constraintId ? 'Save constraint' : 'Create constraint'}
            </Button>
          )}
          <Button variant="default" onClick={leave}>
            Cancel
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

/** Back to where the user came from, which may be a role. */
function useLeave(): () => void {
  const navigate = useNavigate();
  const openedHere = useLocation().key === 'default';
  return () => void (openedHere ? navigate(CONSTRAINTS_ADDRESS) : navigate(-1));
}

/** `randomUUID` is not offered over plain HTTP. */
function newId(): string {
  const words = crypto.getRandomValues(new Uint32Array(4));
  return Array.from(words, (word) => word.toString(16).padStart(8, '0')).join('');
}
