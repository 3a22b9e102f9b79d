package org.ecggateway.route.file;

import java.nio.file.Path;
import java.util.List;

/** The names that a route may use, which other packages know. */
public interface Vocabulary {
  /** Throws {@link IllegalArgumentException}, with the reason, if there is no such attribute. */
  void checkDicomAttribute(String name);

  /** Likewise for an HL7 v2 field. */
  void checkHl7Field(String name);

  List<String> modelsIn(Path folder);
}
