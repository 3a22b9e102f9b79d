package org.ecggateway.dicom;

import org.jspecify.annotations.Nullable;

/** Value representations (PS3.5 6.2). */
public enum Vr {
  AE,
  AS,
  AT,
  CS,
  DA,
  DS,
  DT,
  FD,
  FL,
  IS,
  LO,
  LT,
  OB,
  OD,
  OF,
  OL,
  OV,
  OW,
  PN,
  SH,
  SL,
  SQ,
  SS,
  ST,
  SV,
  TM,
  UC,
  UI,
  UL,
  UN,
  UR,
  US,
  UT,
  UV;

  private static final int LETTERS = 26;
  private static final @Nullable Vr[] BY_LETTERS = new Vr[LETTERS * LETTERS];

  static {
    for (Vr vr : values()) {
      BY_LETTERS[(vr.name().charAt(0) - 'A') * LETTERS + vr.name().charAt(1) - 'A'] = vr;
    }
  }

  static @Nullable Vr of(byte first, byte second) {
    boolean letters = first >= 'A' && first <= 'Z' && second >= 'A' && second <= 'Z';
    return letters ? BY_LETTERS[(first - 'A') * LETTERS + second - 'A'] : null;
  }

  /** The number of bytes that a change of byte order reverses (PS3.5 7.3). */
  int wordSize() {
    return switch (this) {
      case AT, OW, SS, US -> 2;
      case FL, OF, OL, SL, UL -> 4;
      case FD, OD, OV, SV, UV -> 8;
      default -> 1;
    };
  }

  /** Whether an explicit header has a 32-bit length (PS3.5 7.1.2). */
  boolean hasLongHeader() {
    return isBulk()
        || this == SQ
        || this == SV
        || this == UC
        || this == UR
        || this == UT
        || this == UV;
  }

  boolean isBulk() {
    return switch (this) {
      case OB, OD, OF, OL, OV, OW, UN -> true;
      default -> false;
    };
  }

  boolean isText() {
    return wordSize() == 1 && !isBulk() && this != SQ;
  }

  /** Whether a backslash is a character here, and not a separator of values. */
  boolean isFreeText() {
    return this == LT || this == ST || this == UR || this == UT;
  }
}
