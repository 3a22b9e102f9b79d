package org.ecggateway.route;

/** A password or token, wrapped so that printing the configuration cannot show it. */
public record Secret(String value) {
  @Override
  public String toString() {
    return "(secret)";
  }
}
