meta:
  id: trip
  endian: be
  imports:
    - leg # beside this file
    - /common/stamp
seq:
  - id: magic
    contents: TR
  - id: start
    type: stamp
  - id: first
    type: leg
