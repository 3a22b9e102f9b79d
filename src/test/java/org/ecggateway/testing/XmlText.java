package org.ecggateway.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Lead;

/** The parts of aECG and MUSE files, for a test to bend as a device might. */
public final class XmlText {
  private XmlText() {}

  public static String aecg(String... sets) {
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <AnnotatedECG xmlns="urn:hl7-org:v3">
          <componentOf><timepointEvent><componentOf><subjectAssignment><subject><trialSubject>
            <id root="2.999.7" extension="TEST-1"/>
            <subjectDemographicPerson>
              <name><given>Ann</given><family>Testperson</family></name>
              <administrativeGenderCode code="F"/><birthTime value="19540101"/>
            </subjectDemographicPerson>
          </trialSubject></subject></subjectAssignment></componentOf></timepointEvent></componentOf>
          <component><series>
            <code code="RHYTHM"/>
            <effectiveTime><low value="20240305101500"/></effectiveTime>
        %s  </series></component>
        </AnnotatedECG>
        """
        .formatted(String.join("", sets));
  }

  /** Sequences at 500 Hz that begin so many seconds into the series. */
  public static String set(double start, String... sequences) {
    return """
        <component><sequenceSet><component><sequence>
          <code code="TIME_RELATIVE"/>
          <value><head value="%s" unit="s"/><increment value="0.002" unit="s"/></value>
        </sequence></component>
        %s</sequenceSet></component>
        """
        .formatted(start, String.join("", sequences));
  }

  /** At 5 µV a count. */
  public static String sequence(Lead lead, String digits) {
    return """
        <component><sequence>
          <code code="MDC_ECG_LEAD_%s" codeSystem="2.16.840.1.113883.6.24"/>
          <value><origin value="0" unit="uV"/><scale value="5" unit="uV"/><digits>%s</digits></value>
        </sequence></component>
        """
        .formatted(lead.name(), digits);
  }

  public static String muse(String... waveforms) {
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE RestingECG SYSTEM "restecg.dtd">
        <RestingECG>
          <PatientDemographics>
            <PatientID>TEST-1</PatientID><DateofBirth>01-02-1954</DateofBirth><Gender>FEMALE</Gender>
            <PatientLastName>Testperson</PatientLastName><PatientFirstName>Ann</PatientFirstName>
          </PatientDemographics>
          <TestDemographics>
            <AcquisitionTime>10:15:00</AcquisitionTime><AcquisitionDate>03-05-2024</AcquisitionDate>
          </TestDemographics>
        %s</RestingECG>
        """
        .formatted(String.join("", waveforms));
  }

  public static String waveform(String type, String... leads) {
    return """
        <Waveform>
          <WaveformType>%s</WaveformType><SampleBase>500</SampleBase><SampleExponent>0</SampleExponent>
        %s</Waveform>
        """
        .formatted(type, String.join("", leads));
  }

  /** At 5 µV a count. */
  public static String leadData(Lead lead, int... counts) {
    ByteBuffer data = ByteBuffer.allocate(2 * counts.length).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.of(counts).forEach(count -> data.putShort((short) count));
    return """
        <LeadData>
          <LeadTimeOffset>0</LeadTimeOffset><LeadSampleCountTotal>%d</LeadSampleCountTotal>
          <LeadAmplitudeUnitsPerBit>5</LeadAmplitudeUnitsPerBit>
          <LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits><LeadID>%s</LeadID>
          <WaveFormData>%s</WaveFormData>
        </LeadData>
        """
        .formatted(
            counts.length, lead.label(), Base64.getMimeEncoder().encodeToString(data.array()));
  }
}
