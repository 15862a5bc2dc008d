import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { openDialog } from '../ui/dialogs.tsx';
import { baseName } from '../ui/format.ts';
import { Refusal } from '../ui/Problem.tsx';
import { Time } from '../ui/Time.tsx';
import type { Scope } from './scope.ts';

/** Without a path, the page as it is. */
export function openShareDialog(scope: Scope, path?: string): void {
  const address = new URL(location.href);
  const isOpen = path === undefined || scope.paths.join() === path;
  if (!isOpen) {
    const version: Record<string, string> = scope.assetVersionId
      ? { version: scope.assetVersionId }
      : {};
    address.search = String(new URLSearchParams({ file: path, ...version }));
  }
  const shown = isOpen ? scope : { ...scope, versionId: undefined };
  openDialog(
    `Share ${path ? baseName(path) : 'the asset'}`,
    () => (
      <Stack gap="lg">
        <CopyField
          label="Address"
          value={address.href}
          note="Opens for people who can sign in and see this asset."
        />
        {scope.may.share && scope.asset.isDistributable && (
          <DownloadLink scope={shown} path={path} />
        )}
      </Stack>
    ),
    'lg',
  );
}

function DownloadLink({ scope, path }: { scope: Scope; path?: string }): ReactNode {
  const { asset, versionId, assetVersionId } = scope;
  const link = useMutation({
    async mutationFn() {
      const made = await api.files.link(asset, { key: path, versionId, assetVersionId });
      return { url: made.downloadUrl, until: new Date(Date.now() + made.expiresIn * 1000) };
    },
  });
  if (link.data) {
    const note = (
      <>
        Anyone who has it can download the file until <Time value={link.data.until.toISOString()} />
        .
      </>
    );
    return <CopyField label="Download link" value={link.data.url} note={note} />;
  }
  return (
    <Stack gap={6} align="flex-start">
      <Text size="sm" fw={500}>
        Download link
      </Text>
      <Text size="xs" c="dimmed">
        {path
          ? 'Lets anyone download this version of the file for a day, without signing in. It cannot be withdrawn.'
          : 'Choose a file first, to make a link that works without signing in.'}
      </Text>
      {path && (
        <Button variant="default" loading={link.isPending} onClick={() => link.mutate()}>
          Make a download link
        </Button>
      )}
      <Refusal error={link.error} />
    </Stack>
  );
}

function CopyField({
  label,
  value,
  note,
}: {
  label: string;
  value: string;
  note: ReactNode;
}): ReactNode {
  const clipboard = useClipboard();
  return (
    <Group gap="xs" align="flex-start" wrap="nowrap">
      <TextInput
        label={label}
        description={note}
        error={
          clipboard.error && 'The browser does not allow that here. Select the text and copy it.'
        }
        value={value}
        readOnly
        flex={1}
        onFocus={({ target }) => target.select()}
      />
      <Button
        variant="default"
        mt={23}
        w={84}
        aria-label={`Copy the ${label.toLowerCase()}`}
        onClick={() => clipboard.copy(value)}
      >
        {clipboard.copied ? 'Copied' : 'Copy'}
      </Button>
    </Group>
  );
}
