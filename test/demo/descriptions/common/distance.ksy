meta:
  id: distance
seq:
  - id: metres
    type: u2be
