package dev.typer.spring.web;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.test.context.SpringBootTest;

/** Runs a test against the shared server. */
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@SpringBootTest(
        classes = ShopApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "typer.web.heartbeat=200ms", "spring.mvc.async.request-timeout=100ms"
        })
@interface OnShopServer {}
