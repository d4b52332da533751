// The structures and enumerations of parquet.thrift, under the names that it gives them.
import { enumOf, type Names } from '../common/names.js';

export const ENUMS: Record<string, Names> = {
  Type: enumOf('BOOLEAN INT32 INT64 INT96 FLOAT DOUBLE BYTE_ARRAY FIXED_LEN_BYTE_ARRAY'),
  ConvertedType:
    enumOf(`UTF8 MAP MAP_KEY_VALUE LIST ENUM DECIMAL DATE TIME_MILLIS TIME_MICROS TIMESTAMP_MILLIS
    TIMESTAMP_MICROS UINT_8 UINT_16 UINT_32 UINT_64 INT_8 INT_16 INT_32 INT_64 JSON BSON INTERVAL`),
  Repetition: enumOf('REQUIRED OPTIONAL REPEATED'),
  Encoding: enumOf(`PLAIN 2:PLAIN_DICTIONARY RLE BIT_PACKED DELTA_BINARY_PACKED DELTA_LENGTH_BYTE_ARRAY
    DELTA_BYTE_ARRAY RLE_DICTIONARY BYTE_STREAM_SPLIT ALP`),
  Codec: enumOf('UNCOMPRESSED SNAPPY GZIP LZO BROTLI LZ4 ZSTD LZ4_RAW'),
  PageType: enumOf('DATA_PAGE INDEX_PAGE DICTIONARY_PAGE DATA_PAGE_V2'),
  BoundaryOrder: enumOf('UNORDERED ASCENDING DESCENDING'),
  EdgeInterpolation: enumOf('SPHERICAL VINCENTY THOMAS ANDOYER KARNEY'),
};

/**
 * Fields by their ids, from 1 on. A field is an integer unless a type follows its name, and `[]` makes a list of that.
 * An `offset` is an integer that points, and a `value` is bytes in the type of their column.
 */
const FIELDS: Record<string, string> = {
  FileMetaData: `version schema=SchemaElement[] num_rows row_groups=RowGroup[] key_value_metadata=KeyValue[]
    created_by=string column_orders=ColumnOrder[] encryption_algorithm=EncryptionAlgorithm
    footer_signing_key_metadata=bytes`,
  KeyValue: 'key=string value=string',
  ColumnOrder: 'TYPE_ORDER=Empty IEEE_754_TOTAL_ORDER=Empty INT96_TIMESTAMP_ORDER=Empty',
  Empty: '',

  SchemaElement: `type=Type type_length repetition_type=Repetition name=string num_children
    converted_type=ConvertedType scale precision field_id logicalType=LogicalType`,
  LogicalType: `STRING=Empty MAP=Empty LIST=Empty ENUM=Empty DECIMAL=DecimalType DATE=Empty TIME=TimeType
    TIMESTAMP=TimeType 10:INTEGER=IntType UNKNOWN=Empty JSON=Empty BSON=Empty UUID=Empty FLOAT16=Empty
    VARIANT=VariantType GEOMETRY=GeographyType GEOGRAPHY=GeographyType FILE=Empty`,
  DecimalType: 'scale precision',
  TimeType: 'isAdjustedToUTC=bool unit=TimeUnit',
  TimeUnit: 'MILLIS=Empty MICROS=Empty NANOS=Empty',
  IntType: 'bitWidth isSigned=bool',
  VariantType: 'specification_version',
  GeographyType: 'crs=string algorithm=EdgeInterpolation',

  RowGroup: `columns=ColumnChunk[] total_byte_size num_rows sorting_columns=SortingColumn[] file_offset=offset
    total_compressed_size ordinal`,
  SortingColumn: 'column_idx descending=bool nulls_first=bool',
  ColumnChunk: `file_path=string file_offset=offset meta_data=ColumnMetaData offset_index_offset=offset
    offset_index_length column_index_offset=offset column_index_length crypto_metadata=ColumnCryptoMetaData
    encrypted_column_metadata=bytes`,
  ColumnMetaData: `type=Type encodings=Encoding[] path_in_schema=string[] codec=Codec num_values
    total_uncompressed_size total_compressed_size key_value_metadata=KeyValue[] data_page_offset=offset
    index_page_offset=offset dictionary_page_offset=offset statistics=Statistics encoding_stats=PageEncodingStats[]
    bloom_filter_offset=offset bloom_filter_length size_statistics=SizeStatistics
    geospatial_statistics=GeospatialStatistics`,
  Statistics: `max=value min=value null_count distinct_count max_value=value min_value=value
    is_max_value_exact=bool is_min_value_exact=bool nan_count`,
  PageEncodingStats: 'page_type=PageType encoding=Encoding count',
  SizeStatistics: `unencoded_byte_array_data_bytes repetition_level_histogram=integer[]
    definition_level_histogram=integer[]`,
  GeospatialStatistics: 'bbox=BoundingBox geospatial_types=integer[]',
  BoundingBox:
    'xmin=double xmax=double ymin=double ymax=double zmin=double zmax=double mmin=double mmax=double',

  PageHeader: `type=PageType uncompressed_page_size compressed_page_size crc data_page_header=DataPageHeader
    index_page_header=Empty dictionary_page_header=DictionaryPageHeader data_page_header_v2=DataPageHeaderV2`,
  DataPageHeader: `num_values encoding=Encoding definition_level_encoding=Encoding
    repetition_level_encoding=Encoding statistics=Statistics`,
  DictionaryPageHeader: 'num_values encoding=Encoding is_sorted=bool',
  DataPageHeaderV2: `num_values num_nulls num_rows encoding=Encoding definition_levels_byte_length
    repetition_levels_byte_length is_compressed=bool statistics=Statistics`,

  ColumnIndex: `null_pages=bool[] min_values=value[] max_values=value[] boundary_order=BoundaryOrder
    null_counts=integer[] repetition_level_histograms=integer[] definition_level_histograms=integer[]
    nan_counts=integer[]`,
  OffsetIndex: 'page_locations=PageLocation[] unencoded_byte_array_data_bytes=integer[]',
  PageLocation: 'offset=offset compressed_page_size first_row_index',
  BloomFilterHeader: 'numBytes algorithm=BloomAlgorithm hash=BloomHash compression=BloomCompression',
  BloomAlgorithm: 'BLOCK=Empty',
  BloomHash: 'XXHASH=Empty',
  BloomCompression: 'UNCOMPRESSED=Empty',

  FileCryptoMetaData: 'encryption_algorithm=EncryptionAlgorithm key_metadata=bytes',
  EncryptionAlgorithm: 'AES_GCM_V1=Aes AES_GCM_CTR_V1=Aes',
  Aes: 'aad_prefix=bytes aad_file_unique=bytes supply_aad_prefix=bool',
  ColumnCryptoMetaData: 'ENCRYPTION_WITH_FOOTER_KEY=Empty ENCRYPTION_WITH_COLUMN_KEY=ColumnKey',
  ColumnKey: 'path_in_schema=string[] key_metadata=bytes',
};

