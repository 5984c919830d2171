package org.omnibat.device.systemd;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.omnibat.device.DeviceException;

/** Tells systemd how the service is doing, by the protocol of sd_notify(3). Safe for any thread. */
final class Notifier {
    private static final Logger LOG = Logger.getLogger(Notifier.class.getName());

    private final Consumer<String> manager;

    /** Java 17 has no Unix datagram sockets, so the messages go through libsystemd. */
    private interface LibSystemd extends Library {
        int sd_notify(int unsetEnvironment, String state);
    }

    Notifier(Consumer<String> manager) {
        this.manager = manager;
    }

    /** The notifier for the systemd that started this process. It does nothing when none is listening. */
    static Notifier fromEnvironment() {
        return new Notifier(System.getenv("NOTIFY_SOCKET") == null ? message -> {} : throughLibSystemd());
    }

    void ready() {
        manager.accept("READY=1");
    }

    /** Sets the line that {@code systemctl status} shows. */
    void status(String text) {
        // A line break would start another assignment.
        manager.accept("STATUS=" + text.replaceAll("\\p{Cntrl}+", " "));
    }

    void stopping() {
        manager.accept("STOPPING=1");
    }

    /** Asks that a start or stop be given at least this much longer, counted from now. */
    void extendTimeout(Duration more) {
        manager.accept("EXTEND_TIMEOUT_USEC=" + TimeUnit.MICROSECONDS.convert(more));
    }

    void feedWatchdog() {
        manager.accept("WATCHDOG=1");
    }

    private static Consumer<String> throughLibSystemd() {
        LibSystemd library = loadLibSystemd();
        AtomicBoolean warned = new AtomicBoolean();
        return message -> {
            int result = library.sd_notify(0, message);
            if (result < 0 && !warned.getAndSet(true)) {
                LOG.warning("systemd cannot be notified (errno " + -result + "); check NOTIFY_SOCKET");
            }
        };
    }

    private static LibSystemd loadLibSystemd() {
        try {
            // A unit's locale may be ASCII, and systemd drops a status that is not UTF-8.
            return Native.load("libsystemd.so.0", LibSystemd.class, Map.of(Library.OPTION_STRING_ENCODING, "UTF-8"));
        } catch (LinkageError e) {
            throw new DeviceException(
                    "systemd expects to be notified, but libsystemd.so.0 did not load; install libsystemd0", e);
        }
    }
}
