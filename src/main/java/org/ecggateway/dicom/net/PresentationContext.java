package org.ecggateway.dicom.net;

import java.util.List;

/**
 * A SOP class with its transfer syntaxes: those proposed, or the one chosen (PS3.8 9.3.2.2).
 *
 * @param abstractSyntax empty in an answer
 */
record PresentationContext(
    int id, int result, String abstractSyntax, List<String> transferSyntaxes) {
  static final int ACCEPTED = 0;
  static final int CLASS_NOT_SUPPORTED = 3;
  static final int SYNTAXES_NOT_SUPPORTED = 4;
}
