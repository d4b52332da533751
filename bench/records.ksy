meta:
  id: record_log
  endian: le
doc: Records of five fields each. No record can be found without reading those before it.
seq:
  - id: records
    type: record
    repeat: eos
instances:
  record_count:
    doc: Makes a lazy parser read every record.
    value: records.size
types:
  record:
    seq:
      - id: kind
        type: u1
        enum: kind
      - id: time
        type: u4
      - id: len_name
        type: u1
      - id: name
        type: str
        size: len_name
        encoding: ASCII
      - id: reading
        type:
          switch-on: kind
          cases:
            kind::short: s2
            kind::long: s4
enums:
  kind:
    0: short
    1: long
