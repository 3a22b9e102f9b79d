package org.ecggateway.console.backend;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecggateway.console.Problem;
import org.ecggateway.console.view.Causes;
import org.ecggateway.console.view.EnumNames;
import org.ecggateway.journal.Journal;
import org.ecggateway.journal.Stalled.Item;
import org.ecggateway.journal.Stalled.Kind;
import org.ecggateway.service.Operations;
import org.jspecify.annotations.Nullable;

/** Parked and held work in bulk. */
@Singleton
public final class TriageService {
  private final Journal journal;
  private final Operations operations;
  private final AuditLog auditLog;

  /** What can be done with a group. */
  public enum Act {
    REPLAY,
    REANALYZE,
    DISCARD
  }

  TriageService(Journal journal, Operations operations, AuditLog auditLog) {
    this.journal = journal;
    this.operations = operations;
    this.auditLog = auditLog;
  }

  /** "parked" is deliveries and messages, and "held" is reports. */
  public List<Item> chosen(String work, TriageChoice choice) {
    return work.equals("held")
        ? chosen(choice, Kind.REPORT)
        : chosen(choice, Kind.DELIVERY, Kind.MESSAGE);
  }

  /** Those to which this act applies. */
  public List<Item> chosen(String work, TriageChoice choice, Act act) {
    return chosen(work, choice).stream()
        .filter(item -> act != Act.REPLAY || item.kind() == Kind.DELIVERY)
        .toList();
  }

  List<Item> chosen(TriageChoice choice, Kind... kinds) {
    List<Item> all =
        Stream.of(kinds)
            .flatMap(kind -> journal.stalled().all(kind, choice.filter()).stream())
            .toList();
    if (!choice.selects() && choice.within.isEmpty()) {
      return all;
    }
    Map<String, List<Item>> groups = Causes.byCause(all);
    Function<List<String>, Set<Item>> members =
        causes ->
            causes.stream()
                .flatMap(cause -> groups.getOrDefault(cause, List.of()).stream())
                .collect(Collectors.toSet());
    Set<Item> shown = members.apply(choice.within);
    Set<Item> ticked = members.apply(choice.causes);
    return all.stream()
        .filter(item -> choice.within.isEmpty() || shown.contains(item))
        .filter(
            item ->
                !choice.selects()
                    || ticked.contains(item)
                    || choice.items.contains(
                        EnumNames.of(item.kind())
                            + "-"
                            + (item.kind() == Kind.REPORT ? item.report() : item.id())))
        .toList();
  }

  /** Does nothing unless {@code count} is how many are chosen. Returns on how many it was done. */
  public int run(
      String work, TriageChoice choice, Act act, @Nullable String count, @Nullable String reason) {
    Long expected = Parameters.number("count", count);
    String why = Parameters.text(reason);
    if (expected == null || (act == Act.DISCARD && why == null)) {
      throw Problem.badRequest(
          expected == null ? "count must say how many you mean" : "Give a reason.");
    }
    List<Item> items = chosen(work, choice, act);
    if (items.size() != expected) {
      throw new Problem(
          409,
          "%d are chosen now, and not %d. Nothing was done.".formatted(items.size(), expected));
    }
    return run(items, act, Objects.toString(why, ""));
  }

  int run(List<Item> items, Act act, String reason) {
    return switch (act) {
      case REPLAY -> operations.replay(items, auditLog.actor());
      case REANALYZE -> operations.reanalyze(items, auditLog.actor());
      case DISCARD -> operations.discard(items, reason, auditLog.actor());
    };
  }

  /** A page of them, with one more if another follows. */
  static List<Item> page(List<Item> items, @Nullable String before, int size) {
    Long limit = Parameters.number("before", before);
    return items.stream()
        .filter(item -> limit == null || item.id() < limit)
        .limit(size + 1L)
        .toList();
  }
}
