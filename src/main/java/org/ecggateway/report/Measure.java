package org.ecggateway.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ecggateway.ecg.Measurements;
import org.jspecify.annotations.Nullable;

/** One global measurement that could be made, with its name, code and unit. */
public record Measure(Type type, int value) {
  /** The global measurements, in the order in which they are read. */
  public enum Type {
    HEART_RATE("Heart rate", "8867-4", "/min", Measurements::heartRate),
    RR("RR", "8637-1", "ms", Measurements::rrMs),
    PR("PR", "8625-6", "ms", Measurements::prMs),
    QRS("QRS", "8633-0", "ms", Measurements::qrsMs),
    QT("QT", "8634-8", "ms", Measurements::qtMs),
    QTC("QTc (Fridericia)", "8636-3", "ms", Measurements::qtcMs),
    QTC_BAZETT("QTc (Bazett)", "76635-2", "ms", Measurements::qtcBazettMs),
    QRS_AXIS("QRS axis", "8632-2", "deg", Measurements::qrsAxisDegrees);

    private final String label;
    private final String loinc;
    private final String ucum;

    @SuppressWarnings("ImmutableEnumChecker") // an accessor holds no state
    private final Function<Measurements, @Nullable Integer> accessor;

    Type(
        String label,
        String loinc,
        String ucum,
        Function<Measurements, @Nullable Integer> accessor) {
      this.label = label;
      this.loinc = loinc;
      this.ucum = ucum;
      this.accessor = accessor;
    }

    public String label() {
      return label;
    }

    public String loinc() {
      return loinc;
    }

    public String ucum() {
      return ucum;
    }

    /** The unit as clinicians write it, in ASCII for the sake of HL7 v2 and DICOM. */
    public String unit() {
      return switch (this) {
        case HEART_RATE -> "bpm";
        case QRS_AXIS -> "degrees";
        default -> ucum;
      };
    }

    /** The same, for a table. */
    public String symbol() {
      return this == QRS_AXIS ? "°" : unit();
    }
  }

  /** Those that could be measured. */
  public static List<Measure> of(Measurements measurements) {
    List<Measure> measures = new ArrayList<>();
    for (Type type : Type.values()) {
      Integer value = type.accessor.apply(measurements);
      if (value != null) {
        measures.add(new Measure(type, value));
      }
    }
    return measures;
  }

  /** Such as "PR 160 ms". */
  public String text() {
    return type.label + " " + value + " " + type.unit();
  }
}
