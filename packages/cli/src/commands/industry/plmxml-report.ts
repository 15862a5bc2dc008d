import type { ImportTally, Job, PlmXmlImportResult } from '@vams/sdk';
import { count, table } from '../../terminal/text.js';

interface Report {
  job: Job;
  result: PlmXmlImportResult;
  uploadXml: boolean;
  uploadSeconds: number;
  totalSeconds: number;
}

const SUBJECTS: Record<keyof PlmXmlImportResult['counts'], string> = {
  assets: 'Assets',
  metadata: 'Metadata items',
  geometryFiles: 'Geometry files',
  xmlFiles: 'XML files',
  links: 'Links',
  linkMetadata: 'Link metadata items',
};

const written = ({ created, updated }: ImportTally): number => created + updated;
const rounded = (seconds: number): number => Number(seconds.toFixed(2));

/** AWS's fields, and then our own. */
export function toJson({ job, result, uploadXml, uploadSeconds, totalSeconds }: Report): object {
  const { assets, metadata, geometryFiles, xmlFiles, links, linkMetadata } = result.counts;
  const { seconds } = result;
  return {
    success: result.success,
    metadata: {
      version: '2.0',
      description: 'Parts and their hierarchy, imported from PLM XML',
      created: job.createdAt.slice(0, 10),
      format: 'Batches shared among workers',
    },
    statistics: {
      total_files_processed: result.documents.length,
      total_assets_processed: written(assets) + assets.unchanged,
      total_components: result.totalParts,
      total_relationships: result.totalLinks,
      assets_created: assets.created,
      assets_existing: assets.updated + assets.unchanged,
      assets_failed: assets.failed,
      metadata_created: written(metadata),
      geometry_files_uploaded: written(geometryFiles),
      xml_files_uploaded: written(xmlFiles),
      xml_files_failed: xmlFiles.failed,
      xml_files_skipped: xmlFiles.unchanged,
      xml_upload_enabled: uploadXml,
      asset_links_created: links.created,
      asset_link_metadata_created: written(linkMetadata),
      asset_link_failures: links.failed,
      top_level_parents: result.roots.map(({ assetId = null, assetName, itemRevision }) => ({
        asset_id: assetId,
        asset_name: assetName,
        item_revision: itemRevision,
      })),
    },
    timing: {
      total_duration_seconds: rounded(totalSeconds),
      upload_seconds: rounded(uploadSeconds),
      xml_parsing_seconds: rounded(seconds.xmlParsing),
      asset_creation_seconds: rounded(seconds.assetCreation),
      parallel_operations_seconds: rounded(seconds.parallelOperations),
      link_metadata_seconds: rounded(seconds.linkMetadata),
    },
    job_id: job.jobId,
    dry_run: result.dryRun,
    documents: result.documents,
    counts: {
      assets,
      metadata,
      geometry_files: geometryFiles,
      xml_files: xmlFiles,
      links,
      link_metadata: linkMetadata,
    },
    changes: result.changes,
    total_changes: result.totalChanges,
    problems: result.problems,
    total_problems: result.totalProblems,
    warnings: job.warnings,
  };
}

export function toLines({ result, uploadSeconds, totalSeconds }: Report): string[] {
  const { dryRun, totalParts, totalLinks, documents, counts, seconds } = result;
  const readings = [...new Set(documents.map(({ transforms }) => transforms))].join(' and ');
  const rows = Object.entries(SUBJECTS).map(([key, subject]) => ({
    subject,
    ...counts[key as keyof typeof SUBJECTS],
  }));
  const times = {
    upload: uploadSeconds,
    parsing: seconds.xmlParsing,
    assets: seconds.assetCreation,
    'files, metadata and links': seconds.parallelOperations,
    'link metadata': seconds.linkMetadata,
  };
  const phases = Object.entries(times).map(([phase, time]) => `${phase} ${time.toFixed(1)}`);
  return [
    ...(dryRun ? listed('Would make', 'change', result.changes, result.totalChanges) : []),
    `Read ${count(totalParts, 'part')} and ${count(totalLinks, 'link')} from ${count(documents.length, 'XML file')}, with the transforms read as ${readings}`,
    ...table(rows, {
      '': ({ subject }) => subject,
      Created: ({ created }) => created,
      Updated: ({ updated }) => updated,
      Unchanged: ({ unchanged }) => unchanged,
      Removed: ({ removed }) => removed,
      Failed: ({ failed }) => failed,
    }),
    ...result.roots.map(({ assetName, assetId }) =>
      assetId ? `Top level: "${assetName}", the asset ${assetId}` : `Top level: "${assetName}"`,
    ),
    `Took ${totalSeconds.toFixed(1)} s: ${phases.join('; ')}`,
    ...(dryRun ? ['This was a dry run: nothing has changed'] : []),
    ...(result.success ? [] : listed('Found', 'problem', result.problems, result.totalProblems)),
  ];
}

function listed(verb: string, noun: string, lines: string[], total: number): string[] {
  const more = total - lines.length;
  return [
    `${verb} ${count(total, noun)}`,
    ...lines.map((line) => `  - ${line}`),
    ...(more > 0 ? [`  …and ${more} more`] : []),
  ];
}
