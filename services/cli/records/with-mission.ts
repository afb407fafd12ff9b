import { databaseIn, openReader, type RecordedMission, type RecordReader } from "../../../libs/storage/record/index.ts";

export interface RecordOptions {
  readonly mission: string | undefined;
  readonly data: string;
}

export async function withMission<Result>(
  { data, mission }: RecordOptions,
  act: (reader: RecordReader, mission: RecordedMission) => Result | Promise<Result>,
): Promise<Result> {
  const reader = openReader(databaseIn(data));
  try {
    return await act(reader, reader.mission(mission));
  } finally {
    reader.close();
  }
}
