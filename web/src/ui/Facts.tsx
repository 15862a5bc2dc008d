import type { ReactNode } from 'react';
import classes from './Facts.module.css';

/** Names and their values. An entry that is `false` or has no value is left out. */
export function Facts({ facts }: { facts: ([string, ReactNode] | false)[] }): ReactNode {
  return (
    <dl className={classes.facts}>
      {facts.map(
        (fact) =>
          fact &&
          fact[1] !== undefined && (
            <div key={fact[0]}>
              <dt>{fact[0]}</dt>
              <dd>{fact[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
