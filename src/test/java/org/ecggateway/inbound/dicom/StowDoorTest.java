package org.ecggateway.inbound.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ecggateway.inbound.dicom.Wire.join;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.ecggateway.dicom.DicomException;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.web.StowRequest;
import org.ecggateway.dicom.web.StowResponse;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Origin;
import org.ecggateway.inbound.Receipt;
import org.ecggateway.testing.NotingIntake;
import org.ecggateway.testing.Waveforms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class StowDoorTest {
  static final String TYPE = "multipart/related; type=application/dicom; boundary=b.1";
  private static final byte[] ECG = Waveforms.file(Waveforms.small());
  private static final byte[] CUT = Arrays.copyOf(ECG, ECG.length - 30);

  private final NotingIntake intake = new NotingIntake();

  @ParameterizedTest
  @ValueSource(
      strings = {
        TYPE,
        "multipart/related; type=\"application/dicom\"; boundary=\"b.1\"",
        "Multipart/Related;Boundary=b.1;Type=Application/DICOM;transfer-syntax=*",
        "multipart/related; boundary=b.1"
      })
  void theHeaderMayBeSpelledInAnyLawfulWay(String contentType) throws IOException {
    assertThat(post(contentType, null, join(ascii("A preamble\r\n"), body(ECG, ECG))).httpStatus())
        .isEqualTo(200);
    assertThat(intake.accepted)
        .hasSize(2)
        .allSatisfy(arrival -> assertThat(arrival.bytes()).isEqualTo(ECG));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "application/dicom",
        "multipart/form-data; boundary=b",
        "multipart/related; type=\"application/dicom+json\"; boundary=b"
      })
  void otherMediaTypesAreNotTaken(String contentType) {
    assertThat(StowRequest.of(contentType)).isEmpty();
  }

  @Test
  void everyBadPartIsListedBesideTheGoodOnes() throws IOException {
    StowResponse response = post(TYPE, null, body(ascii("hello"), ECG, CUT, new byte[0]));
    assertThat(response.httpStatus()).isEqualTo(202);
    JsonNode json = new ObjectMapper().readTree(response.toJson());
    assertThat(json.at("/00081199/Value"))
        .singleElement()
        .satisfies(item -> assertThat(item.at("/00081155/Value/0").asText()).isEqualTo("2.25.3"));
    assertThat(json.at("/00081198/Value"))
        .singleElement()
        .satisfies(item -> assertThat(item.at("/00081155/Value/0").asText()).isEqualTo("2.25.3"));
    assertThat(json.at("/0008119A/Value"))
        .map(item -> item.at("/00081197/Value/0").asInt())
        .containsExactly(0xC000, 0xC000);
    assertThat(json.at("/0008119A/Value/0/00000902/Value/0").asText()).startsWith("Not DICOM");
  }

  @Test
  void withNothingStoredTheAnswerIsConflictOrTryLater() throws IOException {
    assertThat(post(TYPE, null, body(CUT, ascii("hello"))).httpStatus()).isEqualTo(409);
    intake.answer = Receipt.retryLater("The disk is full");
    assertThat(post(TYPE, null, body(ECG)).httpStatus()).isEqualTo(503);
  }

  @Test
  void anObjectOfAnotherStudyIsRefused() throws IOException {
    assertThat(post(TYPE, "2.25.9", body(ECG)).httpStatus()).isEqualTo(409);
    assertThat(intake.accepted).isEmpty();
    assertThat(post(TYPE, "2.25.1", body(ECG)).httpStatus()).isEqualTo(200);
  }

  @Test
  void markupInAUidStaysTextInTheXmlAnswer() throws IOException, XPathExpressionException {
    String xml =
        post(
                TYPE,
                null,
                body(Waveforms.file(Waveforms.small().put(Tag.SOP_INSTANCE_UID, "<a>&\1b"))))
            .toXml();
    InputSource source = new InputSource(new ByteArrayInputStream(ascii(xml)));
    assertThat(
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate("/*/*[@tag='00081199']/*/*[@tag='00081155']/*", source))
        .isEqualTo("<a>& b");
  }

  @Test
  void aBodyWithoutItsBoundariesIsBadSyntax() {
    for (byte[] body :
        Arrays.asList(
            new byte[0], ECG, ascii("--b.1--\r\n"), Arrays.copyOf(body(ECG), ECG.length))) {
      assertThatThrownBy(() -> post(TYPE, null, body)).isInstanceOf(DicomException.class);
    }
    assertThatThrownBy(() -> post("multipart/related", null, body(ECG)))
        .hasMessageContaining("boundary");
    assertThat(intake.accepted).isEmpty();
  }

  @Test
  void aBodyThatIsCutShortKeepsItsWholePartsAndSaysSo() throws IOException {
    byte[] two = body(ECG, ECG);
    assertThat(post(TYPE, null, Arrays.copyOf(two, two.length - 50)).httpStatus()).isEqualTo(202);
    assertThat(intake.accepted).hasSize(1);
  }

  @Test
  void aPartThatClaimsToBeMultipartIsOneBadPart() throws IOException {
    byte[] nested =
        ascii(
            "--b.1\r\nContent-Type: multipart/mixed; boundary=c\r\n\r\n--c\r\n\r\nx\r\n--c\r\n\r\ny\r\n--c--\r\n");
    assertThat(post(TYPE, null, join(nested, body(ECG))).instances())
        .map(instance -> instance.status().code())
        .containsExactly(0xC000, 0);
  }

  @Test
  void aMutatedBodyGivesAnAnswerOrATypedError() throws IOException {
    byte[] whole = body(ascii("hello"), ECG);
    Random random = new Random(5);
    for (int round = 0; round < 1000; round++) {
      byte[] mutant =
          Arrays.copyOf(
              whole,
              random.nextInt(4) == 0 ? 110 + random.nextInt(whole.length - 110) : whole.length);
      mutant[random.nextInt(110)] = (byte) random.nextInt();
      try {
        assertThat(post(TYPE, null, mutant).httpStatus()).isIn(200, 202, 409);
      } catch (DicomException e) {
        assertThat(e).hasMessageContaining("multipart body");
      }
    }
    assertThat(intake.accepted)
        .isNotEmpty()
        .allMatch(arrival -> arrival.bytes().length == ECG.length);
  }

  static byte[] body(byte[]... parts) {
    byte[][] framed =
        Arrays.stream(parts)
            .map(
                part ->
                    join(
                        ascii("--b.1\r\nContent-Type: application/dicom\r\n\r\n"),
                        part,
                        ascii("\r\n")))
            .toArray(byte[][]::new);
    return join(join(framed), ascii("--b.1--"));
  }

  private StowResponse post(String contentType, String study, byte[] body) throws IOException {
    return new StowDoor(intake)
        .store(
            Origin.of(Door.STOW, "127.0.0.1", null),
            study,
            StowRequest.of(contentType).orElseThrow(),
            new ByteArrayInputStream(body));
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
