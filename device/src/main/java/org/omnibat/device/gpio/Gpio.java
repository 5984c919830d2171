package org.omnibat.device.gpio;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.service.ServiceListener;
import org.omnibat.device.service.State;

/** The pins that the settings name, tended by a thread of their own. Opening them turns the amplifier on. */
public final class Gpio implements ServiceListener, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Gpio.class.getName());

    /** A tenth of the usual debounce time; a pulse must outlast that time by two of these. */
    private static final long SAMPLE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private final @Nullable Panel panel;
    private final @Nullable Thread sampler;
    private volatile boolean closed;

    Gpio(Settings.Gpio pins, Supplier<Header> board, Runnable ping, Runnable calibrate) {
        if (pins.pins().isEmpty()) {
            panel = null;
            sampler = null;
            return;
        }
        Header header = board.get();
        try {
            Panel claimed = new Panel(header, pins, ping, calibrate);
            claimed.update(nowMillis());
            panel = claimed;
            sampler = new Thread(() -> tend(claimed, header), "gpio");
        } catch (RuntimeException e) {
            header.close();
            throw e;
        }
        sampler.setDaemon(true);
        sampler.start();
    }

    /**
     * Claims the pins. With none set it does nothing, on any machine.
     *
     * @param ping run for a press of the button or a rising edge of the trigger line; must return at once
     * @param calibrate run for a long press; must return at once
     * @throws DeviceException when pins are set but cannot be used
     */
    public static Gpio open(Settings.Gpio pins, Runnable ping, Runnable calibrate) {
        return new Gpio(pins, Header::ofRaspberryPi, ping, calibrate);
    }

    @Override
    public void stateChanged(State state, @Nullable String problem) {
        if (panel != null) {
            panel.show(state);
        }
    }

    /** Turns the LED and the amplifier off, and releases the pins. */
    @Override
    public void close() {
        closed = true;
        if (sampler != null) {
            try {
                sampler.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void tend(Panel claimed, Header header) {
        boolean failing = false;
        try (header) {
            while (!closed) {
                try {
                    claimed.update(nowMillis());
                    failing = false;
                } catch (RuntimeException e) {
                    if (!failing) {
                        LOG.warning("a GPIO pin failed, and is tried again: " + e.getMessage());
                    }
                    failing = true;
                }
                LockSupport.parkNanos(SAMPLE_NANOS);
            }
        }
    }

    private static long nowMillis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
