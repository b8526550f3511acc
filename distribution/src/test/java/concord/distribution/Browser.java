package concord.distribution;

import concord.testing.internal.Prerequisite;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A page in headless Chromium. */
final class Browser implements AutoCloseable {
  private final ChromeDriver chromium;

  Browser(Path page) {
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    chromium =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    chromium.get(page.toUri().toString());
  }

  List<String> texts(String selector) {
    return chromium.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }

  int count(String selector) {
    return chromium.findElements(By.cssSelector(selector)).size();
  }

  List<String> consoleMessages() {
    return chromium.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  private static File onPath(String program) {
    Optional<File> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> new File(folder, program))
            .filter(File::canExecute)
            .findFirst();
    Prerequisite.require(found.isPresent(), program + " is not on the PATH");
    return found.orElseThrow();
  }

  @Override
  public void close() {
    chromium.quit();
  }
}
