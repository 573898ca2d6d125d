package org.ruingrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** The page, from submission to download, in a real browser. */
class PageIT {
  private static final String TOKEN = "open-sesame";
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir static Path folder;
  private static Site site;
  private static Launched coordinator;

  @TempDir Path downloads;

  @BeforeAll
  static void start() throws IOException {
    Launched.assume(
        Browser.isInstalled(), "the browser tests need chromium and chromedriver on the path");
    site = Site.in(folder);
    coordinator = site.coordinator(Map.of("RUINGRID_TOKEN", TOKEN), "--threads", 2);
    site.management().awaitReady();
  }

  @AfterAll
  static void stop() {
    if (coordinator != null) {
      coordinator.close();
    }
  }

  private static void signIn(Browser browser) {
    browser.driver().get(site.api().base());
    browser.find("#token").sendKeys("wrong", Keys.ENTER);
    browser.awaitText("#notice", "not right");
    browser.press(TOKEN, Keys.ENTER);
    browser.awaitText("#verdict", "600 claims");
  }

  @Test
  void anExampleGoesFromSubmissionToEveryDownload() throws IOException {
    try (Browser browser = new Browser(downloads, 1280)) {
      signIn(browser);
      browser.awaitText("#workers", "2 threads");
      browser.screenshot("start");
      browser.find("#submit").click();
      browser.awaitText("#results-state", "done");
      browser.awaitText("#display table", "891.78");
      browser.screenshot("pivot");
      browser.awaitText(".tabs label", "Heat map").click();
      browser.find("#display svg");
      browser.screenshot("heat-map");
      browser.awaitText(".tabs label", "Lines").click();
      browser.find("#display circle");
      browser.screenshot("lines");
      for (String extension : List.of("csv", "json", "xlsx", "txt", "svg")) {
        browser.find("[data-format=" + extension.replace("txt", "table") + "]").click();
        Web.eventually("a download")
            .until(
                () -> Files.size(downloads.resolve("One-year-capital-at-99-5." + extension)) > 0);
      }
      assertThat(downloads.resolve("One-year-capital-at-99-5.csv"))
          .hasContent(Commands.table(Path.of("../examples/solvency-capital.yaml"), folder));
    }
  }

  @Test
  void errorsShowInPlaceDataIsAttachedAndLabelsStayText() throws IOException {
    try (Browser browser = new Browser(downloads, 1280)) {
      signIn(browser);
      browser.choose("#template", "classical-capital");
      browser.awaitText("#reference summary", "classical-capital");
      String sweep =
          "name: \""
              + MARKUP
              + "\"\n"
              + "model: classical-capital\n"
              + "parameters:\n"
              + "  claims: {distribution: empirical, file: mine.csv, column: loss}\n"
              + "  ruin_targte: 0.01\n"
              + "grid:\n"
              + "  loading: [0, 0.05, 0.1, 0.4, 1]\n"
              + "  policy: [{label: \""
              + MARKUP
              + "\"}, {limit: 2}]\n";
      browser.type(sweep);
      browser.awaitText(
          "#verdict", "Line 5: unknown key 'ruin_targte'; did you mean 'ruin_target'?");
      assertThat(browser.find("#gutter .wrong").getText()).isEqualTo("5");
      browser.screenshot("error");
      browser.type(sweep.replace("targte", "target"));
      browser.awaitText("#verdict", "was not attached");
      browser
          .find("#attach")
          .sendKeys(
              Files.writeString(folder.resolve("mine.csv"), "Id;Loss\n1;1,5\n2;4,5\n").toString());
      browser.awaitText("#verdict", "2 claims, mean 3");
      browser.find("#submit").click();
      browser.awaitText("#results-state", "done");
      browser.awaitText("#display th", MARKUP);
      browser.awaitText("#display td.undefined", "undefined");
      browser.screenshot("pivot-marks");
      browser.awaitText(".tabs label", "Lines").click();
      browser.find("#log-y").click();
      browser.awaitText("#display svg", "2 cells are not ok");
      browser.screenshot("lines-marks");
      assertThat(browser.all("main img")).isEmpty();
    }
  }

  @Test
  @Tag("long")
  void aMillionCellsCanBePagedAndTurned() throws IOException {
    try (Browser browser = new Browser(downloads, 1280)) {
      signIn(browser);
      browser.type(
          "name: A million cells\n"
              + "model: classical-ruin\n"
              + "parameters: {claims: {distribution: exponential}}\n"
              + "grid:\n"
              + "  capital: {from: 0.01, to: 10, step: 0.01}\n"
              + "  loading: {from: 0.002, to: 1, step: 0.002}\n"
              + "  claims.mean: [1, 2]\n");
      browser.find("#submit").click();
      browser.awaitText("#results-state", "done · 1,000,000 cells");
      browser.choose("select[name='claims.mean']", "held");
      browser.awaitText("#remarks", "claims.mean = 1");
      browser.find("#row-Next").click();
      browser.awaitText("#pager", "to 100 of 1,000");
      assertThat(browser.all("#display td")).hasSize(1000);
      browser.screenshot("million-pivot");
      browser.awaitText(".tabs label", "Heat map").click();
      browser.find("#log-y").click();
      browser.awaitText("#display svg", "Showing 100 of 1000 levels of capital");
      browser.screenshot("million-heat-map");
    }
  }

