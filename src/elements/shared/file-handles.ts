const handles = new WeakMap<object, Promise<FileSystemFileHandle | undefined>>();

/** Some browsers give a handle along with a dropped file, through which Save can write to that very file. */
export function rememberHandle(file: File, item?: DataTransferItem): File {
  const { getAsFileSystemHandle } = (item ?? {}) as {
    getAsFileSystemHandle?: () => Promise<FileSystemFileHandle | null>;
  };
  const handle = getAsFileSystemHandle?.call(item).then(
    (found) => found ?? undefined,
    () => undefined,
  );
  if (handle) handles.set(file, handle);
  return file;
}

export const handleOf = (input: unknown): Promise<FileSystemFileHandle | undefined> | undefined =>
  handles.get(input as object);
