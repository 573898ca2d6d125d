package org.ruingrid.sweep.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One file of each kind. In the tables below a tilde ends a line, and an arrow is a tab. */
class TableShapesTest {
  private static Readings.Outcome read(String text, String keys) {
    return Readings.of(
        text.replace('~', '\n').replace('→', '\t').replace('·', ' ').getBytes(UTF_8),
        keys == null ? "" : keys);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          year loss~81 520~82 640                          # column: loss
          Claim no  Net paid~A 1            520~B 2            640 # column: net paid
          id   note    paid~1    hail     520~2             640 # column: paid
          id   paid~---  ----~1     520~2     640          # column: paid
          ···paid~0···520~1···640                          # column: paid
          "x"~"1" 520~"2" 640                              #
          "x"~"1",520~"2",640                              # column: x
          "","x"~"1",520~"2",640                           #
          ,0~0,520~1,640                                   #
          0~520~640                                        # header_row: 1
          a;520,0~b;640,0                                  # column: 2
          id,2023,2024~a,1,520~b,2,640                     # column: 2024
          day→paid~a→520~b      640                        # column: paid
          id,paid,note~1,520,"a~2,640,b"                   # column: paid, quotes: text
          id,paid,reserve~1,520,5~2,640                    # column: paid, short_rows: pad
          paid~0.52k~640                                   # scale_words: multiply
          line,paid~Fire,520~Motor,x~fire,640              # column: paid, where: {Line: Fire}
          day,paid~1.2.2023,1~3.4.2024,520~5.6.2025,640    # column: paid, where: {day: [2024, 2025]}
          """)
  void theseAreReadWithoutAWord(String text, String keys) {
    Readings.Outcome outcome = read(text, keys);
    assertThat(outcome.said()).isEmpty();
    assertThat(outcome.amounts()).containsExactly(520, 640);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          year loss~81 520~82 640              #              # add 'column'
          x~1 300~2 600~3 900                  # column: x    # 'separator: spaces'
          1,100.5~2,250~3,900                  #              # one amount or two columns
          id,paid~1,950~2,1.200                # column: paid # 'decimal: comma'
          id,paid~1,2.946 €~2,1.215 €          # column: paid # 'decimal: comma'
          id,paid,note~1,5,~2,100,5,           # column: paid # row 3 has more cells
          id,paid,reserve~1,100,5~300,7        # column: paid # row 3 has 2 of 3 cells
          id,paid,note~1,5,"a~2,6,b~3,7,c"     # column: paid # quotation mark in row 2
          ccy,paid~EUR,1~USD,2                 # column: paid # 'where: {ccy: EUR}'
          paid~2.6 MLN~700000                  #              # scale word 'MLN'
          paid~5~1-May                         #              # is a date
          line,paid~Fire,5                     # column: paid, where: {line: Fier} # did you mean 'Fire'
          """)
  void theseAreRefused(String text, String keys, String cause) {
    Readings.Outcome outcome = read(text, keys);
    assertThat(outcome.amounts()).isEmpty();
    assertThat(outcome.said()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          0~520~640                          #                               # 'header_row: 0'
          0,1~7,520~8,640                    # column: 1                     # taken as a name
          size year~1 520 72~2 640 73        # column: size                  # 'row_names: yes'
          id,paid,note~1,520,a~2,640         # column: paid                  # 'short_rows: pad'
          ccy,paid_eur~EUR,520~USD,640       # column: paid_eur              # taken to be converted
          paid~520~640                       # skip_rows: [9]                # has no effect
          paid~520~640                       # sheet: Fire                   # claims.sheet has no effect
          a,9~id,paid~1,520~2,640            # column: paid                  # above the header
          """)
  void theseAreReadWithAWarning(String text, String keys, String warning) {
    Readings.Outcome outcome = read(text, keys);
    assertThat(outcome.said()).contains(warning);
    assertThat(outcome.amounts()).containsExactly(520, 640);
  }

  @Test
  void everyRowIsAccountedFor() {
    assertThat(
            read(
                    "Title~id;paid~1;$ 5,5~id;paid~2;~3;-4~4;$ -~5;9",
                    "column: paid, missing: skip, negative: skip, skip_rows: [8]")
                .details())
        .containsExactly(
            "UTF-8 text, separated by semicolons; header in row 2",
            "amounts in column 2, 'paid', with a decimal comma: 5.5, 0",
            "left out, above the table: row 1",
            "left out, the header again: row 4",
            "left out, no amount: row 5",
            "left out, negative: row 6",
            "left out, by skip_rows: row 8");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Базовый, true",
    "windows-1250, Małopolska, true",
    "windows-1250, Střední Čechy, true",
    "IBM850, Schäden, true",
    "windows-1252, Größe élevée, false",
    "windows-1252, Århus Sønderjylland, false"
  })
  void anotherCodePageIsNoticed(String encoding, String word, boolean isNoticed) {
    byte[] bytes = ("name;paid\n" + word + ";5\n").getBytes(Charset.forName(encoding));
    assertThat(Readings.of(bytes, "column: paid").said().contains("encoding")).isEqualTo(isNoticed);
    assertThat(Readings.of(bytes, "column: paid, encoding: " + encoding).said()).isEmpty();
  }
}
