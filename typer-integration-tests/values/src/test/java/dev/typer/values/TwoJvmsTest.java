package dev.typer.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.values.shared.Receipt;
import dev.typer.values.shop.Parcel;
import dev.typer.values.shop.Receiver;
import jakarta.jms.ConnectionFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.support.converter.JacksonJsonMessageConverter;
import org.springframework.jms.support.converter.MessageConverter;

/** Models as messages and cache entries, read by a JVM that has not used their classes. */
class TwoJvmsTest {
    private static final String SNAKE_CASE = "spring.jackson.property-naming-strategy=SNAKE_CASE";
    private static final String OWN_BROKER = "spring.artemis.mode=native";
    private static final String PARCEL = """
            {"id":1,"streetName":"Elm","state":"sent","pickupCode":"4711","depot":1}""";
    private static final String WITHOUT_SECRET = PARCEL.replace("4711", "");

    private static EmbeddedActiveMQ broker;
    private static String brokerProperty;

    @TempDir
    Path directory;

    @BeforeAll
    static void startBroker() throws Exception {
        String url;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            url = "tcp://127.0.0.1:" + free.getLocalPort();
        }
        brokerProperty = "spring.artemis.broker-url=" + url;
        broker = new EmbeddedActiveMQ()
                .setConfiguration(new ConfigurationImpl()
                        .setPersistenceEnabled(false)
                        .setSecurityEnabled(false)
                        .setJMXManagementEnabled(false)
                        .setMaxDiskUsage(-1)
                        .addAcceptorConfiguration("tcp", url))
                .start();
    }

    @AfterAll
    static void stopBroker() throws Exception {
        broker.stop();
    }

    private static ApplicationContextRunner sender(MessageConverter converter) {
        return new ApplicationContextRunner()
                .withUserConfiguration(Receiver.class)
                .withBean(MessageConverter.class, () -> converter)
                .withPropertyValues(brokerProperty, OWN_BROKER, SNAKE_CASE);
    }

    private List<String> runElsewhere(Class<?> main, String... properties) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                directory.toString()));
        Stream.of(properties).forEach(property -> command.add("--" + property));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output.lines()
                .filter(line -> line.startsWith("> "))
                .map(line -> line.substring(2))
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = "KAFKA_CONVERTER", mode = EnumSource.Mode.EXCLUDE)
    void aModelArrivesInAPlainProgram(Routes route) throws Exception {
        route.sendTo(directory, Model.from(Parcel.class, PARCEL));

        assertThat(runElsewhere(Routes.class))
                .containsExactly(route + " " + (route == Routes.REDIS_JAVA ? PARCEL : WITHOUT_SECRET));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aModelArrivesInAnApplication(boolean verifies) throws Exception {
        sender(Routes.jmsConverter()).run(context -> {
            Parcel parcel = Model.create(Parcel.class, Options.lenient().withSettings(context.getBean(Settings.class)));
            parcel.assignFrom(Model.from(Parcel.class, PARCEL));
            Routes.KAFKA_CONVERTER.sendTo(directory, parcel);
            Routes.REDIS_JAVA.sendTo(directory, parcel);

            JmsTemplate noBean = new JmsTemplate(context.getBean(ConnectionFactory.class));
            noBean.setMessageConverter(Routes.jmsConverter());
            noBean.convertAndSend("plain", parcel);
            context.getBean(JmsTemplate.class)
                    .convertAndSend("bean", Model.from(Receipt.class, "{\"id\":2,\"signature\":\"x\"}"));
        });

        assertThat(runElsewhere(Receiver.class, brokerProperty, OWN_BROKER, SNAKE_CASE, "typer.verify=" + verifies))
                .containsExactly(
                        "KAFKA_CONVERTER " + WITHOUT_SECRET,
                        "REDIS_JAVA {\"id\":1,\"street_name\":\"Elm\",\"state\":\"sent\",\"pickup_code\":\"4711\",\"depot\":1} at North",
                        "jms-plain " + WITHOUT_SECRET,
                        "jms-bean {\"id\":2,\"signature\":\"\"}");
    }

    @Test
    void aTypeMappingOfTheDeclaredClassApplies() {
        JacksonJsonMessageConverter converter = Routes.jmsConverter();
        converter.setTypeIdMappings(Map.of("receipt", Receipt.class));

        sender(converter).run(context -> {
            JmsTemplate jms = context.getBean(JmsTemplate.class);
            jms.convertAndSend("mapped", Model.create(Receipt.class));

            assertThat(jms.receive("mapped").getStringProperty("type")).isEqualTo("receipt");
        });
        assertThat(Routes.KAFKA_SERIALIZER.send(Model.create(Receipt.class)).typeId)
                .isEqualTo(Receipt.class.getName());
    }

    @Test
    void ofTwoApplicationsInOneJvmAModelGetsTheSettingsOfItsOwn() {
        sender(Routes.jmsConverter()).run(first -> {
            Parcel parcel = Model.from(
                    Parcel.class, "{\"depot\":1}", Options.lenient().withSettings(first.getBean(Settings.class)));

            sender(Routes.jmsConverter()).run(second -> {
                Parcel back = (Parcel) Routes.REDIS_JAVA.receive(Routes.REDIS_JAVA.send(parcel));

                assertThat(back.getDepot()).isNotNull().isSameAs(parcel.getDepot());
            });
        });
    }
}
