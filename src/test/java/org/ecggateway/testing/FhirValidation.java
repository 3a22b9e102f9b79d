package org.ecggateway.testing;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import java.util.List;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.SnapshotGeneratingValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;

/** HAPI's validator with the R4 definitions, loaded once as that takes seconds. */
public final class FhirValidation {
  private static final FhirValidator VALIDATOR = validator();
  private static final String NO_AIAST =
      "Unknown code 'http://terminology.hl7.org/CodeSystem/v3-ObservationValue#AIAST'";

  private FhirValidation() {}

  /**
   * The errors in a resource in JSON or XML. HAPI bundles HL7's terminology as it was in 2018,
   * before AIAST was added, so its complaint about that one code is left out.
   */
  public static List<String> errors(String resource) {
    return errorsByOldTerminology(resource).stream().filter(e -> !e.endsWith(NO_AIAST)).toList();
  }

  public static List<String> errorsByOldTerminology(String resource) {
    return VALIDATOR.validateWithResult(resource).getMessages().stream()
        .filter(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0)
        .map(message -> message.getLocationString() + ": " + message.getMessage())
        .toList();
  }

  private static FhirValidator validator() {
    FhirContext context = FhirContext.forR4Cached();
    ValidationSupportChain support =
        new ValidationSupportChain(
            new DefaultProfileValidationSupport(context),
            new CommonCodeSystemsTerminologyService(context),
            new InMemoryTerminologyServerValidationSupport(context),
            new SnapshotGeneratingValidationSupport(context));
    return context.newValidator().registerValidatorModule(new FhirInstanceValidator(support));
  }
}