/** For each structure, the name and type of each field id. */
export const STRUCTURES = new Map(
  Object.entries(FIELDS).map(([structure, list]) => {
    const fields = Object.entries(enumOf(`none ${list}`)).slice(1);
    return [structure, new Map(fields.map(([id, field]) => [Number(id), `${field}=integer`.split('=')]))];
  }),
);

// What is decoded of them. Any field may be missing from a damaged file.

export type Annotation = Partial<{
  scale: number;
  precision: number;
  isAdjustedToUTC: boolean;
  unit: object;
  bitWidth: number;
  isSigned: boolean;
}>;

export type SchemaElement = Partial<{
  type: string;
  type_length: number;
  repetition_type: string;
  name: string;
  num_children: number;
  converted_type: string;
  scale: number;
  precision: number;
  logicalType: Record<string, Annotation>;
}>;

export type Statistics = Partial<
  Record<'min' | 'max' | 'min_value' | 'max_value', string> & { null_count: number }
>;

export type ColumnMetaData = Partial<{
  path_in_schema: string[];
  codec: string;
  num_values: number;
  total_compressed_size: number;
  data_page_offset: number;
  dictionary_page_offset: number;
  statistics: Statistics;
  bloom_filter_offset: number;
  bloom_filter_length: number;
}>;

export type ColumnChunk = Partial<
  Record<`${'offset' | 'column'}_index_${'offset' | 'length'}` | 'file_offset', number> & {
    file_path: string;
    meta_data: ColumnMetaData;
    crypto_metadata: object;
  }
>;

export type RowGroup = Partial<{ columns: ColumnChunk[]; num_rows: number }>;

type PageDetails = Partial<{
  num_values: number;
  encoding: string;
  statistics: Statistics;
  definition_levels_byte_length: number;
  repetition_levels_byte_length: number;
  is_compressed: boolean;
}>;

export type PageHeader = Partial<
  Record<'data_page_header' | 'dictionary_page_header' | 'data_page_header_v2', PageDetails> & {
    type: string;
    uncompressed_page_size: number;
    compressed_page_size: number;
    crc: number;
  }
>;
