package org.ecggateway.hl7;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.GenericMessage;
import ca.uhn.hl7v2.model.GenericSegment;
import ca.uhn.hl7v2.parser.GenericModelClassFactory;
import ca.uhn.hl7v2.parser.PipeParser;
import ca.uhn.hl7v2.validation.impl.ValidationContextFactory;

/**
 * HAPI, used a segment at a time and without its message structures. Devices do not keep to those,
 * and a whole message in HAPI's model costs several objects for every sample.
 */
final class Hapi {
  static final PipeParser PARSER = parser();

  /** Lends the parser's settings to segments. It never gets any of its own, so threads share it. */
  private static final GenericMessage OWNER = owner();

  private Hapi() {}

  static GenericSegment segment(String name) {
    return new GenericSegment(OWNER, name);
  }

  private static PipeParser parser() {
    HapiContext context = new DefaultHapiContext(new GenericModelClassFactory());
    context.setValidationContext(ValidationContextFactory.noValidation());
    context.getParserConfiguration().setValidating(false);
    context.getParserConfiguration().setEscaping(new Escapes());
    return context.getPipeParser();
  }

  private static GenericMessage owner() {
    GenericMessage message = new GenericMessage.V251(PARSER.getFactory());
    message.setParser(PARSER);
    return message;
  }
}
