import { Button, Group, Loader, Progress, Stack, Text } from '@mantine/core';
import { Download, Files, FileWarning } from 'lucide-react';
import type { ReactNode } from 'react';
import { saveUrl } from '../../api/streams.ts';
import { Empty } from '../../ui/Empty.tsx';
import { baseName } from '../../ui/format.ts';
import { extensionOf } from '../core/paths.ts';
import type { ViewerFile } from '../core/types.ts';
import type { ChoiceProps } from './props.ts';
import classes from './ViewerFrame.module.css';

export function ViewerProgress(props: { fraction?: number; step?: string }): ReactNode {
  const { fraction, step = 'Loading' } = props;
  return (
    <div className={classes.cover} role="status">
      <Stack className={classes.progress} align="center" gap="xs">
        {fraction === undefined ? (
          <Loader color="gray" />
        ) : (
          <Progress value={fraction * 100} size="sm" w="100%" aria-label={step} />
        )}
        <Text size="sm" c="dimmed" ta="center">
          {step}
        </Text>
      </Stack>
    </div>
  );
}

export function ViewerFailure(props: ChoiceProps & { error: unknown }): ReactNode {
  const { error, files, source, viewer, viewers, onChoose, onRetry } = props;
  const only = files.length === 1 ? files[0] : undefined;
  const actions = (
    <Group justify="center" gap="xs">
      {viewers
        .filter((other) => other !== viewer)
        .map(({ id, name }) => (
          <Button key={id} variant="default" size="xs" onClick={() => onChoose(id)}>
            Open in {name}
          </Button>
        ))}
      {only && source && (
        <Button
          variant="default"
          size="xs"
          leftSection={<Download />}
          onClick={() => saveUrl(source.url(only.key), baseName(only.key))}
        >
          Download
        </Button>
      )}
      <Button variant="default" size="xs" onClick={onRetry}>
        Try again
      </Button>
    </Group>
  );
  const title = `${only ? 'This file' : 'These files'} could not be shown`;
  return (
    <div className={classes.cover} role="alert">
      <Empty icon={FileWarning} title={title} actions={actions}>
        {error instanceof Error ? error.message : String(error)}
      </Empty>
    </div>
  );
}

export function NoViewer({ files }: { files: ViewerFile[] }): ReactNode {
  const kinds = [...new Set(files.map(({ key }) => extensionOf(key) || baseName(key)))].join(', ');
  const several = files.length > 1;
  return (
    <div className={classes.cover}>
      <Empty icon={Files} title={`No viewer shows ${several ? 'these together' : 'this file'}`}>
        {several ? `Open the files (${kinds}) one at a time.` : 'Download it to open it.'}
      </Empty>
    </div>
  );
}
