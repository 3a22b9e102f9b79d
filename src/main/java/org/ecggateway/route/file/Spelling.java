package org.ecggateway.route.file;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Compares names as people type them. */
final class Spelling {
  private Spelling() {}

  /** Without case or punctuation, so that callingAe, calling-ae and CALLING_AE are one name. */
  static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** A sentence that offers the nearest of the known names, or all of them. */
  static String suggest(String typed, Collection<String> known) {
    if (known.isEmpty()) {
      return "None is defined.";
    }
    return known.stream()
        .filter(name -> distance(plain(typed), plain(name)) <= Math.max(2, name.length() / 3))
        .min(Comparator.comparingInt(name -> distance(plain(typed), plain(name))))
        .map(name -> "Did you mean " + name + "?")
        .orElse("Choose from: " + String.join(", ", known) + ".");
  }

  /** Levenshtein's. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
