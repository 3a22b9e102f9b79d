package org.ecggateway.dicom;

/** The tags that the gateway reads or writes (PS3.6), with the group in the upper 16 bits. */
public final class Tag {
  public static final int AFFECTED_SOP_CLASS_UID = 0x0000_0002;
  public static final int COMMAND_FIELD = 0x0000_0100;
  public static final int MESSAGE_ID = 0x0000_0110;
  public static final int MESSAGE_ID_BEING_RESPONDED_TO = 0x0000_0120;
  public static final int PRIORITY = 0x0000_0700;
  public static final int COMMAND_DATA_SET_TYPE = 0x0000_0800;
  public static final int STATUS = 0x0000_0900;
  public static final int ERROR_COMMENT = 0x0000_0902;
  public static final int AFFECTED_SOP_INSTANCE_UID = 0x0000_1000;
  public static final int FILE_META_INFORMATION_VERSION = 0x0002_0001;
  public static final int MEDIA_STORAGE_SOP_CLASS_UID = 0x0002_0002;
  public static final int MEDIA_STORAGE_SOP_INSTANCE_UID = 0x0002_0003;
  public static final int TRANSFER_SYNTAX_UID = 0x0002_0010;
  public static final int IMPLEMENTATION_CLASS_UID = 0x0002_0012;
  public static final int IMPLEMENTATION_VERSION_NAME = 0x0002_0013;
  public static final int SPECIFIC_CHARACTER_SET = 0x0008_0005;
  public static final int SOP_CLASS_UID = 0x0008_0016;
  public static final int SOP_INSTANCE_UID = 0x0008_0018;
  public static final int STUDY_DATE = 0x0008_0020;
  public static final int ACQUISITION_DATE = 0x0008_0022;
  public static final int CONTENT_DATE = 0x0008_0023;
  public static final int ACQUISITION_DATE_TIME = 0x0008_002A;
  public static final int STUDY_TIME = 0x0008_0030;
  public static final int ACQUISITION_TIME = 0x0008_0032;
  public static final int CONTENT_TIME = 0x0008_0033;
  public static final int ACCESSION_NUMBER = 0x0008_0050;
  public static final int ISSUER_OF_ACCESSION_NUMBER_SEQUENCE = 0x0008_0051;
  public static final int MODALITY = 0x0008_0060;
  public static final int MANUFACTURER = 0x0008_0070;
  public static final int REFERRING_PHYSICIAN_NAME = 0x0008_0090;
  public static final int CODE_VALUE = 0x0008_0100;
  public static final int CODING_SCHEME_DESIGNATOR = 0x0008_0102;
  public static final int CODE_MEANING = 0x0008_0104;
  public static final int TIMEZONE_OFFSET_FROM_UTC = 0x0008_0201;
  public static final int STUDY_DESCRIPTION = 0x0008_1030;
  public static final int REFERENCED_SOP_CLASS_UID = 0x0008_1150;
  public static final int REFERENCED_SOP_INSTANCE_UID = 0x0008_1155;
  public static final int RETRIEVE_URL = 0x0008_1190;
  public static final int FAILURE_REASON = 0x0008_1197;
  public static final int FAILED_SOP_SEQUENCE = 0x0008_1198;
  public static final int REFERENCED_SOP_SEQUENCE = 0x0008_1199;
  public static final int OTHER_FAILURES_SEQUENCE = 0x0008_119A;
  public static final int PATIENT_NAME = 0x0010_0010;
  public static final int PATIENT_ID = 0x0010_0020;
  public static final int ISSUER_OF_PATIENT_ID = 0x0010_0021;
  public static final int TYPE_OF_PATIENT_ID = 0x0010_0022;
  public static final int ISSUER_OF_PATIENT_ID_QUALIFIERS_SEQUENCE = 0x0010_0024;
  public static final int PATIENT_BIRTH_DATE = 0x0010_0030;
  public static final int PATIENT_SEX = 0x0010_0040;
  public static final int OTHER_PATIENT_IDS_SEQUENCE = 0x0010_1002;
  public static final int PATIENT_AGE = 0x0010_1010;
  public static final int MULTIPLEX_GROUP_TIME_OFFSET = 0x0018_1068;
  public static final int STUDY_INSTANCE_UID = 0x0020_000D;
  public static final int SERIES_INSTANCE_UID = 0x0020_000E;
  public static final int STUDY_ID = 0x0020_0010;
  public static final int SERIES_NUMBER = 0x0020_0011;
  public static final int INSTANCE_NUMBER = 0x0020_0013;
  public static final int ADMISSION_ID = 0x0038_0010;
  public static final int ISSUER_OF_ADMISSION_ID_SEQUENCE = 0x0038_0014;
  public static final int WAVEFORM_ORIGINALITY = 0x003A_0004;
  public static final int NUMBER_OF_WAVEFORM_CHANNELS = 0x003A_0005;
  public static final int NUMBER_OF_WAVEFORM_SAMPLES = 0x003A_0010;
  public static final int SAMPLING_FREQUENCY = 0x003A_001A;
  public static final int MULTIPLEX_GROUP_LABEL = 0x003A_0020;
  public static final int CHANNEL_DEFINITION_SEQUENCE = 0x003A_0200;
  public static final int CHANNEL_LABEL = 0x003A_0203;
  public static final int CHANNEL_SOURCE_SEQUENCE = 0x003A_0208;
  public static final int CHANNEL_SENSITIVITY = 0x003A_0210;
  public static final int CHANNEL_SENSITIVITY_UNITS_SEQUENCE = 0x003A_0211;
  public static final int CHANNEL_SENSITIVITY_CORRECTION_FACTOR = 0x003A_0212;
  public static final int CHANNEL_BASELINE = 0x003A_0213;
  public static final int CHANNEL_SAMPLE_SKEW = 0x003A_0215;
  public static final int CHANNEL_OFFSET = 0x003A_0218;
  public static final int WAVEFORM_BITS_STORED = 0x003A_021A;
  public static final int ORDER_PLACER_IDENTIFIER_SEQUENCE = 0x0040_0026;
  public static final int ORDER_FILLER_IDENTIFIER_SEQUENCE = 0x0040_0027;
  public static final int LOCAL_NAMESPACE_ENTITY_ID = 0x0040_0031;
  public static final int UNIVERSAL_ENTITY_ID = 0x0040_0032;
  public static final int UNIVERSAL_ENTITY_ID_TYPE = 0x0040_0033;
  public static final int REQUEST_ATTRIBUTES_SEQUENCE = 0x0040_0275;
  public static final int ACQUISITION_CONTEXT_SEQUENCE = 0x0040_0555;
  public static final int PLACER_ORDER_NUMBER_IMAGING_SERVICE_REQUEST = 0x0040_2016;
  public static final int FILLER_ORDER_NUMBER_IMAGING_SERVICE_REQUEST = 0x0040_2017;
  public static final int REFERENCED_REQUEST_SEQUENCE = 0x0040_A370;
  public static final int ENCAPSULATED_DOCUMENT = 0x0042_0011;
  public static final int WAVEFORM_SEQUENCE = 0x5400_0100;
  public static final int WAVEFORM_BITS_ALLOCATED = 0x5400_1004;
  public static final int WAVEFORM_SAMPLE_INTERPRETATION = 0x5400_1006;
  public static final int WAVEFORM_PADDING_VALUE = 0x5400_100A;
  public static final int WAVEFORM_DATA = 0x5400_1010;
  public static final int PIXEL_DATA = 0x7FE0_0010;
  public static final int DATA_SET_TRAILING_PADDING = 0xFFFC_FFFC;
  public static final int ITEM = 0xFFFE_E000;
  public static final int ITEM_DELIMITATION = 0xFFFE_E00D;
  public static final int SEQUENCE_DELIMITATION = 0xFFFE_E0DD;

  private Tag() {}

  /** The keyword and the number, for a message. */
  public static String name(int tag) {
    return (Dictionary.keyword(tag) + " " + Dictionary.number(tag)).strip();
  }
}
