import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { transfer } from 'comlink';
import { ListFilter } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import { Loading } from '../../../ui/Loaded.tsx';
import { countOf, formatSize } from '../../../ui/format.ts';
import { extensionOf } from '../../core/paths.ts';
import { readWhole } from '../../core/reading.ts';
import { startWorker } from '../../core/startWorker.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { useLoad } from '../../core/useLoad.ts';
import { CodePageNotice } from '../../text/CodePageNotice.tsx';
import { rangesOf, readPart } from '../../text/parts.ts';
import { ToolDivider } from '../../ui/ToolButton.tsx';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import classes from './ColumnarViewer.module.css';
import type { CsvDialect } from './formats/csv.ts';
import { Grid, type OpenTable } from './Grid.tsx';
import type { ReadingChoices, TableServer } from './tableServer.ts';

const MAX_BINARY_BYTES = 1e9;
/** Of a longer text, this much is shown. */
const MAX_TEXT_BYTES = 200e6;
const DELIMITERS = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar' };

export default function ColumnarViewerComponent(props: ViewerPluginProps): ReactNode {
  const [choices, setChoices] = useState<ReadingChoices>({});
  const choose = (choice: ReadingChoices): void => setChoices({ ...choices, ...choice });
  const table = useLoad((signal) => openTable(props, choices, signal), props.onError, choices);
  // The controls stay while the file is read again.
  const [summary, setSummary] = useState<OpenTable['summary']>();
  if (table && table.summary !== summary) setSummary(table.summary);
  const [typed, setTyped] = useState('');
  const [filter] = useDebouncedValue(typed.trim(), 200);
  const [matching, setMatching] = useState(0);
  if (!summary) return null;

  const { rowCount, columns, notes, properties, dialect, codePage } = summary;
  const toolbar = (
    <>
      <TextInput
        type="search"
        size="xs"
        w={170}
        aria-label="Filter rows"
        placeholder="Filter rows"
        leftSection={<ListFilter />}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      {dialect && <DialectTools {...dialect} {...choices} onChange={choose} />}
    </>
  );
  const notice = (notes.length > 0 || codePage) && (
    <>
      {notes.map((note) => (
        <div key={note}>{note}</div>
      ))}
      {codePage && (
        <CodePageNotice encoding={codePage} onChange={(page) => choose({ codePage: page })} />
      )}
    </>
  );
  const panel = properties && (
    <dl className={classes.properties} tabIndex={0}>
      {properties.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
  const rows = `${filter ? `${matching.toLocaleString()} of ` : ''}${countOf(rowCount, 'row')}`;
  return (
    <ViewerLayout
      {...{ toolbar, notice, panel }}
      panelTitle="Keywords"
      status={`${rows} · ${countOf(columns.length, 'column')}`}
    >
      {table ? <Grid {...props} {...table} filter={filter} onCount={setMatching} /> : <Loading />}
    </ViewerLayout>
  );
}

function DialectTools(
  props: CsvDialect & { onChange: (choice: ReadingChoices) => void },
): ReactNode {
  const { delimiter, header, onChange } = props;
  const names = Object.entries({ [delimiter]: delimiter, ...DELIMITERS });
  return (
    <>
      <ToolDivider />
      <NativeSelect
        size="xs"
        aria-label="Delimiter"
        data={names.map(([value, label]) => ({ value, label }))}
        value={delimiter}
        onChange={({ target }) => onChange({ delimiter: target.value })}
      />
      <Checkbox
        size="xs"
        ml="xs"
        label="Header row"
        checked={header}
        onChange={({ target }) => onChange({ header: target.checked })}
      />
    </>
  );
}

async function openTable(
  props: ViewerPluginProps,
  choices: ReadingChoices,
  signal: AbortSignal,
): Promise<OpenTable> {
  const { source, assetKey, onProgress, onError } = props;
  const worker = new Worker(new URL('./table.worker.ts', import.meta.url), { type: 'module' });
  const server = startWorker<TableServer>(worker, signal, onError);
  const extension = extensionOf(assetKey);
  const bytes = ['.fcs', '.rds'].includes(extension)
    ? await readWhole(props, MAX_BINARY_BYTES, signal)
    : await readPart(rangesOf(source, assetKey, { signal, onProgress }), 0, MAX_TEXT_BYTES);
  const cut = bytes.length < bytes.buffer.byteLength;
  onProgress(undefined, 'Reading the table');
  const summary = await server.open(transfer(bytes, [bytes.buffer]), extension, choices);
  if (cut)
    summary.notes.push(`Only the first ${formatSize(MAX_TEXT_BYTES)} of the file are shown.`);
  return { summary, cells: (...request) => server.cells(...request) };
}
