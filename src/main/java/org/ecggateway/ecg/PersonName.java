package org.ecggateway.ecg;

import java.util.regex.Pattern;

/** A name in two parts, of which one may be empty. */
public record PersonName(String family, String given) {
  private static final Pattern EAST_ASIAN =
      Pattern.compile("[\\p{IsHan}\\p{IsHangul}\\p{IsHiragana}\\p{IsKatakana}]");

  /** The given names, then the family name; in Chinese, Japanese and Korean the other way round. */
  public String display() {
    return (EAST_ASIAN.matcher(family).lookingAt() ? family + " " + given : given + " " + family)
        .strip();
  }
}
