package org.ecggateway.demo;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Encounter;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Order;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.PersonName;
import org.ecggateway.ecg.Sex;
import org.ecggateway.ecg.Timestamp;

/** Ten simulated seconds for each of three patients, whose names say that they are simulated. */
public enum SimulatedEcg {
  NORMAL(Simulator.Pattern.NORMAL, "Sinus", 41, Sex.FEMALE),
  AF(Simulator.Pattern.AF, "Fibrillation", 74, Sex.MALE),
  PVC(Simulator.Pattern.PVC, "Ectopy", 63, Sex.FEMALE);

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
}
