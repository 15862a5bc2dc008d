import type { ReactNode } from 'react';
import { countOf } from '../../../ui/format.ts';
import classes from './Workbench.module.css';

export function Warnings({ warnings }: { warnings: string[] }): ReactNode {
  if (warnings.length <= 2) return warnings.join(' ');
  const [first, ...more] = warnings;
  return (
    <details className={classes.warnings}>
      <summary>
        {first} {countOf(more.length, 'more warning')}.
      </summary>
      <ul tabIndex={0}>
        {more.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </details>
  );
}
