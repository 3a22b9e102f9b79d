package org.ecggateway.analysis;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Opinion;
import org.ecggateway.ecg.Score;
import org.ecggateway.neural.RhythmOdds;
import org.jspecify.annotations.Nullable;

/** What the models together make of an ECG. Of what none of them knows, the probability is 0. */
final class Likelihoods {
  private final Map<Finding, Score> scores = new EnumMap<>(Finding.class);
  private final Map<String, Double> statements = new HashMap<>();

  private final @Nullable RhythmOdds oneLead;

  /** {@code oneLead} is a rhythm model's answer, where no model has read twelve leads. */
  Likelihoods(List<Opinion> opinions, @Nullable RhythmOdds oneLead) {
    this.oneLead = oneLead;
    Opinion.merged(opinions).forEach(score -> scores.put(score.finding(), score));
    opinions.forEach(opinion -> opinion.statements().forEach(statements::putIfAbsent));
  }

  Optional<RhythmOdds> oneLead() {
    return Optional.ofNullable(oneLead);
  }

  boolean knows(Finding finding) {
    return scores.containsKey(finding);
  }

  boolean knows(String statement) {
    return statements.containsKey(statement);
  }

  double of(Finding finding) {
    Score score = scores.get(finding);
    return score == null ? 0 : score.probability();
  }

  /** Of any of these SCP-ECG statements, which seldom come together. */
  double of(String... codes) {
    return Math.min(
        1, Stream.of(codes).mapToDouble(code -> statements.getOrDefault(code, 0.0)).sum());
  }

  /** Whether most members vote for it. */
  boolean present(Finding finding) {
    Score score = scores.get(finding);
    return score != null && score.present();
  }

  /**
   * The finding NORMAL excludes a premature atrial beat and a long PR, which the statement does
   * not.
   */
  double normal() {
    return Math.max(of(Finding.NORMAL), of("NORM"));
  }

  /** Whether it is present, and not merely just so in an ECG that the model takes for normal. */
  boolean clear(Finding finding) {
    return present(finding) && (of(finding) >= 0.55 || normal() < 0.5);
  }

  /** Whether it is present, more likely than not, and a finding that the model is good at. */
  boolean sure(Finding finding) {
    Score score = scores.get(finding);
    return score != null && score.present() && !score.tentative() && score.probability() >= 0.5;
  }

  /** For a statement's basis. */
  String basis(Finding finding) {
    return basis(of(finding));
  }

  static String basis(double probability) {
    return String.format(Locale.ROOT, "model %.2f", Math.min(0.99, probability));
  }
}
