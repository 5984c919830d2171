package org.omnibat.device.systemd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.service.State;

class SystemdListenerTest {
    /** Stands in for systemd: prints each datagram until the service says that it stops. */
    private static final String MANAGER = """
            import socket, sys
            manager = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
            manager.bind(sys.argv[1])
            manager.settimeout(60)
            print('listening', flush=True)
            message = b''
            while message != b'STOPPING=1':
                message = manager.recv(4096)
                sys.stdout.buffer.write(message + b'\\n')
            """;

    /** A service's life, in a process of its own because libsystemd reads the real environment. */
    static final class Service {
        private Service() {}

        public static void main(String[] arguments) {
            try (SystemdListener listener = SystemdListener.fromEnvironment()) {
                listener.stateChanged(State.STARTING, null);
                listener.alive();
                listener.stateChanged(State.FAULT, "no card \"Café\"\nMAINPID=1");
                listener.alive();
                listener.stateChanged(State.READY, null);
            }
        }
    }

    @Test
    @Timeout(90)
    void messagesReachTheSocketThroughLibSystemd(@TempDir Path folder) throws Exception {
        String socket = folder.resolve("notify").toString();
        Process manager = new ProcessBuilder("python3", "-c", MANAGER, socket).start();
        try (BufferedReader heard = manager.inputReader(UTF_8)) {
            assertEquals("listening", heard.readLine());
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            ProcessBuilder service =
                    new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Service.class.getName());
            service.environment().putAll(Map.of("NOTIFY_SOCKET", socket, "LC_ALL", "C"));

            assertEquals(0, service.start().waitFor());
            assertEquals(
                    List.of(
                            "STATUS=starting",
                            "EXTEND_TIMEOUT_USEC=60000000",
                            "STATUS=fault: no card \"Café\" MAINPID=1",
                            "READY=1",
                            "WATCHDOG=1",
                            "STATUS=ready",
                            "STOPPING=1"),
                    heard.lines().toList());
        } finally {
            manager.destroy();
        }
    }
}
