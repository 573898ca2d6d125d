package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.SubmissionPublisher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Each try serves the next text, and then breaks if that ends in an exclamation mark. */
  private void fetch(Duration patience, String... tries) throws IOException {
    Iterator<String> texts = List.of(tries).iterator();
    Console console =
        new Console(out, new PrintStream(OutputStream.nullOutputStream()), Map.of(), false);
    new Download(
            silence -> {
              String text = texts.next();
              TimedBody body = new TimedBody(Duration.ofMillis(50));
              try (SubmissionPublisher<List<ByteBuffer>> publisher =
                  new SubmissionPublisher<>(Runnable::run, 4)) {
                publisher.subscribe(body);
                publisher.submit(List.of(ByteBuffer.wrap(text.replace("!", "").getBytes(UTF_8))));
                if (text.endsWith("!")) {
                  publisher.closeExceptionally(new IOException("closed"));
                }
              }
              return body;
            },
            patience,
            console)
        .writeTo(out);
  }

  @Test
  void aBrokenDownloadGoesOnWhereItWas() throws IOException {
    fetch(Duration.ofMinutes(1), "abc!", "a!", "abcdef");
    assertThat(out.toString(UTF_8)).isEqualTo("abcdef");
  }

  @ParameterizedTest
  @ValueSource(strings = {"abXdef", "ab"})
  void twoTablesAreNeverSpliced(String second) {
    assertThatThrownBy(() -> fetch(Duration.ofMinutes(1), "abc!", second))
        .hasMessageContaining("the table changed");
  }

  @Test
  void patienceEnds() {
    assertThatThrownBy(() -> fetch(Duration.ZERO, "!", "never"))
        .hasMessageContaining("broke off: closed");
  }

  @Test
  void aSilentServerIsNoticed() {
    assertThatThrownBy(new TimedBody(Duration.ofMillis(10))::read)
        .hasMessageContaining("has sent nothing");
  }
}
