package dev.typer.kotlin

import java.net.URI
import java.net.http.HttpClient
import java.net.http.HttpRequest
import java.net.http.HttpResponse
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.core.io.DefaultResourceLoader

/** A Spring Boot application on a free port, with a client for it. */
class RunningApp(source: Class<*>, vararg properties: String) : AutoCloseable {
    private val client = HttpClient.newHttpClient()
    private val context =
        SpringApplicationBuilder(DefaultResourceLoader(source.classLoader), source)
            .properties("server.port=0", "spring.main.banner-mode=off", "logging.level.root=warn", *properties)
            .run()

    /** Returns the status and the body. */
    fun send(method: String, path: String, body: String = ""): String {
        val port = context.environment.getProperty("local.server.port")
        val request =
            HttpRequest.newBuilder(URI("http://localhost:$port$path"))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build()
        val response = client.send(request, HttpResponse.BodyHandlers.ofString())
        return "${response.statusCode()} ${response.body()}"
    }

    override fun close() = context.close()
}
