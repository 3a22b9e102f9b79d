package org.ecggateway.dicom;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A data set, as its readers see it. An attribute that is absent reads like one that is empty. */
public interface Attributes {
  /** The values as text, decoded and without padding; binary numbers in decimal. */
  List<String> strings(int tag);

  /** The items of a sequence. */
  List<? extends Attributes> items(int tag);

  /** The value's bytes, not copied. */
  Bytes bytes(int tag);

  /** The whole value, so that a stray backslash in an identifier does not cut it short. */
  default String string(int tag) {
    return String.join("\\", strings(tag));
  }

  /** The first item of a sequence. */
  default Optional<Attributes> item(int tag) {
    List<? extends Attributes> items = items(tag);
    return items.isEmpty() ? Optional.empty() : Optional.of(items.get(0));
  }

  /** The offset from UTC of the object's dates and times, if it states a valid one. */
  default Optional<ZoneOffset> zone() {
    String text = string(Tag.TIMEZONE_OFFSET_FROM_UTC);
    return text.matches("[+-](0[0-9]|1[0-4]):?[0-5][0-9]")
        ? Optional.of(ZoneOffset.of(text))
        : Optional.empty();
  }

  /**
   * The one number that an attribute holds.
   *
   * @throws DicomException if it holds anything else
   */
  default OptionalDouble number(int tag) {
    String text = string(tag);
    if (text.isEmpty()) {
      return OptionalDouble.empty();
    }
    // Some devices write a decimal comma. In 4,880 it could as well part the thousands.
    if (text.contains(",") && text.matches("[+-]?[1-9]\\d{0,2},\\d{3}")) {
      throw new DicomException(
          Tag.name(tag) + " is unclear: before three digits, write a point and not a comma");
    }
    double number;
    try {
      // BigDecimal has the grammar of DS; Double.parseDouble also takes "NaN", "1f" and
      // hexadecimal.
      number =
          text.length() > 64 ? Double.NaN : new BigDecimal(text.replace(',', '.')).doubleValue();
    } catch (NumberFormatException e) {
      number = Double.NaN;
    }
    if (!Double.isFinite(number)) {
      throw new DicomException(Tag.name(tag) + " is not a number");
    }
    return OptionalDouble.of(number);
  }
}
