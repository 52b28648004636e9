// Loaded only when a file is an archive. Naming the parts lets bundlers leave out the rest.
export { Unzip, UnzipInflate, unzipSync, Zip, ZipPassThrough } from "fflate";
export { default as readSheets } from "read-excel-file/universal";
