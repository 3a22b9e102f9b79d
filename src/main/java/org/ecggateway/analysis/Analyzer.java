package org.ecggateway.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ecggateway.analysis.criteria.Reasoning;
import org.ecggateway.analysis.criteria.Rule;
import org.ecggateway.analysis.evidence.Admission;
import org.ecggateway.analysis.evidence.Trimmed;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.MarkedBeat;
import org.ecggateway.ecg.Profile;
import org.ecggateway.ecg.ProfileStamp;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.neural.BeatModel;
import org.ecggateway.neural.FindingModel;
import org.ecggateway.neural.Model;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.RhythmModel;
import org.ecggateway.signal.Measurer;
import org.ecggateway.signal.Survey;

/** Interprets recordings, from any number of threads. */
public final class Analyzer {
  /** The model that classifies the beats of one lead, where none is named. */
  public static final String DEFAULT_BEAT_MODEL = "window-resnet";

  /**
   * The model that names the rhythm in one lead. It is asked of every ECG unless another is named.
   */
  public static final String DEFAULT_RHYTHM_MODEL = "one-lead-rhythm";

  private final Function<String, Model> store;
  private final Predicate<String> installed;
  private final Function<String, String> versions;

  public Analyzer(ModelStore store) {
    this(store::get, store::has, store::version);
  }

  Analyzer(
      Function<String, Model> store,
      Predicate<String> installed,
      Function<String, String> versions) {
    this.versions = versions;
    this.store = store;
    this.installed = installed;
  }

  /** Interprets a recording with these models, and the default thresholds and limits. */
  public Interpretation analyze(Ecg ecg, List<String> names) {
    return analyze(ecg, Profile.of(names));
  }

  /**
   * Judges the signal, measures it, applies the models, and reads it.
   *
   * <p>The default rhythm model is added, and to a long recording the default beat model, where
   * they are installed
   *
   * @throws UnusableException if its length, leads, rate or scale allow no report
   */
  public Interpretation analyze(Ecg ecg, Profile profile) {
    return analyze(ecg, profile, Reasoning.UNRECORDED);
  }

  /** The digest changes with whatever would change a reading, and not with the profile's name. */
  public ProfileStamp stamp(Profile profile) {
    List<String> versions =
        Stream.concat(
                ModelStore.orDefault(profile.models()).stream(),
                Stream.of(DEFAULT_BEAT_MODEL, DEFAULT_RHYTHM_MODEL).filter(installed))
            .map(this.versions)
            .toList();
    String all =
        List.of(Rule.CRITERIA_VERSION, versions, profile.thresholds(), profile.limits()).toString();
    return new ProfileStamp(
        profile.name(),
        UUID.nameUUIDFromBytes(all.getBytes(UTF_8)).toString().replace("-", "").substring(0, 12));
  }

  /** The same, with each rule's evidence and why it did or did not fire. */
  public Explained explain(Ecg ecg, Profile profile) {
    Reasoning why = Reasoning.recorded();
    return new Explained(analyze(ecg, profile, why), why.explanations());
  }

  private Interpretation analyze(Ecg ecg, Profile profile, Reasoning why) {
    List<String> names = profile.models();
    Admission.check(ecg.waveform());
    Trimmed recording = Trimmed.of(ecg.decoded());
    Waveform waveform = recording.ecg().waveform();
    Admission.check(waveform);
    List<Model> models =
        new ArrayList<>(
            (names.isEmpty() ? defaults(waveform) : names)
                .stream()
                    .distinct()
                    .map(store)
                    .map(
                        model ->
                            model instanceof FindingModel reader
                                ? reader.withThresholds(profile.thresholds())
                                : model)
                    .toList());
    if (!ecg.waveform().hasTwelveLeads()
        && models.stream().allMatch(FindingModel.class::isInstance)) {
      throw Admission.tooFewLeads(
          waveform, "model " + models.get(0).manifest().name() + " needs all twelve");
    }
    boolean judged =
        Admission.isResting(waveform) && models.stream().anyMatch(FindingModel.class::isInstance);
    if (!judged
        && models.stream().noneMatch(BeatModel.class::isInstance)
        && installed.test(DEFAULT_BEAT_MODEL)) {
      models.add(store.apply(DEFAULT_BEAT_MODEL));
    }
    Model rhythm =
        models.stream()
            .filter(RhythmModel.class::isInstance)
            .findFirst()
            .orElseGet(
                () ->
                    installed.test(DEFAULT_RHYTHM_MODEL)
                        ? store.apply(DEFAULT_RHYTHM_MODEL)
                        : null);
    BiFunction<List<Model>, Reasoning, Interpretation> analysis =
        (by, noted) ->
            new Analysis(
                    recording,
                    by,
                    rhythm instanceof RhythmModel model ? model : null,
                    profile.limits(),
                    noted)
                .interpret();
    List<Model> originals =
        models.stream()
            .map(
                model ->
                    model instanceof FindingModel reader ? reader.original().orElse(reader) : model)
            .toList();
    if (originals.equals(models)) {
      return analysis.apply(models, why);
    }
    // Critical rules consult the findings too. Where the site's calibration would cost a critical
    // statement, the original model's reading stands.
    Interpretation adapted = analysis.apply(models, Reasoning.UNRECORDED);
    Interpretation original = analysis.apply(originals, Reasoning.UNRECORDED);
    boolean keeps = adapted.reading().isAsCriticalAs(original.reading());
    if (why.equals(Reasoning.UNRECORDED)) {
      return keeps ? adapted : original;
    }
    return analysis.apply(keeps ? models : originals, why);
  }

  /** The beat on which a resting twelve-lead ECG is measured. No model is run. */
  public static Optional<MarkedBeat> averageBeat(Ecg ecg) {
    Admission.check(ecg.waveform());
    Waveform waveform = Trimmed.of(ecg).ecg().waveform();
    Admission.check(waveform);
    return Admission.isResting(waveform)
        ? Measurer.averageBeat(Survey.of(waveform))
        : Optional.empty();
  }

  private static List<String> defaults(Waveform waveform) {
    if (Admission.isResting(waveform)) {
      return List.of(ModelStore.DEFAULT);
    }
    return waveform.hasTwelveLeads()
        ? List.of(ModelStore.DEFAULT, DEFAULT_BEAT_MODEL)
        : List.of(DEFAULT_BEAT_MODEL);
  }
}
