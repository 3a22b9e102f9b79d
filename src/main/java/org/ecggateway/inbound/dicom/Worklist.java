package org.ecggateway.inbound.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.DicomException;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Group;
import org.ecggateway.dicom.Matching;
import org.ecggateway.dicom.Status;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.Uid;
import org.ecggateway.dicom.net.DicomService;
import org.ecggateway.ecg.Origin;
import org.ecggateway.ecg.Phrasing;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.format.field.Timestamps;
import org.ecggateway.journal.Journal;
import org.ecggateway.journal.report.OrderBook;
import org.ecggateway.journal.sql.JournalException;
import org.ecggateway.journal.stored.Actor;
import org.ecggateway.journal.stored.AuditAction;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.FileFacts;
import org.ecggateway.route.NumberMend;
import org.ecggateway.route.Route;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The Modality Worklist (PS3.4 annex K): the register's open orders. */
public record Worklist(Journal journal, Supplier<Configuration> configuration, Origin peer)
    implements DicomService {
  private static final int LONGEST_IDENTIFIER = 64 << 10;

  @Override
  public Operation operation() {
    return Operation.FIND;
  }

  @Override
  public boolean offers(String sopClass, String callingAe) {
    return sopClass.equals(Uid.MODALITY_WORKLIST) && configuration.get().register() != null;
  }

  @Override
  public Status answer(Request request, InputStream dataSet, Matches matches) throws IOException {
    byte[] identifier = dataSet.readNBytes(LONGEST_IDENTIFIER + 1);
    try {
      if (identifier.length > LONGEST_IDENTIFIER) {
        throw new DicomException("The identifier is larger than the limit of 64 KB");
      }
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      file.writeBytes(
          Group.fileHeader(request.sopClass(), Uid.IMPLEMENTATION_CLASS, request.syntax()));
      file.writeBytes(identifier);
      return find(DicomObject.parse(file.toByteArray()).dataSet(), request, matches);
    } catch (DicomException e) {
      return new Status(Status.DOES_NOT_MATCH_CLASS, String.valueOf(e.getMessage()));
    } catch (JournalException e) {
      return new Status(Status.OUT_OF_RESOURCES, "The gateway cannot read its journal");
    }
  }

  /**
   * Sends each open order that matches, with a typed number mended as that of an ECG is. The audit
   * trail has the query before any is sent.
   */
  public Status find(DataSet keys, Request request, Matches matches) throws IOException {

    Origin caller = peer.withAeTitles(request.callingAe(), request.calledAe());
    Route route =
        configuration.get().routeFor(new FileFacts(caller, new byte[0])).orElse(Route.UNMATCHED);
    String typed = exact(keys.string(Tag.PATIENT_ID));
    NumberMend mend = route.mend();
    if (typed != null && mend != null) {
      keys.put(Tag.PATIENT_ID, mend.apply(typed));
    }
    Matching matching = new Matching(keys);
    List<String> candidates = journal.orders().open(narrowed(keys), Integer.MAX_VALUE);
    journal
        .audit()
        .record(
            new Actor(caller.sender(), caller.address()),
            AuditAction.SEARCH,
            null,
            "Worklist: a query of " + Phrasing.counted(candidates.size(), "open order"));
    for (String id : candidates) {
      DataSet item =
          journal
              .orders()
              .find(id)
              .flatMap(
                  entry -> new WorklistItem(journal, route).of(entry.order(), request.callingAe()))
              .orElse(null);
      if (item != null
          && matching.matches(item)
          && !matches.send(
              matching.passesOverAKey(item) ? Status.PENDING_WITHOUT_SOME_KEYS : Status.PENDING,
              encoded(matching.answer(item), keys))) {
        return Status.CANCELLED;
      }
    }
    return Status.SUCCESS;
  }

  /** Only what an index can tell. Days are taken widely, since a day is in the cart's zone. */
  private OrderBook.Query narrowed(DataSet keys) {
    DataSet step =
        keys.items(Tag.SCHEDULED_PROCEDURE_STEP_SEQUENCE).stream()
            .findFirst()
            .orElseGet(DataSet::new);
    Matching.Range days =
        Matching.Range.of(step.string(Tag.SCHEDULED_PROCEDURE_STEP_START_DATE).replace("*", ""));
    String patient = exact(keys.string(Tag.PATIENT_ID));
    return new OrderBook.Query(
        patient == null ? null : journal.merges().withRetired(patient),
        exact(keys.string(Tag.ACCESSION_NUMBER)),
        Stream.of(
                keys.string(Tag.CURRENT_PATIENT_LOCATION),
                step.string(Tag.SCHEDULED_PROCEDURE_STEP_LOCATION))
            .map(key -> key.split("[*?]", 2)[0])
            .filter(start -> !start.isEmpty())
            .findFirst()
            .orElse(null),
        day(days.from(), -1),
        day(days.to(), 2));
  }

  private static @Nullable String exact(String key) {
    return key.matches("[^*?]+") ? key : null;
  }

  private static @Nullable Instant day(String date, int later) {
    Timestamp day = Timestamps.parse(date);
    return day == null || day.precision() != Timestamp.Precision.DAY
        ? null
        : day.instant().plus(Duration.ofDays(later));
  }

  /**
   * Old carts take only Latin-1, so that is used unless the caller names another set, or a letter
   * needs UTF-8 and it names none.
   */
  private static DataSet encoded(DataSet answer, DataSet keys) {
    String asked = keys.string(Tag.SPECIFIC_CHARACTER_SET);
    boolean latin = asked.equals("ISO_IR 100") || (asked.isEmpty() && fitsLatin1(answer));
    return latin
        ? answer.inLatin1().put(Tag.SPECIFIC_CHARACTER_SET, "ISO_IR 100")
        : answer.put(Tag.SPECIFIC_CHARACTER_SET, "ISO_IR 192");
  }

  private static boolean fitsLatin1(DataSet set) {
    return Arrays.stream(set.tags())
        .allMatch(
            tag ->
                ISO_8859_1.newEncoder().canEncode(set.string(tag))
                    && set.items(tag).stream().allMatch(Worklist::fitsLatin1));
  }
}
