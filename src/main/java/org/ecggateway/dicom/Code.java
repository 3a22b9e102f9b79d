package org.ecggateway.dicom;

/** A coded concept (PS3.3 8.8). Parts that an item lacks are empty. */
public record Code(String value, String scheme, String meaning) {
  /** The code in the first item of a sequence. */
  public static Code in(Attributes dataSet, int sequence) {
    Attributes item = dataSet.item(sequence).orElseGet(DataSet::new);
    return new Code(
        item.string(Tag.CODE_VALUE),
        item.string(Tag.CODING_SCHEME_DESIGNATOR),
        item.string(Tag.CODE_MEANING));
  }

  public DataSet toItem() {
    return new DataSet()
        .put(Tag.CODE_VALUE, value)
        .put(Tag.CODING_SCHEME_DESIGNATOR, scheme)
        .put(Tag.CODE_MEANING, Text.longString(meaning));
  }
}
