package org.ecggateway.cli;

import java.util.List;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.UnusableException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Lets a user say whose recording a file is, since research files name nobody an EHR knows. */
public final class PatientOptions {
  @Option(
      names = "--patient-id",
      paramLabel = "ID",
      description = "Use this patient ID in place of any in the file.")
  private @Nullable String id;

  @Option(
      names = "--issuer",
      paramLabel = "NAME|URI",
      description = "Who issued the patient's ID: a local name, or a FHIR identifier system.")
  private @Nullable String issuer;

  public boolean given() {
    return id != null || issuer != null;
  }

  public void check(CommandSpec spec, int files) {
    if ((id != null && id.isBlank()) || (issuer != null && issuer.isBlank())) {
      throw new ParameterException(spec.commandLine(), "--patient-id and --issuer cannot be empty");
    }
    if (id != null && files > 1) {
      throw new ParameterException(spec.commandLine(), "--patient-id is for one file at a time");
    }
  }

  public List<Ecg> apply(List<Ecg> recordings) {
    if (id != null && recordings.stream().map(Ecg::patient).distinct().count() > 1) {
      throw new UnusableException("The file has several patients, so --patient-id cannot apply");
    }
    return given() ? recordings.stream().map(this::apply).toList() : recordings;
  }

  private Ecg apply(Ecg ecg) {
    Patient patient = ecg.patient();
    if (id == null && patient.identifiers().isEmpty()) {
      throw new UnusableException("The file has no patient ID for --issuer; add --patient-id");
    }
    boolean uri = issuer != null && issuer.matches("(?i)(https?|urn):\\S+");
    Identifier identifier =
        new Identifier(
            id == null ? patient.identifiers().get(0).value() : id.strip(),
            uri ? null : issuer,
            uri ? issuer : null);
    return ecg.withPatient(
        new Patient(
            List.of(identifier),
            null,
            patient.name(),
            patient.birthDate(),
            patient.statedAge(),
            patient.sex()));
  }
}
