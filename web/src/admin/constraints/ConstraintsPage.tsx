import { Group, Select } from '@mantine/core';
import type { Constraint } from '@vams/sdk';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router';
import { useAddressState } from '../../ui/address-state.ts';
import { FilterInput, holdsWords } from '../../ui/FilterInput.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { NoMatch } from '../../ui/NoMatch.tsx';
import { Page } from '../../ui/Page.tsx';
import { useRoleNames } from '../roles/queries.ts';
import { ConstraintActions } from './ConstraintActions.tsx';
import { ConstraintTable } from './ConstraintTable.tsx';
import { EditorPage } from './editor/EditorPage.tsx';
import { toGrants } from './grants.ts';
import { useConstraints, useLanguage } from './queries.ts';
import { typeOptions } from './words.ts';

export default function ConstraintsPage(): ReactNode {
  const [params] = useSearchParams();
  const { edit, copy, new: roleName } = Object.fromEntries(params);
  if ((edit ?? copy ?? roleName) === undefined) return <ConstraintList />;
  return <EditorPage key={String(params)} constraintId={edit} copyOf={copy} roleName={roleName} />;
}

function ConstraintList(): ReactNode {
  const [filter, setFilter] = useState('');
  const [params, change] = useAddressState();
  const { role, type } = Object.fromEntries(params);
  const constraints = useConstraints({ roleName: role, objectType: type });
  const roleNames = useRoleNames();
  const language = useLanguage().data;
  return (
    <Page
      title="Constraints"
      description="Nothing is allowed until a constraint allows it, and a deny beats every allow."
      actions={<ConstraintActions />}
    >
      <Group gap="xs">
        <FilterInput label="Filter constraints" value={filter} onChange={setFilter} w={300} />
        <Select
          aria-label="Only for this role"
          placeholder="Any role"
          data={roleNames}
          limit={100}
          searchable
          clearable
          value={role ?? null}
          onChange={(value) => change({ role: value }, { replace: true })}
        />
        <Select
          aria-label="Only of this type"
          placeholder="Any type"
          data={typeOptions(language)}
          clearable
          value={type ?? null}
          onChange={(value) => change({ type: value }, { replace: true })}
        />
      </Group>
      <Loaded query={constraints}>
        {(all) => (
          <ConstraintTable
            rows={all.filter((row) => holdsWords(filter, ...textsOf(row)))}
            empty={<NoMatch />}
          />
        )}
      </Loaded>
    </Page>
  );
}

function textsOf(constraint: Constraint): string[] {
  const { constraintId, name, description, criteriaAnd, criteriaOr } = constraint;
  return [
    constraintId,
    name,
    description,
    ...[...criteriaAnd, ...criteriaOr].flatMap(({ value }) => value),
    ...toGrants(constraint).map((grant) => grant.name),
  ];
}
