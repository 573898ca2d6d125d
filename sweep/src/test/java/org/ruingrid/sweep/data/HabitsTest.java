package org.ruingrid.sweep.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.ruingrid.sweep.tree.TextFile;

/** Random claims, written with random combinations of the habits that people and programs have. */
class HabitsTest {
  private static final int TRIALS = 3000;

  private enum Flaw {
    NONE,
    SHORT_ROW,
    LONG_ROW,
    STRAY_QUOTES,
    DATE,
    SCALE_WORD,
    CURRENCY,
    TOTAL,
    HIDDEN,
    UNSAVED
  }

  private record Written(byte[] bytes, String keys, double[] amounts, Flaw flaw) {}

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static double[] claims(SplittableRandom random) {
    double unit = pick(random, List.of(1.0, 100.0));
    return DoubleStream.generate(
            () -> Math.ceil(unit * Math.pow(10, random.nextDouble(0.5, 7))) / unit)
        .limit(5 + random.nextInt(20))
        .toArray();
  }

  private static Written text(SplittableRandom random) {
    double[] amounts = claims(random);
    String separator = pick(random, List.of(",", ";", "\t", "|", " ", "   "));
    Locale locale =
        Locale.forLanguageTag(pick(random, List.of("en-US", "de-DE", "fr-FR", "de-CH")));
    java.text.NumberFormat format =
        random.nextInt(3) == 0
            ? java.text.NumberFormat.getCurrencyInstance(locale)
            : java.text.NumberFormat.getInstance(locale);
    format.setGroupingUsed(random.nextBoolean());
    String origin =
        pick(
            random,
            List.of("plain", "plain", "titled", "write.table", "write.csv", "pandas", "bare"));
    Flaw flaw =
        pick(
            random,
            List.of(
                Flaw.NONE,
                Flaw.NONE,
                Flaw.NONE,
                Flaw.SHORT_ROW,
                Flaw.LONG_ROW,
                Flaw.STRAY_QUOTES,
                Flaw.DATE,
                Flaw.SCALE_WORD,
                Flaw.CURRENCY,
                Flaw.TOTAL));
    int at = 1 + random.nextInt(amounts.length - 3);
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < amounts.length; i++) {
      String amount = format.format(amounts[i]);
      rows.add(
          new ArrayList<>(
              List.of(
                  "" + (100 + 7 * i),
                  amount.contains(separator) ? '"' + amount + '"' : amount,
                  "" + random.nextInt(90),
                  "EUR",
                  "ok")));
    }
    switch (flaw) {
      case SHORT_ROW -> rows.get(at).remove(0);
      case LONG_ROW -> rows.get(at).add(0, "5");
      case STRAY_QUOTES -> {
        rows.get(at).set(4, "\"burst");
        rows.get(at + 2).set(4, pick(random, List.of("\"storm", "pipe5\"")));
      }
      case DATE -> rows.get(at).set(1, pick(random, List.of("01.05.2024", "2024-05-01", "1-May")));
      case SCALE_WORD -> rows.get(at).set(1, pick(random, List.of("2MIO", "3MLN", "40k")));
      case CURRENCY -> rows.get(at).set(3, "USD");
      case TOTAL ->
          rows.add(
              new ArrayList<>(
                  List.of(
                      "Total", "" + Math.round(Arrays.stream(amounts).sum()), "0", "EUR", "ok")));
      default -> {}
    }
    boolean isFromR = origin.startsWith("write");
    for (int i = 0; (isFromR || origin.equals("pandas")) && i < rows.size(); i++) {
      rows.get(i).add(0, isFromR ? "\"" + (i + 1) + "\"" : "" + i);
    }
    List<String> names =
        new ArrayList<>(
            Stream.of("id", "paid", "reserve", "ccy", "note")
                .map(name -> isFromR ? '"' + name + '"' : name)
                .toList());
    if (origin.equals("write.csv") || origin.equals("pandas")) {
      names.add(0, isFromR ? "\"\"" : "");
    }
    if (!origin.equals("bare")) {
      rows.add(0, names);
    }
    String end = pick(random, List.of("\n", "\r\n"));
    String text =
        (origin.equals("titled") ? "Claims of the year" + end + end : "")
            + rows.stream()
                .map(row -> String.join(separator, row) + end)
                .collect(Collectors.joining());
    boolean byPosition =
        origin.equals("bare") || (origin.matches("plain|titled") && random.nextInt(4) == 0);
    return new Written(
        text.getBytes(pick(random, List.of(UTF_8, StandardCharsets.UTF_16))),
        "column: " + (byPosition ? "2" : "Paid"),
        amounts,
        flaw);
  }

  private static Written workbook(SplittableRandom random) throws IOException {
    double[] amounts = claims(random);
    Flaw flaw =
        pick(
            random,
            List.of(
                Flaw.NONE,
                Flaw.NONE,
                Flaw.DATE,
                Flaw.CURRENCY,
                Flaw.HIDDEN,
                Flaw.UNSAVED,
                Flaw.TOTAL,
                Flaw.SCALE_WORD));
    String format =
        pick(
            random,
            List.of(
                "[$€-407] #,##0.00",
                "#,##0.00\\ \"EUR\";[Red]-#,##0.00",
                "_-* #,##0 [$€-1]_-;;_-* \"-\"?? [$€-1]_-"));
    int top = random.nextInt(3);
    int at = top + 2 + random.nextInt(amounts.length - 2);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Claims");
      sheet.value(top, 0, "id");
      sheet.value(top, 1, "paid");
      for (int i = 0; i < amounts.length; i++) {
        int row = top + 1 + i;
        sheet.value(row, 0, "c" + i);
        sheet.value(row, 1, amounts[i]);
        sheet
            .style(row, 1)
            .format(
                row != at
                    ? format
                    : switch (flaw) {
                      case DATE -> pick(random, List.of("d-mmm", "yyyy\\-mm\\-dd"));
                      case CURRENCY -> "[$$-409]#,##0.00";
                      case SCALE_WORD -> "0.0 \"Mio\"";
                      default -> format;
                    })
            .set();
      }
      switch (flaw) {
        case DATE -> sheet.value(at, 1, 45_413);
        case HIDDEN -> sheet.hideRow(at);
        case UNSAVED -> sheet.formula(at, 1, "900*1000");
        case TOTAL -> sheet.value(top + 1 + amounts.length, 1, Arrays.stream(amounts).sum());
        default -> {}
      }
    }
    return new Written(
        out.toByteArray(), "column: " + pick(random, List.of("2", "paid")), amounts, flaw);
  }

  @Test
  void eachFileIsReadExactlyOrItsDoubtNamesARowAndAKey() throws IOException {
    int sound = 0;
    int read = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      SplittableRandom random = new SplittableRandom(trial);
      Written file = trial % 6 == 0 ? workbook(random) : text(random);
      String name =
          trial
              + " "
              + file.flaw()
              + " "
              + file.keys()
              + "\n"
              + (trial % 6 == 0 ? "xlsx" : TextFile.of(file.bytes()).text());
      Readings.Outcome outcome = Readings.of(file.bytes(), file.keys());
      sound += file.flaw() == Flaw.NONE ? 1 : 0;
      if (outcome.said().isEmpty()) {
        assertThat(outcome.amounts()).as(name).containsExactly(file.amounts());
        assertThat(file.flaw()).as(name).isIn(Flaw.NONE, Flaw.STRAY_QUOTES);
        read += file.flaw() == Flaw.NONE ? 1 : 0;
      } else {
        assertThat(outcome.said())
            .as(name)
            .containsPattern("rows? \\d+|f.csv:\\d+")
            .containsPattern("'\\w+: [^']+'");
      }
    }
    assertThat(read).isGreaterThan(sound * 9 / 10);
  }
}
