import { Button, Group, Stack, Text, Title } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Facts } from '../ui/Facts.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { type Owner, useSheet } from './fields.ts';
import classes from './Metadata.module.css';
import { MetadataForm } from './MetadataForm.tsx';
import { Value } from './Value.tsx';

interface Props {
  /** A database, an asset, a file or a link, with no other properties. */
  owner: Owner;
  title?: string;
  readOnly?: boolean;
  /** For a link: the databases of its ends, whose schemas apply. */
  databaseIds?: string[];
  /** Shows what that version recorded. */
  assetVersionId?: string;
}

/** Shows an owner's items beside its schemas' empty fields, and edits them in place. */
export function MetadataEditor(props: Props): ReactNode {
  const { owner, title = 'Metadata', readOnly, assetVersionId } = props;
  const { databaseIds = 'databaseId' in owner ? [owner.databaseId] : [] } = props;
  const query = useSheet(owner, databaseIds, assetVersionId);
  const [editing, setEditing] = useState(false);
  return (
    <Stack component="section" aria-label={title} gap="xs" className={classes.editor}>
      <Group justify="space-between" mih={26}>
        <Title order={2} size="h3">
          {title}
        </Title>
        {query.data && !readOnly && !assetVersionId && !editing && (
          <Button
            variant="default"
            size="compact-sm"
            aria-label={`Edit ${title.toLowerCase()}`}
            onClick={() => setEditing(true)}
          >
            Edit
          </Button>
        )}
      </Group>
      <Loaded query={query}>
        {(sheet) =>
          editing ? (
            <MetadataForm owner={owner} sheet={sheet} close={() => setEditing(false)} />
          ) : sheet.fields.length > 0 ? (
            <Facts
              facts={sheet.fields.map((field) => [
                field.key,
                <Value key={field.key} field={field} />,
              ])}
            />
          ) : (
            <Text size="sm" c="dimmed">
              None yet.
            </Text>
          )
        }
      </Loaded>
    </Stack>
  );
}
