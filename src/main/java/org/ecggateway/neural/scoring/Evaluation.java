package org.ecggateway.neural.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Score;
import org.ecggateway.ecg.Sex;
import org.ecggateway.neural.FindingModel;
import org.ecggateway.neural.ModelException;
import org.ecggateway.neural.data.DataSet;
import org.ecggateway.neural.data.Labelled;

/** A model's results on labelled recordings, at the thresholds that it was shipped with. */
public final class Evaluation {
  private static final List<String> HEADER =
      List.of("", "cases", "precision", "recall", "specificity", "F1", "AUC");

  private final String title;
  private final List<Case> cases;
  private final List<Finding> findings;
  private final List<Section> sections;

  Evaluation(String model, List<Case> cases) {
    long patients = cases.stream().map(Case::patient).distinct().count();
    this.title = model + " on " + cases.size() + " recordings of " + patients + " patients";
    this.cases = cases;
    this.findings = cases.get(0).scores().stream().map(Score::finding).toList();
    Bootstrap bootstrap = new Bootstrap(cases);
    Cpsc cpsc = new Cpsc(cases);
    this.sections =
        List.of(
            byFinding(bootstrap),
            byGroup(bootstrap),
            cpsc.confusion(),
            cpsc.score(),
            byPatientGroup());
  }

  /** Scores the model on these records, with their age and sex or without. */
  public static Evaluation of(
      FindingModel model, DataSet data, List<Labelled> records, boolean demographics) {
    if (records.isEmpty()) {
      throw new ModelException("No recording is in the folds that were asked for");
    }
    List<Case> cases =
        records.parallelStream()
            .map(
                record -> {
                  Ecg ecg = data.read(record);
                  List<Score> scores =
                      model.read(demographics ? ecg : ecg.withPatient(Patient.UNKNOWN)).scores();
                  return new Case(
                      record.patient(), ecg.age(), ecg.patient().sex(), record.findings(), scores);
                })
            .toList();
    String name = model.manifest().name() + " " + model.manifest().version();
    return new Evaluation(demographics ? name : name + ", without age and sex,", cases);
  }

  public String text() {
    return sections.stream()
        .map(Section::text)
        .collect(Collectors.joining("\n", title + "\n\n", ""));
  }

  /** One page that needs nothing else, with the plots as well. */
  public String html() {
    return HtmlPage.of(title, sections, targets(findings.stream(), cases));
  }

  private Section byFinding(Bootstrap bootstrap) {
    List<List<String>> rows = new ArrayList<>(List.of(HEADER));
    findings.forEach(finding -> rows.add(row(Target.of(finding, cases), bootstrap)));
    List<Target> nine = nine(cases);
    rows.add(
        mean(nine, nine.size() == Finding.nine().size() ? " classes" : " of the nine", bootstrap));
    if (!Finding.nine().containsAll(findings)) {
      rows.add(mean(targets(findings.stream(), cases), " findings", bootstrap));
    }
    return new Section(
        "Findings, with 95 % intervals from " + Bootstrap.DRAWS + " draws of patients", rows);
  }

  private Section byGroup(Bootstrap bootstrap) {
    List<List<String>> rows = new ArrayList<>(List.of(HEADER));
    List<Target> groups =
        Stream.of(Finding.Group.values())
            .map(group -> new Target(group.display(), Cpsc.members(group), cases))
            .toList();
    groups.forEach(group -> rows.add(row(group, bootstrap)));
    rows.add(mean(groups.stream().filter(g -> g.positives() > 0).toList(), " groups", bootstrap));
    return new Section("The five groups: a group is present if any of its classes is", rows);
  }

  private Section byPatientGroup() {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("", "recordings", "classes", "F1", "AUC")));
    subgroup(rows, "female", one -> one.sex() == Sex.FEMALE);
    subgroup(rows, "male", one -> one.sex() == Sex.MALE);
    subgroup(rows, "sex other or unknown", one -> one.sex() != Sex.FEMALE && one.sex() != Sex.MALE);
    subgroup(rows, "under 40", aged(0, 40));
    subgroup(rows, "40 to 59", aged(40, 60));
    subgroup(rows, "60 to 74", aged(60, 75));
    subgroup(rows, "75 and over", aged(75, Integer.MAX_VALUE));
    subgroup(rows, "age unknown", one -> one.age() == null);
    return new Section("By sex and age: means over those of the nine classes that occur", rows);
  }

  private void subgroup(List<List<String>> rows, String name, Predicate<Case> member) {
    List<Case> some = cases.stream().filter(member).toList();
    List<Target.Figures> figures = nine(some).stream().map(Target::figures).toList();
    if (!some.isEmpty()) {
      rows.add(
          List.of(
              name,
              Integer.toString(some.size()),
              Integer.toString(figures.size()),
              Section.number(Bootstrap.mean(figures, Target.Figures::f1)),
              Section.number(Bootstrap.mean(figures, Target.Figures::auc))));
    }
  }

  private static Predicate<Case> aged(int from, int below) {
    return one -> one.age() != null && one.age() >= from && one.age() < below;
  }

  private List<Target> nine(List<Case> some) {
    return targets(findings.stream().filter(Finding.nine()::contains), some);
  }

  /** Those that occur in the labels. */
  private static List<Target> targets(Stream<Finding> findings, List<Case> some) {
    return findings
        .map(finding -> Target.of(finding, some))
        .filter(t -> t.positives() > 0)
        .toList();
  }

  private static List<String> row(Target target, Bootstrap bootstrap) {
    Stream<String> start = Stream.of(target.name, Integer.toString(target.positives()));
    return Stream.concat(start, bootstrap.cells(List.of(target)).stream()).toList();
  }

  private static List<String> mean(List<Target> targets, String of, Bootstrap bootstrap) {
    Stream<String> start = Stream.of("mean of " + targets.size() + of, "");
    return Stream.concat(start, bootstrap.cells(targets).stream()).toList();
  }
}