  @Test
  void aNarrowScreenWorksByKeyboardAlone() throws IOException {
    try (Browser browser = new Browser(downloads, 375)) {
      signIn(browser);
      browser.tabTo("#source");
      browser.press(
          Keys.chord(Keys.CONTROL, "a"),
          Site.LONG_SWEEP.replace("to: 90", "to: 5000"),
          Keys.chord(Keys.CONTROL, Keys.ENTER));
      browser.awaitText("#results-state", "running");
      browser.find("#display td.ok");
      browser.tabTo("[name=kind]");
      browser.press(Keys.ARROW_RIGHT);
      browser.find("#display svg");
      browser.screenshot("narrow");
      assertThat(
              browser
                  .driver()
                  .executeScript("return document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
      browser.tabTo("#sweeps .cancel");
      browser.press(Keys.ENTER);
      browser.awaitText("#results-state", "cancelled");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1280, 375})
  void aEuropeanFileBecomesAWorkbookWithoutYaml(int width) throws IOException {
    // Whole amounts with three decimals could be thousands, and the last row is a total.
    double[] amounts =
        new SplittableRandom(1)
            .doubles(80)
            .map(u -> Math.rint(2000 * Math.pow(1 - u, -0.6)) / 1000)
            .toArray();
    String rows =
        IntStream.range(0, amounts.length)
            .mapToObj(
                i -> String.format(Locale.GERMANY, "S-%d;%.3f;%d\r\n", i, amounts[i], 2020 + i % 4))
            .collect(Collectors.joining());
    Path file =
        Files.writeString(
            downloads.resolve("Schäden.csv"),
            "Nr;Betrag;Jahr\r\n"
                + rows
                + String.format(Locale.GERMANY, "Summe;%.3f;\r\n", Arrays.stream(amounts).sum()));
    try (Browser browser = new Browser(downloads, width)) {
      signIn(browser);
      browser.find("#claims-file").sendKeys(file.toString());
      browser.awaitText("#preview .amounts", "Betrag");
      browser.screenshot("guide-doubt-" + width);
      browser.awaitText("#reading button", "is a comma").click();
      browser.awaitText("#reading button", "Leave out row 82").click();
      browser.awaitText("#reading", "80 claims");
      browser.find("#ask-retention").click();
      browser.awaitText("#verdict", "10 cells");

      browser.find("#form [name=loading]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "0.2");
      browser.find("#form [name='range reinsurance.loading']").click();
      browser.awaitText("#verdict", "50 cells");
      assertThat(browser.find("#source").getDomProperty("value"))
          .contains("  loading: 0.2\n", "reinsurance.loading: {from: 0.3, to: 0.6, step: 0.075}");
      browser.screenshot("guide-form-" + width);

      browser.find("#submit").click();
      browser.awaitText("#results-state", "done");
      browser.find("#winners td.best");
      browser.find("#display td.best");
      browser.awaitText(".tabs label", "Lines").click();
      browser.find("#display .best");
      browser.find("#display").sendKeys(Keys.ARROW_RIGHT);
      browser.awaitText("#tip", "; 0.3: ");
      browser.screenshot("guide-results-" + width);
      browser.find("[data-format=xlsx]").click();
      browser.find("[data-format=csv]").click();
      browser.find("#save").click();
      for (String name : List.of("Best-retention.xlsx", "Best-retention.csv", "sweep.yaml")) {
        Web.eventually("a download").until(() -> Files.size(downloads.resolve(name)) > 0);
      }
      assertThat(downloads.resolve("Best-retention.csv"))
          .hasContent(Commands.table(downloads.resolve("sweep.yaml"), folder));
      assertThat(
              browser
                  .driver()
                  .executeScript("return document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);

      browser
          .find("#source")
          .sendKeys(
              Keys.chord(Keys.CONTROL, "a"), "{model: classical-ruin, parameters: {capital: 7}}");
      browser.find("#form [name=capital]");
      browser.find("#ask-fit").click();
      browser.awaitText("#verdict", "4 cells");
      browser.find("#submit").click();
      browser.awaitText("#display svg", "Q-Q plot");
      browser.screenshot("guide-fit-" + width);
    }
  }
}
