package org.ecggateway.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void textReadsTheSameInAnyEncodingWithOrWithoutAMark(String name) {
    Charset charset = Charset.forName(name);
    String mark = name.startsWith("UTF") ? "\uFEFF" : "";
    assertThat(TextFile.decode("a: Köln\r\nb\rc".getBytes(charset))).isEqualTo("a: Köln\nb\nc");
    assertThat(TextFile.decode((mark + "a: Köln").getBytes(charset))).isEqualTo("a: Köln");
  }
}
