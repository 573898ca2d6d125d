package org.ruingrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Headless Chromium on the page of one coordinator. Screenshots go to target/screenshots. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  Browser(Path downloads, int width) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser().orElseThrow().toFile())
            .setExperimentalOption(
                "prefs",
                Map.of(
                    "download.default_directory",
                    downloads.toString(),
                    "profile.default_content_setting_values.automatic_downloads",
                    1))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    // Chromium refuses to start as root inside its sandbox.
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Launched.onPath("chromedriver").orElseThrow().toFile())
                .build(),
            options);
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            width,
            "height",
            width < 600 ? 1700 : 1250,
            "deviceScaleFactor",
            1,
            "mobile",
            false));
  }

  private static Optional<Path> browser() {
    return Launched.onPath("chromium", "chromium-browser", "google-chrome");
  }

  static boolean isInstalled() {
    return browser().isPresent() && Launched.onPath("chromedriver").isPresent();
  }

  ChromeDriver driver() {
    return driver;
  }

  /** Waits for a visible element that contains some text. */
  WebElement awaitText(String selector, String text) {
    return await(selector + " with '" + text + "'")
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .until(
            () ->
                all(selector).stream()
                    .filter(
                        element ->
                            element.getDomProperty("textContent").contains(text)
                                && element.isDisplayed())
                    .findFirst()
                    .orElseThrow(),
            found -> true);
  }

  WebElement find(String selector) {
    return awaitText(selector, "");
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  void choose(String select, String value) {
    find(select).findElement(By.cssSelector("option[value='" + value + "']")).click();
  }

  void type(String sweep) {
    find("#source").clear();
    find("#source").sendKeys(sweep);
  }

  void press(CharSequence... keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  /** Presses Tab until an element has the focus. */
  void tabTo(String selector) {
    for (int presses = 0;
        presses < 100 && !driver.switchTo().activeElement().equals(all(selector).get(0));
        presses++) {
      new Actions(driver).sendKeys(Keys.TAB).perform();
    }
    assertThat(driver.switchTo().activeElement()).isEqualTo(all(selector).get(0));
  }

  void screenshot(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        Base64.getDecoder()
            .decode(
                (String)
                    driver
                        .executeCdpCommand(
                            "Page.captureScreenshot",
                            Map.of(
                                "captureBeyondViewport",
                                true,
                                "clip",
                                Map.of(
                                    "x",
                                    0,
                                    "y",
                                    0,
                                    "scale",
                                    1,
                                    "width",
                                    driver.executeScript("return innerWidth"),
                                    "height",
                                    driver.executeScript(
                                        "return document.documentElement.scrollHeight"))))
                        .get("data")));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
