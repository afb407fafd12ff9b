import { InputError } from "../../../core/input-error/index.ts";
import { LIMITS } from "../../../core/limits/index.ts";
import { checkFileSize } from "../../read-file/index.ts";
import type { MapFile } from "../loaded-map.ts";
import { refuseOtherFormats } from "../other-formats.ts";
import { formatCount } from "../raster.ts";
import { type CheckSize, damaged, type Image } from "./image.ts";
import { decodeNetpbm, isNetpbm } from "./netpbm.ts";

type Decoder = (bytes: Buffer, source: string, checkSize: CheckSize) => Image;

/** The libraries are loaded only for a file that needs them. */
function decoderFor(bytes: Uint8Array): (() => Promise<Decoder>) | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 18));
  if (start.startsWith("\x89PNG")) return async () => (await import("./png.ts")).decodePng;
  if (/^BM.{13}\0{3}/s.test(start)) return async () => (await import("./bmp.ts")).decodeBmp;
  if (start.startsWith("\xff\xd8\xff")) return async () => (await import("./jpeg.ts")).decodeJpeg;
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) return async () => (await import("./tiff.ts")).decodeTiff;
  return isNetpbm(bytes) ? () => Promise.resolve(decodeNetpbm) : undefined;
}

export const isImage = (bytes: Uint8Array): boolean => decoderFor(bytes) !== undefined;

export const hasImageName = (name: string): boolean => /\.(png|bmp|p[bgpn]m|jpe?g|tiff?)$/i.test(name);

export async function decodeImage(file: MapFile, checkSize: CheckSize): Promise<Image> {
  const { name: source, bytes } = file;
  checkFileSize(source, bytes.length, LIMITS.fileBytes);
  const decode = await decoderFor(bytes)?.();
  if (decode === undefined) {
    refuseOtherFormats(file);
    const problem = bytes.length === 0 ? "the file is empty" : "this is not a PGM, PNG, BMP, JPEG or TIFF image";
    throw new InputError({ source, problem, advice: "Save the image as PNG" });
  }
  try {
    return decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), source, ({ width, height }) => {
      if (width < 1 || height < 1) throw damaged(source, `its header gives a size of ${width}×${height}`);
      if (width * height > LIMITS.imagePixels) {
        const problem = `an image of ${width}×${height} is over the limit of ${formatCount(LIMITS.imagePixels)} pixels`;
        throw new InputError({ source, problem, advice: "Crop it, or save it at a coarser resolution" });
      }
      checkSize({ width, height });
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ERR_OUT_OF_RANGE" || code === "ERR_BUFFER_OUT_OF_BOUNDS") throw damaged(source, "it is cut short");
    // A library that trips over bad data speaks of its own variables.
    throw damaged(
      source,
      error instanceof TypeError || error instanceof RangeError ? "its data is not valid" : message,
    );
  }
}
