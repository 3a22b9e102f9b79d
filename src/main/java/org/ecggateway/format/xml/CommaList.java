package org.ecggateway.format.xml;

import org.ecggateway.ecg.MalformedException;
import org.ecggateway.format.field.Decimals;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.lead.LeadRun;
import org.ecggateway.format.lead.NumberTable;
import org.ecggateway.format.lead.Scale;
import org.ecggateway.text.Span;

/** A lead's counts between commas, as GE and Schiller write them. */
final class CommaList {
  private CommaList() {}

  /** The file's own count of the samples, if it is not empty, must hold. */
  static LeadRun lead(LeadCode code, String counts, String stated, Scale scale, double rateHz) {
    String name = "lead " + code.name().label();
    NumberTable table = NumberTable.delimited(Span.of(counts), 1, ',', ',', name);
    if (table.rows() == 0
        || table.rows() != Decimals.parse(stated, "The number of samples", table.rows())) {
      throw new MalformedException(
          "The %s samples of %s are not as many as the file states".formatted(table.rows(), name));
    }
    return new LeadRun(code, rateHz, table.column(0, scale));
  }
}
