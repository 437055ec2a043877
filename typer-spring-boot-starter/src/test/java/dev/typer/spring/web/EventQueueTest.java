package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.typer.Limits;
import dev.typer.spring.internal.web.events.EventStream;
import dev.typer.spring.internal.web.events.EventStreams;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.util.StringUtils;

class EventQueueTest {

    @ParameterizedTest
    @CsvSource({"1000, 1000", "1001, 0"})
    void aThousandEventsMayWaitForASubscriber(int sent, int delivered) throws IOException {
        EventStreams streams = new EventStreams(Duration.ofHours(1));
        streams.start();
        EventStream stream = streams.create(Limits.defaults());
        AtomicBoolean unsubscribed = new AtomicBoolean();
        stream.onClose(() -> unsubscribed.set(true));
        MockHttpServletRequest request = new MockHttpServletRequest("GET", "/events");
        request.setAsyncSupported(true);
        MockHttpServletResponse response = new MockHttpServletResponse();

        IntStream.range(0, sent).forEach(i -> stream.signal("tick"));
        stream.open(request, response);

        await().until(() -> StringUtils.countOccurrencesOf(response.getContentAsString(), "tick") == delivered);
        assertThat(unsubscribed.get()).isEqualTo(delivered == 0);
        streams.stop();
        assertThat(unsubscribed).isTrue();
    }
}
