import { type Source, uint64 } from '../bytes.js';
import { Batch, type Cloud, PointCloudError } from '../cloud.js';
import { fromWkt } from '../crs.js';
import { PageReader } from './pages.js';
import { readScan } from './scan.js';
import { parseXml } from './xml.js';

const HEADER_LENGTH = 48;
const MAX_XML_MIB = 64;
/** For scans without colour beside scans with it, which would otherwise be black. */
const GREY = 160;

/** All scans of the file, each put in place by its pose. */
export function openE57(source: Source): Cloud {
  const header = new PageReader(source, 0).read(HEADER_LENGTH, 'its header');
  const [version, size, xmlLength] = [
    header.readUInt32LE(8),
    uint64(header, 16),
    uint64(header, 32),
  ];
  if (version > 1) throw new PointCloudError(`it is E57 version ${version}, and only 1 is read`);
  if (source.size < size) {
    throw new PointCloudError(`it is cut short, with ${source.size} of ${size} bytes`);
  }
  if (xmlLength > MAX_XML_MIB * 2 ** 20) {
    throw new PointCloudError(`its XML section is larger than ${MAX_XML_MIB} MiB`);
  }
  const xml = new PageReader(source, uint64(header, 24)).read(xmlLength, 'its XML section');
  const root = parseXml(xml.toString('utf8'));
  const scans = root.child('data3D')?.children ?? [];
  const hasColor = scans.some((scan) =>
    scan.child('points')?.child('prototype')?.child('colorRed'),
  );
  return {
    format: 'E57',
    costly: true,
    crs: fromWkt(root.child('coordinateMetadata')?.text ?? '').crs,
    units: 'm',
    *batches() {
      const batch = new Batch();
      for (const scan of scans) {
        batch.colors.fill(hasColor ? GREY : 0);
        batch.intensities.fill(0);
        yield* readScan(source, scan, batch);
      }
    },
  };
}
