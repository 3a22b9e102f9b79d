package org.ecggateway.ecg;

import org.jspecify.annotations.Nullable;

/**
 * Who sent a message, as far as its door knows.
 *
 * @param address the peer's IP address, or the name of the file in a watched folder
 * @param user the authenticated HTTP user, or the subject of a client certificate
 * @param application MSH-3, first component
 * @param facility MSH-4, first component
 */
public record Origin(
    Door door,
    String address,
    @Nullable String user,
    @Nullable String callingAe,
    @Nullable String calledAe,
    @Nullable String application,
    @Nullable String facility) {
  public static Origin of(Door door, String address, @Nullable String user) {
    return new Origin(door, address, user, null, null, null, null);
  }

  public Origin withAeTitles(String calling, String called) {
    return new Origin(door, address, user, calling, called, application, facility);
  }

  public Origin withApplication(@Nullable String sending, @Nullable String sendingFacility) {
    return new Origin(door, address, user, callingAe, calledAe, sending, sendingFacility);
  }

  /** The most telling name that the sender has. */
  public String sender() {
    if (callingAe != null) {
      return callingAe;
    }
    if (application != null) {
      return facility == null ? application : application + " at " + facility;
    }
    return user != null ? user : address;
  }
}
