import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { assetAddress } from '../app/addresses.ts';

/** How a job names an asset: `Asset "Bolt" (parts/x12)`. */
const ASSET = /^Asset "(.+?)" \(([\w-]+)\/(.+?)\)(?=[: ])/;

/** A job's warning or problem, with the IDs of its asset turned into a link. */
export function Message({ text }: { text: string }): ReactNode {
  const [named, name, databaseId, assetId] = ASSET.exec(text) ?? [];
  if (!named) return text;
  const to = assetAddress({ databaseId: databaseId!, assetId: assetId! });
  return (
    <>
      <Anchor component={Link} to={to} inherit underline="always">
        {name}
      </Anchor>
      {text.slice(named.length)}
    </>
  );
}
