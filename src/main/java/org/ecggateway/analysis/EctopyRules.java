package org.ecggateway.analysis;

import static org.ecggateway.ecg.Statement.Severity.ABNORMAL;
import static org.ecggateway.ecg.Statement.Severity.CRITICAL;
import static org.ecggateway.ecg.Statement.Severity.MILD;
import static org.ecggateway.ecg.StatementCode.PAC;
import static org.ecggateway.ecg.StatementCode.PVC;
import static org.ecggateway.ecg.StatementCode.SARRH;
import static org.ecggateway.ecg.StatementCode.VT;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Concept;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Rhythm;
import org.ecggateway.ecg.Statement;
import org.ecggateway.ecg.StatementCode;
import org.ecggateway.signal.Complex;
import org.ecggateway.signal.Conduction;

/** Beats that come out of turn. The model names them, and the strip must show them. */
final class EctopyRules {
  private static final Concept BIGEMINY = new Concept("11157007", "Ventricular bigeminy");

  private EctopyRules() {}

  static Optional<Statement> ventricular(Signs signs) {
    Optional<Statement> counted = counted(signs, BeatClass.V, PVC);
    Likelihoods model = signs.model();
    int odd =
        most(signs, strip -> (int) strip.complexes().stream().filter(c -> !c.dominant()).count());
    int wide =
        most(
            signs,
            strip ->
                (int)
                    strip.complexes().stream()
                        .filter(c -> isVentricular(c, signs) && early(c, strip))
                        .count());
    if (counted.isPresent()
        || !((model.present(Finding.PVC) && odd + most(signs, EctopyRules::early) > 0)
            || (wide > 0 && model.of(Finding.PVC) > 0.1))) {
      return counted;
    }
    Statement statement =
        Statement.of(
            PVC,
            ABNORMAL,
            model.basis(Finding.PVC)
                + (odd > 0 ? ", " + count(odd, "beat") + " of another shape" : ""));
    if (alternates(signs.beats())) {
      statement = statement.withText("Ventricular bigeminy").withSnomed(BIGEMINY);
    } else if (odd > 1) {
      statement = statement.withText("Premature ventricular complexes");
    }
    return Optional.of(statement.possibleUnless(model.sure(Finding.PVC)));
  }

  /** A lone one leaves an ECG otherwise normal. */
  static Optional<Statement> atrial(Signs signs) {
    Optional<Statement> counted = counted(signs, BeatClass.S, PAC);
    Likelihoods model = signs.model();
    int early = most(signs, EctopyRules::early);
    boolean seen = most(signs, EctopyRules::earlyAndNarrow) > 0;
    if (counted.isPresent()
        || !(model.present(Finding.PAC) || (seen && model.of(Finding.PAC) > 0.08))) {
      return counted;
    }
    Statement statement =
        Statement.of(
            PAC,
            early > 1 ? ABNORMAL : MILD,
            model.basis(Finding.PAC) + (early > 0 ? ", " + count(early, "early beat") : ""));
    return Optional.of(
        (early > 1 ? statement.withText("Premature atrial complexes") : statement)
            .possibleUnless(seen && model.present(Finding.PAC)));
  }

  /** Three ventricular beats in a row at over 100 a minute (AHA/ACC/HRS 2017). */
  static Optional<Statement> run(Signs signs) {
    int longest = most(signs, strip -> longestRun(strip, signs));
    if (longest < 3
        || !signs.twelveLeads()
        || signs.model().of(Finding.PVC) + signs.model().of(Finding.PACED) < 0.2) {
      return Optional.empty();
    }
    return Optional.of(
        Statement.of(VT, CRITICAL, longest + " wide beats in a row at over 100/min")
            .withText("Run of ventricular tachycardia")
            // Aberrant conduction in AF makes such runs too.
            .possibleUnless(!signs.model().present(Finding.AF) && signs.model().sure(Finding.PVC)));
  }

