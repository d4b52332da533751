meta:
  id: leg
  imports: [../common/distance]
seq:
  - id: length
    type: distance
