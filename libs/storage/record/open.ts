import { openToRead, openToWrite } from "./database.ts";
import { RecordReader } from "./reader.ts";
import { RecordWriter } from "./writer.ts";

/** Never writes to the file. */
export const openReader = (file: string): RecordReader => new RecordReader(file, openToRead(file));

/** Creates the file and its folder if need be. */
export const openWriter = (file: string): RecordWriter => new RecordWriter(file, openToWrite(file));