  /**
   * Whether twelve leads leave room for the tachycardia that a rhythm model sees in single ones.
   */
  static boolean allowsTachycardia(Signs signs, Statement rhythm) {
    return rhythm.code() == StatementCode.WCT
        || (rhythm.code() == StatementCode.UNDETERMINED && signs.rate() > 100)
        || most(signs, strip -> longestRun(strip, signs)) >= 3;
  }

  /**
   * The RR interval varies by more than a sixth, but never abruptly, and each beat has its P wave.
   */
  static Optional<Statement> sinusArrhythmia(Signs signs) {
    double[] rr = signs.beats().intervals();
    DoubleSummaryStatistics all = Arrays.stream(rr).summaryStatistics();
    double spread = all.getMax() - all.getMin();
    boolean varies =
        rr.length >= 4
            && spread > 0.16
            && spread > 0.22 * all.getAverage()
            && all.getMax() < 1.7 * all.getMin();
    boolean likely =
        signs.model().knows("SARRH") ? signs.model().of("SARRH") > 0.2 : early(signs.beats()) == 0;
    return varies
            && likely
            && signs.conducted() >= 0.75
            && signs.beats().complexes().stream().allMatch(Complex::dominant)
        ? Optional.of(
            Statement.of(
                SARRH,
                MILD,
                "RR from "
                    + Math.round(1000 * all.getMin())
                    + " to "
                    + Math.round(1000 * all.getMax())
                    + " ms"))
        : Optional.empty();
  }

  /**
   * What a beat model counted. It is weak on supraventricular beats, and takes a jolt for a beat.
   */
  private static Optional<Statement> counted(Signs signs, BeatClass kind, StatementCode code) {
    Rhythm rhythm = signs.ectopy();
    int beats = rhythm == null ? 0 : rhythm.beats().getOrDefault(kind, 0);
    if (rhythm == null || beats == 0) {
      return Optional.empty();
    }
    return Optional.of(
        Statement.of(
                code,
                kind == BeatClass.S && beats == 1 ? MILD : ABNORMAL,
                beats + " of " + count(rhythm.total(), "beat"))
            .withText(code.display() + (beats > 1 ? "es" : ""))
            .possibleUnless(kind == BeatClass.V && (beats >= 3 || signs.twelveLeads())));
  }

  private static int longestRun(Conduction strip, Signs signs) {
    int longest = 0;
    int run = 0;
    for (Complex complex : strip.complexes()) {
      run =
          !isVentricular(complex, signs)
              ? 0
              : complex.interval() < VentricularEpisodes.FAST_SECONDS ? run + 1 : 1;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  private static boolean isVentricular(Complex complex, Signs signs) {
    return !complex.dominant() && complex.widthMs() >= Math.max(110, signs.qrs() + 10);
  }

  private static boolean alternates(Conduction strip) {
    int pairs = 0;
    int most = 0;
    List<Complex> all = strip.complexes();
    for (int k = 1; k < all.size(); k++) {
      pairs = all.get(k).dominant() != all.get(k - 1).dominant() ? pairs + 1 : 0;
      most = Math.max(most, pairs);
    }
    return most >= 6;
  }

  private static int early(Conduction strip) {
    return (int) strip.complexes().stream().filter(complex -> early(complex, strip)).count();
  }

  private static int earlyAndNarrow(Conduction strip) {
    return (int)
        strip.complexes().stream()
            .filter(complex -> complex.dominant() && early(complex, strip))
            .count();
  }

  /** Sooner than usual, and abruptly so. */
  private static boolean early(Complex complex, Conduction strip) {
    List<Complex> all = strip.complexes();
    int k = all.indexOf(complex);
    double before = k > 0 ? all.get(k - 1).interval() : Double.NaN;
    double after = k + 1 < all.size() ? all.get(k + 1).interval() : Double.NaN;
    double own = complex.interval();
    boolean abrupt = !(own > 0.85 * before) && !(own > 0.85 * after);
    return abrupt && own < 0.9 * Arrays.stream(strip.intervals()).average().orElse(0);
  }

  private static int most(Signs signs, ToIntFunction<Conduction> count) {
    return signs.strips().stream().mapToInt(count).max().orElse(0);
  }

  private static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
