import { Button, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useChange } from '../api/queries.ts';
import { chooseFiles } from '../upload/pick.ts';
import classes from './AssetPage.module.css';
import { GeneratePreview } from './GeneratePreview.tsx';
import { keyOf, useScope } from './scope.ts';
import { Section } from './Section.tsx';

const IMAGES = '.png,.jpg,.jpeg,.svg,.gif';

interface Props {
  /** Absent for the asset's own preview. */
  file?: string;
  /** Absent if there is no preview. */
  path?: string;
  read: () => Promise<Response>;
  store?: (image: File, extension: string) => Promise<unknown>;
  remove?: () => Promise<unknown>;
}

/** The preview image of an asset or a file. */
export function PreviewSection({ file, path, read, store, remove }: Props): ReactNode {
  const { asset } = useScope();
  // As a data URL, since a new preview has the address of the old one.
  const image = useQuery({
    queryKey: ['preview image', keyOf(asset), path],
    queryFn: async () => toDataUrl(await (await read()).blob()),
    enabled: path !== undefined && asset.isDistributable,
  });
  const storing = useChange((chosen: File) =>
    store!(chosen, chosen.name.replace(/.*\./s, '').toLowerCase()),
  );
  const removal = useChange(() => remove!());

  async function choose(): Promise<void> {
    const [picked] = await chooseFiles({ multiple: false, accept: IMAGES });
    if (picked) storing.mutate(picked.source);
  }

  const actions = (
    <Group gap={6}>
      <GeneratePreview key={file} file={file} />
      {path && remove && (
        <Button
          variant="default"
          size="compact-sm"
          aria-label="Remove the preview"
          loading={removal.isPending}
          onClick={() => removal.mutate()}
        >
          Remove
        </Button>
      )}
      {store && (
        <Button
          variant="default"
          size="compact-sm"
          loading={storing.isPending}
          onClick={() => void choose()}
        >
          {path ? 'Replace' : 'Choose an image'}
        </Button>
      )}
    </Group>
  );
  const absence = asset.isDistributable ? image.error?.message : 'The asset is not distributable.';
  return (
    <Section title="Preview" actions={actions}>
      {path && image.data ? (
        <img src={image.data} alt="The preview" className={classes.preview} />
      ) : (
        <Text size="sm" c="dimmed">
          {path ? absence : 'None yet.'}
        </Text>
      )}
    </Section>
  );
}

function toDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve(reader.result as string));
    reader.addEventListener('error', () => reject(reader.error));
    reader.readAsDataURL(blob);
  });
}
