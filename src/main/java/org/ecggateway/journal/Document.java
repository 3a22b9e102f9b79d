package org.ecggateway.journal;

/** A report in one of its formats, exactly as it is sent. */
@SuppressWarnings("ArrayRecordComponent") // Never changed; equal only if it is the same array.
public record Document(String name, String mediaType, byte[] bytes) {}
