package dev.typer.sample.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** One tab of the browser. Elements are named by CSS selectors, and each call waits for its element. */
public record Tab(ChromeDriver driver, String handle) implements AutoCloseable {
    private ChromeDriver front() {
        driver.switchTo().window(handle);
        return driver;
    }

    /** The page redraws cards as events arrive, so an element may be missing or replaced at any moment. */
    private void retry(Runnable step) {
        front();
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofSeconds(30))
                .ignoreExceptionsMatching(failure ->
                        failure instanceof NoSuchElementException || failure instanceof StaleElementReferenceException)
                .untilAsserted(step::run);
    }

    private void with(String selector, Consumer<WebElement> action) {
        retry(() -> {
            WebElement element = driver.findElement(By.cssSelector(selector));
            assertThat(element.isDisplayed()).as("%s is shown", selector).isTrue();
            action.accept(element);
        });
    }

    public void find(String selector) {
        with(selector, element -> {});
    }

    public void expectNone(String selector) {
        retry(() -> assertThat(driver.findElements(By.cssSelector(selector)))
                .as(selector)
                .isEmpty());
    }

    public void expectText(String selector, String text) {
        with(selector, element -> assertThat(element.getText()).isEqualTo(text));
    }

    /** Waits until the board has its answer from the server, and shows exactly these tasks. */
    public void expectTasks(long... ids) {
        List<String> expected = Arrays.stream(ids).mapToObj(Long::toString).toList();
        retry(() -> assertThat(driver.executeScript("""
                        const board = document.querySelector('#board:not([aria-busy])');
                        return board && [...board.querySelectorAll('.card')].map(card => card.dataset.taskId)"""))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .containsExactlyInAnyOrderElementsOf(expected));
    }

    public void expectTrue(String expression) {
        retry(() -> assertThat(evaluate(expression)).as(expression).isEqualTo(true));
    }

    public void expectValue(String selector, String value) {
        with(selector, element -> assertThat(element.getDomProperty("value")).isEqualTo(value));
    }

    public void click(String selector) {
        with(selector, WebElement::click);
    }

    public void fill(String selector, String text) {
        with(selector, element -> {
            element.clear();
            element.sendKeys(text);
        });
    }

    /** Types into whatever has the focus. */
    public void press(CharSequence... keys) {
        new Actions(front()).sendKeys(keys).perform();
    }

    public void pressWithShift(Keys key) {
        new Actions(front()).keyDown(Keys.SHIFT).sendKeys(key).keyUp(Keys.SHIFT).perform();
    }

    public Object evaluate(String expression) {
        return front().executeScript("return " + expression);
    }

    public void resize(int width, int height) {
        front().executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    public void preferDarkColors() {
        Map<String, String> dark = Map.of("name", "prefers-color-scheme", "value", "dark");
        front().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of(dark)));
    }

    /** Has the page count as visible while other tabs are in front, as it would in a window of its own. */
    public Tab keepVisible() {
        front().executeCdpCommand("Emulation.setFocusEmulationEnabled", Map.of("enabled", true));
        return this;
    }

    public void reload() {
        front().navigate().refresh();
    }

    /** Saves a picture under {@code target/screenshots}. */
    public void screenshot(String name) throws IOException {
        Path directory = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(directory.resolve(name + ".png"), front().getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        front().close();
    }
}
