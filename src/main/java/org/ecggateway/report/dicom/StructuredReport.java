package org.ecggateway.report.dicom;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ecggateway.dicom.Code;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.Uid;
import org.ecggateway.ecg.Opinion;
import org.ecggateway.ecg.Score;
import org.ecggateway.report.Conclusion;
import org.ecggateway.report.Measure;
import org.ecggateway.report.Report;

/** A report as a Comprehensive SR (PS3.3 A.35.3). */
public final class StructuredReport {
  private static final int SERIES = 901;
  private static final String WAVEFORM_CLASSES = "1.2.840.10008.5.1.4.1.1.9.";

  private StructuredReport() {}

  /** The source is the ECG's own data set, or for another format just its patient and study. */
  public static DicomObject of(Report report, DataSet source) {
    List<DataSet> content = context(report);
    DataSet document =
        Derived.instance(report, source, Uid.COMPREHENSIVE_SR, SERIES)
            .put(Tag.MODALITY, "SR")
            .put(Tag.REFERENCED_PERFORMED_PROCEDURE_STEP_SEQUENCE, List.of())
            .put(Tag.PERFORMED_PROCEDURE_CODE_SEQUENCE, List.of())
            .put(Tag.PRELIMINARY_FLAG, "PRELIMINARY")
            .put(
                Tag.COMPLETION_FLAG,
                report.status() == Report.Status.PARTIAL ? "PARTIAL" : "COMPLETE")
            .put(Tag.VALUE_TYPE, "CONTAINER")
            .put(Tag.CONCEPT_NAME_CODE_SEQUENCE, Derived.ECG_REPORT.toItem())
            .put(Tag.CONTINUITY_OF_CONTENT, "SEPARATE");
    Conclusion conclusion = report.conclusion();
    addSection(
        content,
        dcm("121076", "Conclusions"),
        conclusion.lines().stream()
            .map(line -> Item.CONTAINS.text(dcm("121077", "Conclusion"), line))
            .toList());
    addSection(
        content,
        dcm("121070", "Findings"),
        Conclusion.findings(report.interpretation()).stream()
            .map(StructuredReport::finding)
            .toList());
    addSection(
        content,
        dcm("122158", "ECG Global Measurements"),
        conclusion.measurements().stream().map(StructuredReport::measurement).toList());
    Derived.reference(source)
        .ifPresent(
            reference -> {
              document.put(
                  Tag.CURRENT_REQUESTED_PROCEDURE_EVIDENCE_SEQUENCE, evidence(source, reference));
              String type =
                  source.string(Tag.SOP_CLASS_UID).startsWith(WAVEFORM_CLASSES)
                      ? "WAVEFORM"
                      : "COMPOSITE";
              content.add(
                  Item.CONTAINS
                      .of(type, dcm("121112", "Source of Measurement"))
                      .put(Tag.REFERENCED_SOP_SEQUENCE, reference));
            });
    return DicomObject.of(document.put(Tag.CONTENT_SEQUENCE, content));
  }

  /** The language, and that the observer is a device (PS3.16 TID 1204, 1002, 4019). */
  private static List<DataSet> context(Report report) {
    List<DataSet> items = new ArrayList<>();
    items.add(
        Item.HAS_CONCEPT_MOD.code(
            dcm("121049", "Language of Content Item and Descendants"),
            new Code("en", "RFC5646", "English")));
    items.add(Item.HAS_OBS_CONTEXT.code(dcm("121005", "Observer Type"), dcm("121007", "Device")));
    items.add(
        Item.HAS_OBS_CONTEXT
            .of("UIDREF", dcm("121012", "Device Observer UID"))
            .put(Tag.UID, Uid.IMPLEMENTATION_CLASS));
    items.add(Item.HAS_OBS_CONTEXT.text(dcm("121013", "Device Observer Name"), Derived.SOFTWARE));
    for (Opinion opinion : report.interpretation().opinions()) {
      items.add(Item.HAS_OBS_CONTEXT.text(dcm("111001", "Algorithm Name"), opinion.model()));
      items.add(Item.HAS_OBS_CONTEXT.text(dcm("111003", "Algorithm Version"), opinion.version()));
    }
    return items;
  }

  private static void addSection(List<DataSet> content, Code name, List<DataSet> items) {
    if (!items.isEmpty()) {
      content.add(Item.CONTAINS.container(name, items));
    }
  }

  private static DataSet finding(Score score) {
    List<DataSet> properties = new ArrayList<>();
    if (score.tentative()) {
      properties.add(
          Item.HAS_PROPERTIES.code(
              new Code("246103008", "SCT", "Certainty"), new Code("371930009", "SCT", "Possible")));
    }
    properties.add(
        Item.HAS_PROPERTIES.number(
            dcm("111012", "Certainty of Finding"),
            Math.round(1000 * score.probability()) / 10.0,
            "%"));
    String votes =
        String.format(
            Locale.ROOT,
            "Threshold %.1f %%; %d of %d networks agree.",
            100 * score.threshold(),
            score.votes(),
            score.members());
    properties.add(Item.HAS_PROPERTIES.text(dcm("121106", "Comment"), votes));
    return Item.CONTAINS
        .code(
            dcm("121071", "Finding"),
            new Code(score.finding().snomed(), "SCT", score.finding().display()))
        .put(Tag.CONTENT_SEQUENCE, properties);
  }

  private static DataSet measurement(Measure measure) {
    return Item.CONTAINS.number(
        new Code(measure.type().loinc(), "LN", measure.type().label()),
        measure.value(),
        measure.type().ucum());
  }

  private static DataSet evidence(DataSet source, DataSet reference) {
    DataSet series =
        new DataSet()
            .copy(source, Tag.SERIES_INSTANCE_UID)
            .put(Tag.REFERENCED_SOP_SEQUENCE, reference);
    return new DataSet()
        .copy(source, Tag.STUDY_INSTANCE_UID)
        .put(Tag.REFERENCED_SERIES_SEQUENCE, series);
  }

  private static Code dcm(String value, String meaning) {
    return new Code(value, "DCM", meaning);
  }
}
