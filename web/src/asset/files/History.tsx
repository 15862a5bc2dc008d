import { Button, Group, Menu, Text, UnstyledButton } from '@mantine/core';
import type { FileHistoryEntry, FileInfo } from '@vams/sdk';
import { Download, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fileUrl, saveUrl } from '../../api/streams.ts';
import { formatSize } from '../../ui/format.ts';
import { RowMenu } from '../../ui/RowMenu.tsx';
import { Time } from '../../ui/Time.tsx';
import { useScope } from '../scope.ts';
import { Section } from '../Section.tsx';
import { confirmRevert } from '../dialogs.ts';
import classes from './Files.module.css';

const AT_A_TIME = 20;

export function History({ file }: { file: FileInfo }): ReactNode {
  const { versions = [] } = file;
  const [shown, setShown] = useState(AT_A_TIME);
  return (
    <Section title="History">
      <ol className={classes.history}>
        {versions.slice(0, shown).map((version, index) => (
          <Entry
            key={version.versionId}
            file={file}
            version={version}
            number={versions.length - index}
          />
        ))}
      </ol>
      {versions.length > shown && (
        <Button variant="subtle" size="xs" onClick={() => setShown(shown + AT_A_TIME)}>
          Show older ones
        </Button>
      )}
    </Section>
  );
}

function Entry({
  file,
  version,
  number,
}: {
  file: FileInfo;
  version: FileHistoryEntry;
  number: number;
}): ReactNode {
  const scope = useScope();
  const { asset, may, show } = scope;
  const { versionId, isLatest, assetVersionIds } = version;
  const isShown = scope.versionId ? scope.versionId === versionId : isLatest;
  const mayRevert = may.revertFile && !isLatest;
  const notes = [
    isLatest && 'Current',
    formatSize(version.size),
    version.createdBy,
    assetVersionIds.length > 0 && `in ${assetVersionIds.map(({ label }) => label).join(', ')}`,
  ];
  return (
    <Group component="li" gap={4} wrap="nowrap" data-shown={isShown || undefined}>
      <UnstyledButton
        flex={1}
        miw={0}
        fz="sm"
        aria-current={isShown}
        onClick={() => show({ file: file.key, fileVersion: !isLatest && versionId })}
      >
        <Time value={version.lastModified} />
        <Text span display="block" size="xs" c="dimmed" truncate>
          {notes.filter(Boolean).join(' · ')}
        </Text>
      </UnstyledButton>
      {(asset.isDistributable || mayRevert) && (
        <RowMenu of={`revision ${number}`}>
          {asset.isDistributable && (
            <Menu.Item
              leftSection={<Download />}
              onClick={() =>
                void fileUrl(asset, file.key, { versionId }).then((url) =>
                  saveUrl(url, file.fileName),
                )
              }
            >
              Download
            </Menu.Item>
          )}
          {mayRevert && (
            <Menu.Item
              leftSection={<Undo2 />}
              onClick={() => confirmRevert(scope, file.key, version)}
            >
              Revert to this
            </Menu.Item>
          )}
        </RowMenu>
      )}
    </Group>
  );
}
