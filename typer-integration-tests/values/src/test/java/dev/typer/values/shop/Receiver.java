package dev.typer.values.shop;

import dev.typer.values.Routes;
import java.nio.file.Path;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jms.core.JmsTemplate;

/** A Spring Boot application in a second JVM. It takes each message off the broker, and prints what arrived. */
@SpringBootApplication
public class Receiver {
    public static void main(String[] args) throws Exception {
        try (ConfigurableApplicationContext context = SpringApplication.run(Receiver.class, args)) {
            Routes.printAll(Path.of(args[0]));
            JmsTemplate jms = new JmsTemplate(context.getBean(jakarta.jms.ConnectionFactory.class));
            jms.setMessageConverter(Routes.jmsConverter());
            jms.setReceiveTimeout(30_000);
            for (String queue : List.of("plain", "bean")) {
                Routes.print("jms-" + queue, jms.receiveAndConvert(queue));
            }
        }
    }
}
