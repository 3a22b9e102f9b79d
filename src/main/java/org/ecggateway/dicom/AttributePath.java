package org.ecggateway.dicom;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names an attribute as people write it, perhaps inside sequences. */
public record AttributePath(List<Integer> tags) {
  private static final Pattern NUMBER =
      Pattern.compile("\\(?(\\p{XDigit}{4}) *,? *(\\p{XDigit}{4})\\)?");

  public AttributePath {
    tags = List.copyOf(tags);
  }

  /**
   * Reads {@code PatientID}, {@code 00100020} or {@code (0010,0020)}, or several joined by dots.
   *
   * @throws IllegalArgumentException if a part is neither a keyword nor a tag
   */
  public static AttributePath parse(String text) {
    List<Integer> tags = new ArrayList<>();
    for (String part : text.split("\\.", -1)) {
      Matcher number = NUMBER.matcher(part.strip());
      tags.add(
          number.matches()
              ? Integer.valueOf(Integer.parseUnsignedInt(number.group(1) + number.group(2), 16))
              : Dictionary.tag(part.strip())
                  .orElseThrow(
                      () ->
                          new IllegalArgumentException(
                              "'"
                                  + part
                                  + "' is neither a DICOM keyword, such as StationName, nor a tag, such as (0008,1010)")));
    }
    return new AttributePath(tags);
  }

  /** Every value at this path, from every item of the sequences on the way. */
  public List<String> valuesIn(Attributes dataSet) {
    return valuesIn(dataSet, 0).toList();
  }

  private Stream<String> valuesIn(Attributes dataSet, int step) {
    int tag = tags.get(step);
    if (step < tags.size() - 1) {
      return dataSet.items(tag).stream().flatMap(item -> valuesIn(item, step + 1));
    }
    return dataSet.bytes(tag).length() > Values.LONGEST
        ? Stream.empty()
        : dataSet.strings(tag).stream();
  }
}
