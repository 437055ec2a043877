package dev.typer.endpoints.rest;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes bytes on to a loopback port. Like a firewall, it can forget its connections without closing them. */
final class ForgetfulRelay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> forgotten = ConcurrentHashMap.newKeySet();

    ForgetfulRelay(int targetPort) throws IOException {
        untilClosed(() -> {
            while (true) {
                Socket client = listener.accept();
                Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort);
                sockets.addAll(List.of(client, target));
                untilClosed(() -> copy(client, target));
                untilClosed(() -> copy(target, client));
            }
        });
    }

    private interface Work {
        void run() throws IOException;
    }

    private void untilClosed(Work work) {
        threads.execute(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // One side has hung up, or the test has ended.
            }
        });
    }

    private void copy(Socket from, Socket to) throws IOException {
        to.setTcpNoDelay(true);
        byte[] buffer = new byte[8_192];
        InputStream in = from.getInputStream();
        for (int size = in.read(buffer); size >= 0 && !forgotten.contains(from); size = in.read(buffer)) {
            to.getOutputStream().write(buffer, 0, size);
        }
    }

    int port() {
        return listener.getLocalPort();
    }

    /** The connections that are open now go silent. New ones work. */
    void forget() {
        forgotten.addAll(sockets);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }
}
