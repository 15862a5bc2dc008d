import { ActionIcon } from '@mantine/core';
import { ChevronDown, ChevronRight, Eye, EyeOff } from 'lucide-react';
import type { CSSProperties, MouseEvent, ReactNode } from 'react';
import type { Part } from '../scene/parts.ts';
import type { Row } from './treeRows.ts';
import type { Tools } from './useTools.ts';
import classes from './Workbench.module.css';

/** Deeper levels are not indented further, to leave room for their names. */
const DEEPEST = 10;

interface Props {
  id: string;
  row: Row;
  tools: Tools;
  style: CSSProperties;
  onFold: (part: Part) => void;
}

export function PartRow({
  id,
  row: { part, level, open },
  tools,
  style,
  onFold,
}: Props): ReactNode {
  const shown = tools.shown.has(part);
  const button = (label: string, act: (part: Part) => void, icon: ReactNode): ReactNode => (
    <ActionIcon
      size={24}
      tabIndex={-1}
      aria-label={`${label} ${part.name}`}
      onClick={(event) => {
        event.stopPropagation();
        act(part);
      }}
      onDoubleClick={(event) => event.stopPropagation()}
    >
      {icon}
    </ActionIcon>
  );
  const select = ({ shiftKey, ctrlKey, metaKey }: MouseEvent): void =>
    tools.select(part, shiftKey || ctrlKey || metaKey);
  return (
    <div
      id={id}
      className={classes.row}
      style={{
        ...style,
        paddingLeft: 10 * Math.min(level, DEEPEST) + (open === undefined ? 18 : -6),
      }}
      role="treeitem"
      aria-label={part.name}
      aria-level={level}
      aria-expanded={open}
      aria-selected={tools.view.selected.includes(part)}
      data-hidden={shown ? undefined : ''}
      onClick={select}
      onDoubleClick={() => tools.stage.frame([part])}
    >
      {open === true && button('Collapse', onFold, <ChevronDown />)}
      {open === false && button('Expand', onFold, <ChevronRight />)}
      <span title={part.name}>
        {part.name} {part.kind !== part.name && <small>{part.kind}</small>}
      </span>
      {button(shown ? 'Hide' : 'Show', tools.toggle, shown ? <Eye /> : <EyeOff />)}
    </div>
  );
}
