import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../../../api/session.ts';
import { Loaded } from '../../../ui/Loaded.tsx';
import { Page } from '../../../ui/Page.tsx';
import { CONSTRAINTS_ADDRESS } from '../../roles/addresses.ts';
import { useLanguage } from '../queries.ts';
import { type Draft, newDraft, toDraft } from './draft.ts';
import { Editor } from './Editor.tsx';

/** One of the three. */
interface Props {
  constraintId?: string;
  copyOf?: string;
  roleName?: string;
}

export function EditorPage(props: Props): ReactNode {
  const { constraintId } = props;
  const language = useLanguage();
  // Never from the cache: saving replaces the whole constraint, and would undo a newer change.
  const draft = useQuery({
    queryKey: ['constraint draft', props],
    queryFn: () => load(props),
    gcTime: 0,
  });
  return (
    <Page
      title={constraintId ? (draft.data?.name ?? 'Constraint') : 'New constraint'}
      trail={[{ label: 'Constraints', to: CONSTRAINTS_ADDRESS }]}
    >
      <Loaded query={language}>
        {(terms) => (
          <Loaded query={draft}>
            {(initial) => <Editor constraintId={constraintId} initial={initial} language={terms} />}
          </Loaded>
        )}
      </Loaded>
    </Page>
  );
}

async function load({ constraintId, copyOf, roleName }: Props): Promise<Draft> {
  const source = constraintId ?? copyOf;
  if (!source) return newDraft(roleName);
  const draft = toDraft(await api.constraints.get(source));
  return constraintId ? draft : { ...draft, name: `${draft.name} copy` };
}
