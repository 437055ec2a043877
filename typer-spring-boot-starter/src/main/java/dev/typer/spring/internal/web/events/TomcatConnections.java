package dev.typer.spring.internal.web.events;

import jakarta.servlet.AsyncContext;
import org.apache.catalina.connector.Request;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.apache.coyote.ActionCode;
import org.springframework.beans.DirectFieldAccessor;

/**
 * Closes the connection of a response that its client has stopped reading. The servlet API has no way to. Its {@code
 * complete()} makes Tomcat wait for the client, with one of its threads, until the connection times out.
 */
final class TomcatConnections {
    private static final Log LOG = LogFactory.getLog(TomcatConnections.class);

    private TomcatConnections() {}

    /** Does nothing on another container. */
    static void abort(AsyncContext context) {
        if (context.getClass().getName().equals("org.apache.catalina.core.AsyncContextImpl")) {
            try {
                Internals.abort(context);
            } catch (RuntimeException | LinkageError inaccessible) {
                LOG.debug("A dropped subscriber's connection is left to time out", inaccessible);
            }
        }
    }

    /** Loaded only on Tomcat. */
    private static final class Internals {
        static void abort(AsyncContext context) {
            if (new DirectFieldAccessor(context).getPropertyValue("request") instanceof Request request) {
                request.getCoyoteRequest().action(ActionCode.CLOSE_NOW, null);
            }
        }
    }
}
