package org.ecggateway.outbound;

/**
 * One thing to send. The journal keeps it, so that every attempt sends the same bytes.
 *
 * @param name a file name with its extension, made from the report's ID and never from patient data
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Payload(String name, String mediaType, byte[] bytes) {}
