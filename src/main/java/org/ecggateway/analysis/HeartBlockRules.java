package org.ecggateway.analysis;

import static org.ecggateway.ecg.Statement.Severity.ABNORMAL;
import static org.ecggateway.ecg.Statement.Severity.CRITICAL;
import static org.ecggateway.ecg.StatementCode.AVB2;
import static org.ecggateway.ecg.StatementCode.AVB3;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Concept;
import org.ecggateway.ecg.Statement;
import org.ecggateway.signal.Complex;
import org.ecggateway.signal.Conduction;

/** P waves that do not conduct, as the ACC/AHA/HRS guideline on bradycardia (2018) defines them. */
final class HeartBlockRules {
  private static final Concept MOBITZ_I =
      new Concept("54016002", "Mobitz type I atrioventricular block");
  private static final Concept MOBITZ_II =
      new Concept("426183003", "Mobitz type II atrioventricular block");

  /** Faster than this, the AV node is right to refuse: it is an atrial tachycardia or flutter. */
  private static final double SHORTEST_PP = 0.42;

  private static final double SHORTEST_HALVED_PP = 0.5;

  /** Noise and U waves reach the detector's threshold, but seldom this. */
  private static final double SURELY_P = 0.78;

  /** In seconds. A PR interval that changes by less is steady. */
  private static final double STEADY = 0.03;

  private HeartBlockRules() {}

  /** Third degree: atria and ventricles each keep their own time, and the atria are the faster. */
  static Optional<Statement> complete(Signs signs) {
    Conduction beats = signs.beats();
    double pp = atrialInterval(beats);
    double rr = Signs.median(beats.intervals());
    if (!(pp < 0.85 * rr)
        || signs.rate() > 75
        || !signs.regular()
        || (beats.sharedP() && signs.conducted() >= 0.75)) {
      return Optional.empty();
    }
    // Where in the atrial cycle each complex falls: at one place if they conduct, anywhere if not.
    double x = 0;
    double y = 0;
    for (Complex complex : beats.complexes()) {
      double since =
          beats.pWaves().stream()
              .map(p -> complex.seconds() - p.seconds())
              .min(Comparator.comparing(lead -> Math.abs(lead - 0.2)))
              .orElseThrow();
      x += Math.cos(2 * Math.PI * since / pp) / beats.complexes().size();
      y += Math.sin(2 * Math.PI * since / pp) / beats.complexes().size();
    }
    if (Math.hypot(x, y) > 0.93) {
      return Optional.empty();
    }
    String basis =
        "P waves at " + Math.round(60 / pp) + "/min, unrelated to QRS at " + signs.rate() + "/min";
    return Optional.of(
        Statement.of(AVB3, CRITICAL, basis)
            .possibleUnless(signs.rate() <= 55 && signs.twelveLeads()));
  }

  /** Either degree, in a strip of one lead. */
  static Optional<Statement> inOneLead(Signs strip) {
    return complete(strip).or(() -> secondDegree(strip));
  }

  /** Second degree: a P wave that comes on time, and has no QRS complex. */
  static Optional<Statement> secondDegree(Signs signs) {
    return signs.strips().stream()
        .flatMap(strip -> secondDegree(strip).stream())
        .max(Comparator.comparing(Statement::severity).thenComparing(Statement::definite))
        .map(block -> block.possibleUnless(signs.twelveLeads()));
  }

  /**
   * A beat is missing, and the model suspects a block, though no blocked P wave can be made out.
   */
  static Optional<Statement> suspected(Signs signs) {
    double likely = signs.model().of("2AVB", "3AVB");
    return signs
        .droppedBeat()
        .filter(rr -> likely >= 0.03)
        .map(
            rr ->
                Statement.of(
                        AVB2,
                        ABNORMAL,
                        "a dropped beat, RR "
                            + Math.round(1000 * rr)
                            + " ms; "
                            + Likelihoods.basis(likely))
                    .possibleUnless(false));
  }

