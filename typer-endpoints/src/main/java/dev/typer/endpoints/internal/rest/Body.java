package dev.typer.endpoints.internal.rest;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A reply's body, pulled chunk by chunk. The JDK's own timeout ends with the headers, and its input stream ignores
 * interrupts on Java 17; this one honours both. Closing it early drops the connection.
 */
final class Body implements HttpResponse.BodySubscriber<Body>, AutoCloseable {
    private final BlockingQueue<Signal> signals = new LinkedBlockingQueue<>();
    private final CompletableFuture<Flow.Subscription> upstream = new CompletableFuture<>();
    private volatile boolean finished;

    /** Some bytes, or with none the end: a clean one if there is no failure. */
    private record Signal(
            @Nullable List<ByteBuffer> buffers, @Nullable Throwable failure) {}

    /** The next bytes, or null at the end. The deadline is a {@link System#nanoTime()}. */
    byte @Nullable [] next(long deadline) throws IOException, InterruptedException {
        long left = deadline - System.nanoTime();
        Signal signal = left < 0 ? null : signals.poll(left, TimeUnit.NANOSECONDS);
        if (signal == null) {
            throw new HttpTimeoutException("the reply did not arrive in time");
        }
        if (signal.failure() != null) {
            throw new IOException("the reply was cut off", signal.failure());
        }
        List<ByteBuffer> buffers = signal.buffers();
        if (buffers == null) {
            return null;
        }
        byte[] chunk = new byte[buffers.stream().mapToInt(ByteBuffer::remaining).sum()];
        buffers.forEach(ByteBuffer.wrap(chunk)::put);
        upstream.join().request(1);
        return chunk;
    }

    /** All that is left, or null as soon as that proves to be more than {@code limit} bytes. */
    byte @Nullable [] readAll(int limit, long deadline) throws IOException, InterruptedException {
        List<byte[]> chunks = new ArrayList<>();
        int size = 0;
        for (byte[] chunk = next(deadline); chunk != null; chunk = next(deadline)) {
            if (chunk.length > limit - size) {
                return null;
            }
            size += chunk.length;
            chunks.add(chunk);
        }
        byte[] all = new byte[size];
        chunks.forEach(ByteBuffer.wrap(all)::put);
        return all;
    }

    @Override
    public void close() {
        // Once the body is complete, the connection may be serving another request.
        if (!upstream.cancel(false) && !finished) {
            upstream.join().cancel();
        }
    }

    @Override
    public CompletionStage<Body> getBody() {
        return CompletableFuture.completedStage(this);
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        if (upstream.complete(subscription)) {
            subscription.request(1);
        } else {
            subscription.cancel();
        }
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        signals.add(new Signal(buffers, null));
    }

    @Override
    public void onError(Throwable failure) {
        finished = true;
        signals.add(new Signal(null, failure));
    }

    @Override
    public void onComplete() {
        finished = true;
        signals.add(new Signal(null, null));
    }
}
