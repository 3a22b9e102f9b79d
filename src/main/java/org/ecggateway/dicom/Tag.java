package org.ecggateway.dicom;

/** The tags that the gateway reads or writes (PS3.6), with the group in the upper 16 bits. */
public final class Tag {
  public static final int FILE_META_INFORMATION_VERSION = 0x0002_0001;
  public static final int MEDIA_STORAGE_SOP_CLASS_UID = 0x0002_0002;
  public static final int MEDIA_STORAGE_SOP_INSTANCE_UID = 0x0002_0003;
  public static final int TRANSFER_SYNTAX_UID = 0x0002_0010;
  public static final int IMPLEMENTATION_CLASS_UID = 0x0002_0012;
  public static final int IMPLEMENTATION_VERSION_NAME = 0x0002_0013;
  public static final int SPECIFIC_CHARACTER_SET = 0x0008_0005;
  public static final int SOP_CLASS_UID = 0x0008_0016;
  public static final int SOP_INSTANCE_UID = 0x0008_0018;
  public static final int CODE_VALUE = 0x0008_0100;
  public static final int CODING_SCHEME_DESIGNATOR = 0x0008_0102;
  public static final int CODE_MEANING = 0x0008_0104;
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
