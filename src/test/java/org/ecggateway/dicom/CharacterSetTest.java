package org.ecggateway.dicom;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.ecggateway.testing.Dcmtk;
import org.ecggateway.testing.Waveforms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharacterSetTest {
  /** The multi-byte names are coded as in the examples of PS3.5 annexes H to K. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\ISO 2022 IR 87 | 593d 1b2442 3b334544 1b2842 5e 1b2442 42404f3a 1b2842 3d 1b2442 2464245e2440 1b2842 | Y=山田^太郎=やまだ
          ISO 2022 IR 13\\ISO 2022 IR 87 | d4cfc0de5ec0dbb33d 1b2442 3b334544 1b284a | ﾔﾏﾀﾞ^ﾀﾛｳ=山田
          \\ISO 2022 IR 87\\ISO 2022 IR 159 | 1b2442 3f39 1b242844 6c3f 1b2442 3330 1b2842 | 森鷗外
          \\ISO 2022 IR 149 | 483d 1b242943 fbf3 5e 1b242943 d1ced4d7 3d 1b242943 c8ab 5e 1b242943 b1e6b5bf | H=洪^吉洞=홍^길동
          ISO 2022 IR 149 | c8ab5eb1e6b5bf | 홍^길동
          \\ISO 2022 IR 58 | 5a3d 1b242941 d5c5 5e 1b242941 d0a1b6ab | Z=张^小东
          ISO 2022 IR 100\\ISO 2022 IR 144 | fc 1b2d4c b8 5e fc | üИ^ü
          GB18030 | cdf55ed0a1b6ab 95328236 | 王^小东𠀀
          GBK | d55c5e815e | 誠^乛
          ISO IR 100 | 4dfc6c6c6572 | Müller
          '' | 4dfc6c6c6572 | Müller
          '' | 4dc3bc6c6c6572 | Müller
          ISO_IR 203 | bc | Œ
          """)
  void aNameIsDecodedAsTheObjectDeclares(String declared, String hex, String name) {
    DataSet object =
        Waveforms.small()
            .put(Tag.SPECIFIC_CHARACTER_SET, declared.isEmpty() ? "ISO_IR 6" : declared)
            .put(
                Tag.PATIENT_NAME,
                Vr.PN,
                ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", ""))));
    assertThat(DicomObject.parse(Waveforms.file(object)).dataSet().strings(Tag.PATIENT_NAME))
        .containsExactly(name);
  }

  @ParameterizedTest
  @CsvSource({
    "ISO_IR 100, Müller^Zoë", "ISO_IR 101, Dvořák^Łucja", "ISO_IR 109, Ħabib^Ġużè",
        "ISO_IR 110, Bērziņš", "ISO_IR 126, Διονύσιος",
    "ISO_IR 127, قباني^نزار", "ISO_IR 138, שרון^דבורה", "ISO_IR 144, Иванова",
        "ISO_IR 148, Çağrı^Şule", "ISO_IR 166, สมชาย",
    "GB18030, 王^小東", "ISO_IR 192, Nguyễn^王"
  })
  void whatDcmtkRecodesReadsTheSameAlsoInsideSequences(String characterSet, String name) {
    DataSet object =
        Waveforms.small()
            .put(Tag.PATIENT_NAME, name)
            .put(Tag.OTHER_PATIENT_IDS_SEQUENCE, new DataSet().put(Tag.PATIENT_ID, name));
    DataSet read =
        DicomObject.parse(Dcmtk.convert(Waveforms.file(object), "dcmconv", "+C", characterSet))
            .dataSet();
    assertThat(read.string(Tag.SPECIFIC_CHARACTER_SET)).isEqualTo(characterSet);
    assertThat(read.string(Tag.PATIENT_NAME)).isEqualTo(name);
    assertThat(AttributePath.parse("OtherPatientIDsSequence.(0010,0020)").valuesIn(read))
        .containsExactly(name);
  }

  @Test
  void delimitersInANameDoNotMoveItsParts() {
    assertThat(Text.personName("A^B=C\\D", "E\r\nF")).isEqualTo("A＾B＝C＼D^E  F");
    assertThat(Text.personName("王".repeat(40), "")).isEqualTo("王".repeat(21));
  }
}
