import 'binary-inspector';
import type { ByteRange } from 'binary-inspector';
import { useState } from 'react';

export function App() {
  const [file, setFile] = useState<File>();
  const [shown, setShown] = useState(true);
  const [range, setRange] = useState<ByteRange | null>(null);

  return (
    <>
      <p>
        <input type="file" aria-label="File" onChange={(event) => setFile(event.target.files?.[0])} />
        <button onClick={() => setShown(!shown)}>{shown ? 'Hide' : 'Show'}</button>{' '}
        <output>{range ? `${range.length} bytes at ${range.offset}` : 'Nothing is selected'}</output>
      </p>
      {shown && (
        <binary-inspector
          source={file}
          bytesPerRow={8}
          onselection-change={(event) => setRange(event.selection)}
        />
      )}
    </>
  );
}