  private static Optional<Statement> secondDegree(Conduction strip) {
    double pp = atrialInterval(strip);
    List<Complex> complexes = strip.complexes();
    List<Integer> drops =
        IntStream.range(1, complexes.size())
            .filter(k -> blocked(strip, k, pp) > 0)
            .boxed()
            .toList();
    if (drops.isEmpty()) {
      return Optional.empty();
    }
    int blocked = drops.stream().mapToInt(k -> blocked(strip, k, pp)).sum();
    Statement block =
        Statement.of(
            AVB2, ABNORMAL, blocked + (blocked == 1 ? " P wave" : " P waves") + " not conducted");
    if (drops.stream().anyMatch(k -> blocked(strip, k, pp) > 1)) {
      return Optional.of(
          block.withText("High-grade second-degree atrioventricular block").withSeverity(CRITICAL));
    }
    if (Arrays.stream(strip.intervals()).filter(rr -> rr < 1.6 * pp).count() < 2) {
      // With no beat that shows the atria's own pace, the blocked wave might be a U wave.
      return drops.size() < Math.max(2, (complexes.size() - 1) / 2) || pp < SHORTEST_HALVED_PP
          ? Optional.empty()
          : Optional.of(block.withText(block.text() + ", 2:1"));
    }
    if (drops.stream().anyMatch(k -> pr(strip, k - 1) - pr(strip, k) > STEADY)) {
      return Optional.of(block.withText(block.text() + ", Mobitz I").withSnomed(MOBITZ_I));
    }
    if (drops.stream()
        .anyMatch(
            k ->
                Math.abs(pr(strip, k - 1) - pr(strip, k)) <= STEADY
                    && Math.abs(pr(strip, k - 2) - pr(strip, k - 1)) <= STEADY)) {
      return Optional.of(
          block
              .withText(block.text() + ", Mobitz II")
              .withSnomed(MOBITZ_II)
              .withSeverity(CRITICAL));
    }
    return Optional.of(block.possibleUnless(false));
  }

  /** How many P waves are blocked before complex {@code k}. Those about an ectopic beat are not. */
  private static int blocked(Conduction strip, int k, double pp) {
    Complex before = strip.complexes().get(k - 1);
    Complex after = strip.complexes().get(k);
    double pr = strip.pr(after);
    if (!before.dominant() || !(after.interval() > 1.3 * pp) || Double.isNaN(pr)) {
      return 0;
    }
    double conducted = after.seconds() - pr;
    int count = 0;
    for (Conduction.P p : strip.pWaves()) {
      double cycles = (conducted - p.seconds()) / pp;
      boolean onTime = cycles > 0.5 && Math.abs(cycles - Math.rint(cycles)) < 0.17;
      // A premature P wave is blocked in a healthy node too, and resets the sinus node.
      double sinceLast = (p.seconds() - before.seconds() + strip.pr(before)) / pp;
      count +=
          p.seconds() > before.seconds() && onTime && p.likeness() >= SURELY_P && !(sinceLast < 0.8)
              ? 1
              : 0;
    }
    return count;
  }

  private static double pr(Conduction strip, int k) {
    return k < 0 ? Double.NaN : strip.pr(strip.complexes().get(k));
  }

  /** The PP interval, if the P waves keep one; a few may be hidden. Otherwise NaN. */
  static double atrialInterval(Conduction strip) {
    List<Conduction.P> waves = strip.pWaves();
    double[] gaps =
        IntStream.range(1, waves.size())
            .mapToDouble(k -> waves.get(k).seconds() - waves.get(k - 1).seconds())
            .sorted()
            .toArray();
    if (gaps.length < 5
        || Signs.median(waves.stream().mapToDouble(Conduction.P::likeness).toArray()) < SURELY_P) {
      return Double.NaN;
    }
    double shorter = gaps[gaps.length / 3];
    double pp =
        Signs.median(
            Arrays.stream(gaps).filter(gap -> Math.abs(gap / shorter - 1) < 0.25).toArray());
    long kept =
        Arrays.stream(gaps)
            .map(gap -> gap / pp)
            .filter(n -> n > 0.5 && n < 3.5 && Math.abs(n - Math.rint(n)) < 0.17)
            .count();
    return pp >= SHORTEST_PP && kept >= 0.8 * gaps.length ? pp : Double.NaN;
  }
}
