import type { ReactNode } from 'react';
import classes from './Workbench.module.css';

export function Facts({ rows }: { rows: ReactNode[][] }): ReactNode {
  return (
    <dl className={classes.facts}>
      {rows.map(([name, value], at) => (
        <div key={at}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
