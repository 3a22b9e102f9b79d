package org.ecggateway.demo;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Encounter;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Order;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.PersonName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Sex;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.ecg.Waveform;

/** Ten simulated seconds for each of five patients, whose names say that they are simulated. */
public enum SimulatedEcg {
  NORMAL(Simulator.Pattern.NORMAL, "Sinus", 41, Sex.FEMALE),
  AF(Simulator.Pattern.AF, "Fibrillation", 74, Sex.MALE),
  PVC(Simulator.Pattern.PVC, "Ectopy", 63, Sex.FEMALE),
  STEMI(Simulator.Pattern.STEMI, "Infarct", 58, Sex.MALE),
  /** A normal one, which the demo sends under another patient's number. */
  MISTYPED(Simulator.Pattern.NORMAL, "Mistyped", 29, Sex.FEMALE);

  /** Under the arc that ITU-T X.660 keeps for examples. */
  private static final String SYSTEM = "urn:oid:2.999.1.1";

  private final Simulator.Pattern pattern;
  private final String name;
  private final int age;
  private final Sex sex;

  SimulatedEcg(Simulator.Pattern pattern, String name, int age, Sex sex) {
    this.pattern = pattern;
    this.name = name;
    this.age = age;
    this.sex = sex;
  }

  public Ecg recordedAt(OffsetDateTime time) {
    Patient patient =
        new Patient(
            List.of(new Identifier("SIM-" + name(), "SIMULATED", SYSTEM)),
            null,
            new PersonName(name, "Simulated"),
            Timestamp.of(LocalDate.of(time.getYear() - age, 1, 1)),
            null,
            sex);
    return new Ecg(
        Simulator.waveform(pattern, 10, age),
        patient,
        Encounter.NONE,
        Order.NONE,
        Timestamp.of(time.truncatedTo(ChronoUnit.SECONDS)),
        List.of());
  }

  /** The same patient on an earlier day, in sinus rhythm. */
  public Ecg before(OffsetDateTime time) {
    Ecg now = recordedAt(time);
    return new Ecg(
        Simulator.waveform(Simulator.Pattern.NORMAL, 10, age),
        now.patient(),
        Encounter.NONE,
        Order.NONE,
        Timestamp.of(time.minusDays(30).truncatedTo(ChronoUnit.SECONDS)),
        List.of());
  }

  /** Another recording that reads the same: the number's bits raise early samples of II by 5 µV. */
  public static Ecg variant(Ecg ecg, int number) {
    float[] samples = ecg.waveform().lead(Lead.II).toArray();
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      samples[bit] += 5 * ((number >>> bit) & 1);
    }
    Map<Lead, Samples> leads = new EnumMap<>(ecg.waveform().leads());
    leads.put(Lead.II, Samples.of(samples));
    return ecg.withWaveform(new Waveform(leads, ecg.waveform().rateHz()));
  }
}
