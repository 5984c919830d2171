package org.omnibat.device.gpio;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.Health;
import org.omnibat.device.Threads;
import org.omnibat.device.service.ServiceListener;
import org.omnibat.device.service.State;

/** The pins that the settings name, tended by a thread of their own. Opening them turns the amplifier on. */
public final class Gpio implements ServiceListener, Health, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Gpio.class.getName());

    /** A tenth of the usual debounce time; a pulse must outlast that time by two of these. */
    private static final long SAMPLE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** How often pins that could not be had are asked for again. */
    private static final long CLAIM_MILLIS = 2000;

    private final Supplier<Panel> newPanel;
    private final Thread sampler = Threads.named("gpio").newThread(this::tend);
    private @Nullable Panel panel;
    private boolean failing;
    private volatile State state = State.STARTING;
    private volatile @Nullable String problem;
    private volatile boolean closed;

    Gpio(Settings.Gpio pins, Supplier<Header> board, Runnable ping, Runnable calibrate) {
        newPanel = () -> new Panel(board.get(), pins, () -> state, ping, calibrate);
        if (!pins.pins().isEmpty()) {
            claim();
            update();
            sampler.start();
        }
    }

    /**
     * Claims the pins. With none set it does nothing, on any machine. Those that cannot be had are a {@link #problem},
     * and are claimed when they can.
     *
     * @param ping run for a press of the button or a rising edge of the trigger line; must return at once
     * @param calibrate run for a long press; must return at once
     */
    public static Gpio keepOpen(Settings.Gpio pins, Runnable ping, Runnable calibrate) {
        return new Gpio(pins, Header::ofRaspberryPi, ping, calibrate);
    }

    /** As {@link #keepOpen}, but pins that cannot be used are a {@link DeviceException}. */
    public static Gpio open(Settings.Gpio pins, Runnable ping, Runnable calibrate) {
        Gpio gpio = keepOpen(pins, ping, calibrate);
        String problem = gpio.problem();
        if (problem != null) {
            gpio.close();
            throw new DeviceException(problem);
        }
        return gpio;
    }

    @Override
    public @Nullable String problem() {
        return problem;
    }

    @Override
    public void stateChanged(State now, @Nullable String cause) {
        state = now;
    }

    /** Turns the LED and the amplifier off. */
    @Override
    public void close() {
        closed = true;
        try {
            sampler.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void tend() {
        long claimedMillis = nowMillis();
        while (!closed) {
            if (problem != null && nowMillis() - claimedMillis >= CLAIM_MILLIS) {
                claim();
                claimedMillis = nowMillis();
            }
            update();
            LockSupport.parkNanos(SAMPLE_NANOS);
        }
        if (panel != null) {
            panel.close();
        }
    }

    private void claim() {
        try {
            if (panel == null) {
                panel = newPanel.get();
            }
            problem = panel.claim().map(DeviceException::getMessage).orElse(null);
        } catch (DeviceException noHeader) {
            problem = noHeader.getMessage();
        } catch (RuntimeException unexpected) {
            problem = "Pi4J failed (" + unexpected + "); remove the pins from [gpio] in the settings";
        }
    }

    private void update() {
        try {
            if (panel != null) {
                panel.update(nowMillis());
            }
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warning("a GPIO pin failed, and is tried again: " + e.getMessage());
            }
            failing = true;
        }
    }

    private static long nowMillis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
