meta:
  id: stamp
seq:
  - id: hour
    type: u1
    doc: Uhrzeit in Zürich
