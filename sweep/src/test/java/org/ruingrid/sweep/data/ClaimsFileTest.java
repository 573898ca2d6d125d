package org.ruingrid.sweep.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.NumberFormat;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.sweep.Limits;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.BadInputException;
import org.ruingrid.sweep.tree.Location;
import org.ruingrid.sweep.tree.Node;
import org.ruingrid.sweep.tree.Warnings;
import org.ruingrid.sweep.tree.YamlReader;

class ClaimsFileTest {
  private static final double[] AMOUNTS = {1234.5, 20, 1_000_000.25};
  private static final String CLEAN = "Date,Loss\na,1234.5\nb,20\nc,1000000.25\n";

  private static ClaimsFile.Claims read(byte[] bytes, String keys) {
    ClaimsOptions options =
        ClaimsOptions.of(
            new Values(
                (Node.Mapping)
                    YamlReader.readValue("{file: f.csv, " + keys + "}", Location.NOWHERE),
                "claims"));
    return new ClaimsFile(
            options,
            options.source().open(bytes, Limits.DEFAULT, Warnings.strict()),
            Warnings.strict())
        .read();
  }

  private static double[] amounts(String text, String keys) {
    return read(text.getBytes(UTF_8), "column: Loss, " + keys).amounts();
  }

  private static byte[] workbook(String... sheets) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(out, "test", "1.0")) {
      workbook.newWorksheet("Notes").value(0, 0, "nothing here");
      for (String name : sheets) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(0, 0, "Claims of " + name);
        sheet.value(2, 1, "LOSS");
        sheet.value(3, 1, 1234.5);
        sheet.value(5, 1, "20");
        sheet.value(6, 1, 1_000_000.25);
      }
    }
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date;Loss\r\na;1234,5\r\nb;20\r\nc;1000000,25",
        "sep=;\nDate;Loss\na;1.234,50 €\nb;20,- €\nc;1.000.000,25 €\n",
        "Date\tLoss\ra\t1 234,5\rb\t20\rc\t1\u202F000\u00A0000,25\r",
        "Loss, by claim\n"
            + "Printed in 2020\n\n"
            + "\"Date\",\" loss \"\n"
            + "a,\"$1,234.50\"\n"
            + ",\n\n"
            + "b,$20\n"
            + "c,\"$10,00,000.25\"\n"
            + "\u001A",
        "Loss\n\n"
            + "Id|Note|LOSS\n"
            + "1|5\" pipe|CHF 1'234.5\n"
            + "2|\"two\n"
            + "lines\"|CHF 20\n"
            + "3|Total loss|CHF 1’000’000.25\n",
        "Loss\n1234,5\n20\n1000000,25\n",
        "Date,Loss,\na,1.2345E+3,\nDate,Loss,\nb,+20,\nc,1000000.25,\n"
      })
  void variantsGiveTheCleanAmounts(String text) {
    for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-32LE-BOM")) {
      assertThat(read(text.getBytes(Charset.forName(encoding)), "column: Loss").amounts())
          .as(encoding)
          .containsExactly(AMOUNTS);
    }
  }

  @Test
  void theReportGivesCountMeanAndLargest() {
    assertThat(
            read("Größe\n€ 1\n€ 4\n".getBytes(Charset.forName("windows-1252")), "column: größe")
                .report())
        .isEqualTo("f.csv: 2 claims, mean 2.5, largest 4");
    assertThat(read("3\n4\n".getBytes(UTF_8), "").amounts()).containsExactly(3, 4);
  }

  @Test
  void aWorkbookIsReadFromTheSheetThatHasTheColumn() throws IOException {
    assertThat(read(workbook("2024"), "column: Loss").amounts()).containsExactly(AMOUNTS);
    byte[] two = workbook("2024", "2025");
    assertThatThrownBy(() -> read(two, "column: Loss")).hasMessageContaining("add 'sheet'");
    assertThat(read(two, "column: Loss, sheet: 2025").amounts()).containsExactly(AMOUNTS);
    assertThatThrownBy(() -> read(two, "column: Loss, sheet: 2026"))
        .hasMessageContaining("no sheet '2026'");
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments("Loss\n\"1,234\"\n20\n", "f.csv:2", "decimal: comma", new double[] {1.234, 20}),
        arguments(
            "Date;Loss\na;20\nb;1.234\n", "f.csv:3", "decimal: comma", new double[] {20, 1234}),
        arguments(CLEAN + "d,\n", "f.csv:5", "missing: skip", AMOUNTS),
        arguments(CLEAN + "d,N/A\n", "f.csv:5", "missing: skip", AMOUNTS),
        arguments(CLEAN + "d,(5.00)\n", "f.csv:5", "negative: skip", AMOUNTS),
        arguments(CLEAN + "d,5-\n", "f.csv:5", "skip_rows: [5]", AMOUNTS),
        arguments(CLEAN + "d,about 5\n", "f.csv:5", "skip_rows: [5]", AMOUNTS),
        arguments(CLEAN + "d,5,25\n", "f.csv:5", "skip_rows: [5]", AMOUNTS),
        arguments(CLEAN + "\nTotal,1001254.75\n", "f.csv:6", "skip_rows: [6]", AMOUNTS),
        arguments(CLEAN + ",1001254.75\n", "f.csv:5", "skip_rows: [5]", AMOUNTS),
        arguments(
            "Date,Loss\na,1\nb,2\nTotal,7\n", "f.csv:4", "skip_rows: [4]", new double[] {1, 2}),
        arguments("Date,Loss\na,€1\nb,$2\n", "f.csv:3", "skip_rows: [3]", new double[] {1}),
        arguments(
            "Loss\n1\n2\n3\n4\n10\n", "f.csv:6", "keep_rows: [6]", new double[] {1, 2, 3, 4, 10}));
  }

  @ParameterizedTest(name = "{index}: {2}")
  @MethodSource("doubts")
  void aDoubtNamesItsRowAndTheKeyThatSettlesIt(
      String text, String place, String key, double[] settled) {
    assertThatThrownBy(() -> amounts(text, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(place + ": ")
        .hasMessageContaining(key);
    assertThat(amounts(text, key)).containsExactly(settled);
  }

  @Test
  void whatNoKeyCanSettleIsRefused() {
    assertThatThrownBy(() -> amounts("Date;Loss\na;1.5\nb;2,5\n", ""))
        .hasMessageContaining("'2,5' in row 3 has a decimal comma, but '1.5' in row 2");
    assertThatThrownBy(() -> amounts("Date,Los\na,1\n", ""))
        .hasMessageContaining("did you mean 'Los'?");
    assertThatThrownBy(() -> amounts("Loss,Loss\n1,2\n", ""))
        .hasMessageContaining("more than once");
    assertThatThrownBy(() -> amounts("Date,Loss\na,1\n\"b,2\nc,3\n", ""))
        .hasMessageContaining("f.csv:3: a quotation mark");
    assertThatThrownBy(() -> amounts("Date,Loss\n", "")).hasMessageContaining("no claims");
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[2 << 20]);
    }
    assertThatThrownBy(
            () ->
                WorkbookSheet.all(
                    "f.xlsx", out.toByteArray(), new Limits(1, 1, 1, 1 << 20, 1, Duration.ZERO)))
        .hasMessageContaining("larger than the limit of 1 MiB");
  }

  @Test
  void amountsFormattedForAnyLocaleAreReadRightOrRefused() {
    SplittableRandom random = new SplittableRandom(2);
    List<String> locales =
        List.of(
            "en-US", "en-GB", "de-DE", "de-CH", "fr-FR", "nl-NL", "da-DK", "sv-SE", "pt-BR",
            "en-IN", "pl-PL", "it-IT");
    int accepted = 0;
    for (int trial = 0; trial < 600; trial++) {
      Locale locale = Locale.forLanguageTag(locales.get(trial % locales.size()));
      var format =
          random.nextBoolean()
              ? NumberFormat.getCurrencyInstance(locale)
              : NumberFormat.getInstance(locale);
      double unit = random.nextBoolean() ? 1 : 100;
      double[] amounts =
          DoubleStream.generate(() -> Math.ceil(Math.pow(10, random.nextDouble(1, 8))) / unit)
              .limit(1 + random.nextInt(4))
              .toArray();
      String text =
          Arrays.stream(amounts)
              .mapToObj(amount -> "x;" + format.format(amount) + "\n")
              .collect(Collectors.joining("", "Id;Loss\n", ""));
      Throwable thrown =
          catchThrowable(() -> assertThat(amounts(text, "")).containsExactly(amounts));
      if (thrown == null) {
        accepted++;
      } else {
        assertThat(thrown)
            .as(text)
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("no other row settles it");
      }
    }
    assertThat(accepted).isGreaterThan(500);
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    List<byte[]> originals =
        List.of(
            CLEAN.getBytes(UTF_8),
            "T\n\"a\";Loss\nx;\"1.234,5 €\"\ny;(2)\n".getBytes(StandardCharsets.UTF_16),
            workbook("A"));
    byte[] likely = "\",;.\n\t -e9(0".getBytes(UTF_8);
    for (int trial = 0; trial < 3000; trial++) {
      byte[] bytes = originals.get(trial % 3).clone();
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      String keys = trial % 5 == 0 ? "" : "column: Loss";
      Throwable thrown = catchThrowable(() -> Laws.empirical(read(bytes, keys).amounts()));
      if (thrown != null) {
        assertThat(thrown).as(new String(bytes, UTF_8)).isInstanceOf(BadInputException.class);
      }
    }
  }
}
