import type { UseMutationResult } from '@tanstack/react-query';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { useChange } from '../api/queries.ts';
import { useMay } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { assetAddress } from '../app/addresses.ts';

export const EXAMPLE_DATABASE = 'quadcopter';

export interface Example {
  allowed: boolean;
  progress: { text: string; percent: number };
  change: UseMutationResult<string, Error, void>;
  /** Stores the parts, assembles them, and opens the result. */
  load: () => void;
}

export function useExample(): Example {
  const navigate = useNavigate();
  const [progress, setProgress] = useState({ text: 'Storing the parts', percent: 0 });
  const may = useMay(
    {
      database: 'POST /database',
      asset: 'POST /assets',
      upload: 'POST /uploads',
      job: 'POST /database/{databaseId}/jobs',
    },
    { databaseId: EXAMPLE_DATABASE },
  );
  const change = useChange(
    async () => {
      const { assemble, PART_COUNT, storeParts } =
        await import('../../../examples/quadcopter/load.ts');
      let stored = 0;
      for await (const { name } of storeParts(api, EXAMPLE_DATABASE)) {
        setProgress({ text: `Stored ${name}`, percent: (85 * ++stored) / PART_COUNT });
      }
      setProgress({ text: 'Assembling', percent: 92 });
      const { asset, output } = await assemble(api, EXAMPLE_DATABASE, 'Quadcopter');
      return assetAddress(asset!, { file: `/${output}` });
    },
    { showsError: true },
  );
  return {
    allowed: Object.values(may).every(Boolean),
    progress,
    change,
    // A callback that is given here is dropped if the user has gone to another page meanwhile.
    load: () => change.mutate(undefined, { onSuccess: (address) => void navigate(address) }),
  };
}
