import { Progress } from '@mantine/core';
import { VamsApiError, type VamsClient } from '@vams/sdk';
import pLimit from 'p-limit';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { apiUntil } from '../../api/session.ts';
import { DialogForm } from '../../ui/dialogs.tsx';
import type { FileNode } from './tree.ts';

const AT_ONCE = 4;
const REASONS_SHOWN = 3;

interface Props {
  action: string;
  danger?: boolean;
  done?: string;
  nodes: FileNode[];
  check?: () => boolean;
  apply: (client: VamsClient, node: FileNode) => Promise<unknown>;
  close: () => void;
  children: ReactNode;
}

/** Changes each node, going on past refusals. Sent again it tries only those; closed, it stops. */
export function EachFileForm({ nodes, apply, children, ...form }: Props): ReactNode {
  const [remaining] = useState(() => new Set(nodes));
  const [finished, setFinished] = useState(0);
  const stop = useRef<AbortController>(undefined);
  useEffect(() => () => stop.current?.abort(), []);

  async function submit(): Promise<void> {
    const controller = (stop.current = new AbortController());
    const client = apiUntil(controller.signal);
    const reasons: string[] = [];
    await pLimit(AT_ONCE).map([...remaining], async (node) => {
      controller.signal.throwIfAborted();
      try {
        await apply(client, node);
        remaining.delete(node);
        setFinished(nodes.length - remaining.size);
      } catch (error) {
        if (error instanceof VamsApiError && error.status < 500) reasons.push(error.message);
        else controller.abort(error);
      }
    });
    controller.signal.throwIfAborted();
    if (reasons.length === 0) return;
    const lead = nodes.length > 1 ? [`${reasons.length} of ${nodes.length} were refused`] : [];
    throw new Error([...lead, ...reasons.slice(0, REASONS_SHOWN)].join('. '));
  }

  return (
    <DialogForm {...form} submit={submit}>
      {children}
      {finished > 0 && nodes.length > 1 && (
        <Progress aria-label="Progress" size="sm" value={(100 * finished) / nodes.length} />
      )}
    </DialogForm>
  );
}
