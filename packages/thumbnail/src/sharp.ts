import sharp from 'sharp';

// These hold for the whole process. libvips tells a format by its content, and an SVG that is read
// from a file may include the files beside it, whereas one in memory can name none.
sharp.block({ operation: ['VipsForeignLoadSvgFile', 'VipsForeignLoadVips'] });
sharp.cache(false);
sharp.concurrency(1);

export { sharp };
