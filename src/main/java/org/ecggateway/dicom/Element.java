package org.ecggateway.dicom;

import java.util.List;

/** A data element. A sequence has items and no value; any other has a value and no items. */
record Element(int tag, Vr vr, Bytes value, List<DataSet> items) {
  /** Group lengths and trailing padding describe one encoding, and are no part of the content. */
  boolean isContent() {
    return (tag & 0xFFFF) != 0 && tag != Tag.DATA_SET_TRAILING_PADDING;
  }
}
