package org.ecggateway.route;

import java.util.List;

/**
 * The DICOM listener's names, and its callers'.
 *
 * @param own the titles that it answers to, the usual one first
 * @param callers the titles that may call; all, if it is empty
 */
public record AeTitles(List<String> own, List<String> callers) {
  public static final String USUAL = "ECG_GATEWAY";
  public static final AeTitles DEFAULT = new AeTitles(List.of(USUAL), List.of());

  public AeTitles {
    own = List.copyOf(own);
    callers = List.copyOf(callers);
  }

  public boolean answersTo(String called) {
    return own.contains(called);
  }

  public boolean allows(String calling) {
    return callers.isEmpty() || callers.contains(calling);
  }
}
