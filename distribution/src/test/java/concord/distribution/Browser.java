package concord.distribution;

import static java.util.stream.Collectors.joining;

import concord.testing.internal.Await;
import concord.testing.internal.Prerequisite;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.InvalidElementStateException;
import org.openqa.selenium.NotFoundException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A page in headless Chromium. */
final class Browser implements AutoCloseable {
  private final ChromeDriver chromium;

  Browser(Path page) {
    this(page.toUri().toString(), page.getParent());
  }

  Browser(String url, Path downloads) {
    this(url, downloads, Map.of());
  }

  Browser(String url, Path downloads, Map<String, String> environment) {
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--enable-features=WebBluetooth",
        "--window-size=1280,1400");
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    chromium =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver"))
                .withEnvironment(environment)
                .build(),
            options);
    try {
      chromium.get(url);
    } catch (RuntimeException fault) {
      chromium.quit();
      throw fault;
    }
  }

  /** Read in one step, since a live page may draw again between two. */
  List<String> texts(String selector) {
    List<?> found =
        (List<?>)
            chromium.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(one => one.innerText ?? one.textContent)",
                selector);
    return found.stream().map(text -> text.toString().strip()).toList();
  }

  int count(String selector) {
    return chromium.findElements(By.cssSelector(selector)).size();
  }

  /** Waits until the page shows one of some texts. */
  void await(String... anyOf) {
    until("the page shows " + List.of(anyOf), () -> Stream.of(anyOf).anyMatch(shown()::contains));
  }

  void awaitTexts(String selector, int count) {
    until("the page has " + count + " of " + selector, () -> texts(selector).size() == count);
  }

  /** Waits for a toast. They are gathered, since each fades and a slow test could miss it. */
  void awaitToast(String text, Runnable cause) {
    chromium.executeScript(
        """
        const toast = document.getElementById("toast");
        window.toasts = "";
        new MutationObserver(() => (window.toasts += toast.textContent)).observe(toast, { childList: true });
        """);
    cause.run();
    until(
        "a toast says '" + text + "'",
        () -> String.valueOf(chromium.executeScript("return window.toasts")).contains(text));
  }

  void awaitNo(String text) {
    until("the page no longer shows '" + text + "'", () -> !shown().contains(text));
  }

  /** The last button or link with this text, which is that of a dialog if one is open. */
  void click(String text) {
    act(
        By.xpath("(//*[self::button or self::a][normalize-space()='" + text + "'])[last()]"),
        WebElement::click);
  }

  void clickOn(String selector) {
    act(By.cssSelector(selector), WebElement::click);
  }

  /** Types into a field, or chooses from a list. */
  void enter(String name, String text) {
    act(By.xpath("(//*[@name='" + name + "'])[last()]"), field -> field.sendKeys(text));
  }

  /** Replaces a field's value, also where typing depends on the language, as for a date. */
  void set(String name, String value) {
    act(
        By.xpath("(//*[@name='" + name + "'])[last()]"),
        field ->
            chromium.executeScript(
                """
            arguments[0].value = arguments[1];
            for (const type of ["input", "change"]) arguments[0].dispatchEvent(new Event(type, { bubbles: true }));
            """,
                field,
                value));
  }

  /** Opens a folded part of the page. */
  void unfold(String summary) {
    act(By.xpath("(//summary[normalize-space()=\"" + summary + "\"])[last()]"), WebElement::click);
  }

  /** Drops files on a box, with the events that a drag from the desktop gives. */
  void drop(String box, Path... files) {
    act(
        By.cssSelector("[data-name=" + box + "]"),
        chooser -> {
          WebElement source =
              (WebElement)
                  chromium.executeScript(
                      "return document.body.appendChild(Object.assign(document.createElement('input'), { type: 'file', multiple: true }))");
          source.sendKeys(
              Stream.of(files)
                  .map(file -> file.toAbsolutePath().normalize().toString())
                  .collect(joining("\n")));
          chromium.executeScript(
              """
          const dataTransfer = new DataTransfer();
          for (const file of arguments[1].files) dataTransfer.items.add(file);
          arguments[1].remove();
          arguments[0].parentElement.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
          """,
              chooser,
              source);
        });
  }

  void awaitImage(String selector) {
    until(
        "the image " + selector + " is drawn",
        () ->
            Boolean.TRUE.equals(
                chromium.executeScript(
                    "const image = document.querySelector(arguments[0]); image?.scrollIntoView(); return image?.naturalWidth > 0",
                    selector)));
  }

  void go(String url) {
    chromium.get(url);
  }

  void back() {
    chromium.navigate().back();
  }

  void resize(int width, int height) {
    chromium.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  boolean scrollsSideways() {
    return Boolean.TRUE.equals(
        chromium.executeScript("return document.documentElement.scrollWidth > innerWidth"));
  }

  byte[] screenshot() {
    return chromium.getScreenshotAs(OutputType.BYTES);
  }

  /** What axe finds that it calls serious or critical, a line for each element. */
  List<String> accessibilityFaults(String axeSource) {
    chromium.executeScript("if (!window.axe) {" + axeSource + "\n}");
    List<?> found =
        (List<?>)
            chromium.executeAsyncScript(
                """
        axe.run().then(({ violations }) => arguments[0](violations
            .filter(({ impact }) => impact === "serious" || impact === "critical")
            .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))));
        """);
    return found.stream().map(String::valueOf).toList();
  }

  /** From the middle of an element to just past its left edge. */
  void dragOverLeftHalf(String selector) {
    act(
        By.cssSelector(selector),
        element -> {
          int halfway = -element.getSize().getWidth() / 4 - 2;
          new Actions(chromium)
              .clickAndHold(element)
              .moveByOffset(halfway, 0)
              .moveByOffset(halfway, 0)
              .release()
              .perform();
        });
  }

  /**
   * Clicks a button, and picks the first device in the Bluetooth chooser that it opens. WebDriver
   * cannot see that dialog, so DevTools answers it.
   */
  void chooseBluetoothDevice(String button) {
    Map<?, ?> options = (Map<?, ?>) chromium.getCapabilities().getCapability("goog:chromeOptions");
    List<String> events = new CopyOnWriteArrayList<>();
    WebSocket devTools =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(
                URI.create(
                    "ws://"
                        + options.get("debuggerAddress")
                        + "/devtools/page/"
                        + chromium.getWindowHandle()),
                new WebSocket.Listener() {
                  @Override
                  public CompletionStage<?> onText(
                      WebSocket socket, CharSequence text, boolean isLast) {
                    events.add(text.toString());
                    socket.request(1);
                    return null;
                  }
                })
            .join();
    devTools.sendText("{\"id\":1,\"method\":\"DeviceAccess.enable\"}", true).join();
    until("DevTools listens", () -> String.join("", events).contains("\"id\":1"));
    click(button);
    Pattern offer = Pattern.compile("\"id\":(\"[^\"]+\"),\"devices\":\\[\\{\"id\":(\"[^\"]+\")");
    until("the chooser offers a device", () -> offer.matcher(String.join("", events)).find());
    MatchResult offered =
        offer.matcher(String.join("", events)).results().findFirst().orElseThrow();
    devTools
        .sendText(
            "{\"id\":2,\"method\":\"DeviceAccess.selectPrompt\",\"params\":{\"id\":%s,\"deviceId\":%s}}"
                .formatted(offered.group(1), offered.group(2)),
            true)
        .join();
  }

  /** Whether the first plot has a colour anywhere above this share of its width. */
  boolean isDrawnAt(double share, String colour) {
    return Boolean.TRUE.equals(
        chromium.executeScript(
            """
 const canvas = document.querySelector("canvas");
 const { data } = canvas.getContext("2d").getImageData(canvas.width * arguments[0], 0, 1, canvas.height);
 const wanted = arguments[1].match(/\\w\\w/g).map((hex) => parseInt(hex, 16));
 return data.some((_, at) => at % 4 === 0 && wanted.every((part, next) => Math.abs(data[at + next] - part) < 8));
 """,
            share, colour));
  }

  void reload() {
    chromium.navigate().refresh();
  }

  /** Does something in the tab that a link has opened, and closes it. */
  void inNewTab(Runnable work) {
    String first = chromium.getWindowHandle();
    Await.until("a tab opens", () -> chromium.getWindowHandles().size() > 1);
    chromium
        .switchTo()
        .window(
            chromium.getWindowHandles().stream()
                .filter(tab -> !tab.equals(first))
                .findFirst()
                .orElseThrow());
    work.run();
    chromium.close();
    chromium.switchTo().window(first);
  }

  private void until(String what, BooleanSupplier condition) {
    try {
      Await.until(what, condition);
    } catch (AssertionError never) {
      throw new AssertionError(never.getMessage() + ". It shows: " + shown(), never);
    }
  }

  private String shown() {
    return String.valueOf(chromium.executeScript("return document.body?.innerText"));
  }

  /** The page may still be drawing, or draw again. */
  private void act(By where, Consumer<WebElement> action) {
    until(
        "the page has " + where,
        () -> {
          try {
            action.accept(chromium.findElement(where));
            return true;
          } catch (NotFoundException
              | StaleElementReferenceException
              | InvalidElementStateException notYet) {
            return false;
          }
        });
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
