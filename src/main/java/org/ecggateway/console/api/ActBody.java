package org.ecggateway.console.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.ecggateway.console.Problem;
import org.ecggateway.console.backend.ActRequest;

/** The JSON that comes with an operator's act. */
final class ActBody {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> FIELDS =
      Stream.of(ActRequest.class.getRecordComponents()).map(RecordComponent::getName).toList();

  private ActBody() {}

  /** A misspelt birth date must not pass as none, so an unknown field is refused. */
  static ActRequest read(String body) {
    Problem malformed =
        Problem.badRequest("The body must be a JSON object with text in some of " + FIELDS);
    try {
      JsonNode json = JSON.readTree(body);
      if (!json.isObject()
          || !json.propertyStream()
              .allMatch(
                  field ->
                      FIELDS.contains(field.getKey())
                          && (field.getValue().isTextual() || field.getValue().isNull()))) {
        throw malformed;
      }
      return ActRequest.of(name -> json.path(name).textValue());
    } catch (JsonProcessingException e) {
      throw malformed;
    }
  }
}
