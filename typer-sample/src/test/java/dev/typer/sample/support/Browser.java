package dev.typer.sample.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The installed Chromium, headless. Nothing is downloaded, and no host but this machine resolves. */
public final class Browser implements AutoCloseable {
    private final ChromeDriver driver;
    private final String firstWindow;

    /** Skips the calling test if there is no browser, or with {@code -Dtyper.requireBrowser=true} fails it. */
    public Browser() {
        Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = onPath("chromedriver", "chromedriver.exe");
        if (browser.isEmpty() || chromedriver.isEmpty()) {
            String reason = "The browser tests need chromium and chromedriver on the PATH";
            assertThat(Boolean.getBoolean("typer.requireBrowser"))
                    .withFailMessage(reason)
                    .isFalse();
            System.out.println(reason + ", so they are skipped.");
            assumeTrue(false, reason);
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.get())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--force-prefers-reduced-motion")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        // Chromium refuses to start its sandbox as root.
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.get())
                        .build(),
                options);
        driver.manage().timeouts().pageLoadTimeout(Duration.ofSeconds(60));
        firstWindow = driver.getWindowHandle();
    }

    private static Optional<File> onPath(String... names) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .flatMap(directory -> Stream.of(names).map(name -> new File(directory, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    /** Opens a tab, and waits until its board follows the server. */
    public Tab open(String url) {
        Tab tab = visit(url);
        tab.find("#connection[data-state=live]");
        return tab;
    }

    /** Opens a tab on any page. */
    public Tab visit(String url) {
        driver.switchTo().window(firstWindow).switchTo().newWindow(WindowType.TAB);
        Tab tab = new Tab(driver, driver.getWindowHandle());
        tab.resize(1200, 800);
        driver.get(url);
        return tab;
    }

    @Override
    public void close() {
        driver.quit();
    }
}
