package org.ecggateway.dicom.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.ecggateway.dicom.Uid;

/**
 * A request for an association, or its acceptance: the two have one layout (PS3.8 9.3.2, 9.3.3).
 *
 * @param maxLength the longest data PDU that its sender can take; 0 for any
 */
record Associate(
    int version,
    String calledAe,
    String callingAe,
    String applicationContext,
    List<PresentationContext> contexts,
    long maxLength) {
  static final String DICOM_CONTEXT = "1.2.840.10008.3.1.1.1";
  static final int OWN_MAX_LENGTH = 1 << 17;

  private static final int TITLE = 16;
  private static final int RESERVED = 32;
  private static final int MOST_CONTEXTS = 128;
  private static final int APPLICATION_CONTEXT = 0x10;
  private static final int CONTEXT_PROPOSED = 0x20;
  private static final int CONTEXT_ANSWERED = 0x21;
  private static final int ABSTRACT_SYNTAX = 0x30;
  private static final int TRANSFER_SYNTAX = 0x40;
  private static final int USER_INFORMATION = 0x50;
  private static final int MAX_LENGTH = 0x51;
  private static final int IMPLEMENTATION_CLASS = 0x52;
  private static final int IMPLEMENTATION_VERSION = 0x55;

  private static final int ROLE_SELECTION = 0x54;

  private record Item(int type, ByteBuffer body) {}

  static Associate of(String calledAe, String callingAe, List<PresentationContext> contexts) {
    return new Associate(1, calledAe, callingAe, DICOM_CONTEXT, contexts, OWN_MAX_LENGTH);
  }

  static Associate decode(ByteBuffer in) throws ProtocolException {
    try {
      int version = in.getInt() >>> 16;
      String called = text(take(in, TITLE));
      String calling = text(take(in, TITLE));
      take(in, RESERVED);
      String application = "";
      List<PresentationContext> contexts = new ArrayList<>();
      long maxLength = 0;
      for (Item item : items(in)) {
        switch (item.type()) {
          case APPLICATION_CONTEXT -> application = text(item.body());
          case CONTEXT_PROPOSED, CONTEXT_ANSWERED -> contexts.add(context(item.body()));
          case USER_INFORMATION -> maxLength = maxLength(item.body());
          default -> {}
        }
      }
      if (contexts.size() > MOST_CONTEXTS) {
        throw new ProtocolException("More than " + MOST_CONTEXTS + " presentation contexts");
      }
      return new Associate(version, called, calling, application, contexts, maxLength);
    } catch (BufferUnderflowException e) {
      throw new ProtocolException("An association PDU is shorter than its items");
    }
  }

  void send(OutputStream out, int pduType) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes(new byte[] {0, (byte) version, 0, 0});
    body.writeBytes(bytes("%-16.16s%-16.16s".formatted(calledAe, callingAe)));
    body.writeBytes(new byte[RESERVED]);
    put(body, APPLICATION_CONTEXT, bytes(applicationContext));
    boolean request = pduType == Pdu.ASSOCIATE_REQUEST;
    for (PresentationContext context : contexts) {
      ByteArrayOutputStream item = new ByteArrayOutputStream();
      item.writeBytes(new byte[] {(byte) context.id(), 0, (byte) context.result(), 0});
      if (request) {
        put(item, ABSTRACT_SYNTAX, bytes(context.abstractSyntax()));
      }
      context.transferSyntaxes().forEach(syntax -> put(item, TRANSFER_SYNTAX, bytes(syntax)));
      put(body, request ? CONTEXT_PROPOSED : CONTEXT_ANSWERED, item.toByteArray());
    }
    ByteArrayOutputStream user = new ByteArrayOutputStream();
    put(user, MAX_LENGTH, ByteBuffer.allocate(4).putInt((int) maxLength).array());
    put(user, IMPLEMENTATION_CLASS, bytes(Uid.IMPLEMENTATION_CLASS));
    if (request
        && contexts.stream()
            .anyMatch(context -> context.abstractSyntax().equals(Uid.STORAGE_COMMITMENT))) {
      // The provider calls the user here, against the usual roles (PS3.7 D.3.3.4).
      byte[] uid = bytes(Uid.STORAGE_COMMITMENT);
      put(
          user,
          ROLE_SELECTION,
          ByteBuffer.allocate(uid.length + 4)
              .putShort((short) uid.length)
              .put(uid)
              .put((byte) 0)
              .put((byte) 1)
              .array());
    }
    put(user, IMPLEMENTATION_VERSION, bytes(Uid.IMPLEMENTATION_VERSION));
    put(body, USER_INFORMATION, user.toByteArray());
    Pdu.send(out, pduType, body.toByteArray());
  }

  private static PresentationContext context(ByteBuffer in) {
    int header = in.getInt();
    String abstractSyntax = "";
    List<String> syntaxes = new ArrayList<>();
    for (Item item : items(in)) {
      if (item.type() == ABSTRACT_SYNTAX) {
        abstractSyntax = text(item.body());
      } else if (item.type() == TRANSFER_SYNTAX) {
        syntaxes.add(text(item.body()));
      }
    }
    return new PresentationContext(header >>> 24, (header >>> 8) & 0xFF, abstractSyntax, syntaxes);
  }

  private static long maxLength(ByteBuffer userInformation) {
    return items(userInformation).stream()
        .filter(item -> item.type() == MAX_LENGTH)
        .mapToLong(item -> Integer.toUnsignedLong(item.body().getInt()))
        .findFirst()
        .orElse(0);
  }

  private static List<Item> items(ByteBuffer in) {
    List<Item> items = new ArrayList<>();
    while (in.hasRemaining()) {
      int header = in.getInt();
      items.add(new Item(header >>> 24, take(in, header & 0xFFFF)));
    }
    return items;
  }

  private static ByteBuffer take(ByteBuffer in, int count) {
    if (count > in.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = in.slice(in.position(), count);
    in.position(in.position() + count);
    return part;
  }

  /** Titles reach logs, so no control character may pass. */
  private static String text(ByteBuffer in) {
    return ISO_8859_1.decode(in).toString().trim().replaceAll("[^ -~]", "?");
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  private static void put(ByteArrayOutputStream out, int type, byte[] body) {
    out.writeBytes(ByteBuffer.allocate(4).putInt(type << 24 | body.length).array());
    out.writeBytes(body);
  }
}
