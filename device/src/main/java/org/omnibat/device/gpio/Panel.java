package org.omnibat.device.gpio;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.PullResistance;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.service.State;

/**
 * The button, the trigger line, the LED and the amplifier's enable pin. Inputs are sampled, because the edge listeners
 * of Pi4J 2 race with their own start and may never fire.
 */
final class Panel implements AutoCloseable {
    private final List<LongConsumer> jobs = new ArrayList<>();
    private final List<Runnable> unclaimed = new ArrayList<>();
    private final Header header;
    private final Settings.Gpio pins;

    /** Claims nothing yet. */
    Panel(Header header, Settings.Gpio pins, Supplier<State> state, Runnable ping, Runnable calibrate) {
        this.header = header;
        this.pins = pins;
        want(pins.buttonPin(), pin -> addButton(pin, ping, calibrate));
        want(pins.triggerPin(), pin -> addTrigger(pin, ping));
        want(
                pins.ledPin(),
                pin -> drive(
                        header.output("led", pin),
                        millis -> Light.of(state.get()).isLitAt(millis)));
        // Left on between pings, since an amplifier pops when it starts.
        want(pins.amplifierPin(), pin -> drive(header.output("amplifier", pin), millis -> state.get() != State.PAUSED));
    }

    /** Claims the pins that it lacks, and says why one cannot be had. The others work, so the LED shows the fault. */
    Optional<DeviceException> claim() {
        List<DeviceException> failures = new ArrayList<>();
        for (Iterator<Runnable> claims = unclaimed.iterator(); claims.hasNext(); ) {
            try {
                claims.next().run();
                claims.remove();
            } catch (DeviceException taken) {
                failures.add(taken);
            }
        }
        return failures.stream().findFirst();
    }

    /** Reads the inputs and sets the outputs, at this time on a monotonic clock. */
    void update(long millis) {
        jobs.forEach(job -> job.accept(millis));
    }

    @Override
    public void close() {
        header.close();
    }

    private void want(@Nullable Integer pin, IntConsumer claim) {
        if (pin != null) {
            unclaimed.add(() -> claim.accept(pin));
        }
    }

    private void addButton(int pin, Runnable ping, Runnable calibrate) {
        DigitalInput line = header.input("button", pin, PullResistance.PULL_UP);
        Debouncer contact = new Debouncer(pins.debounceMillis(), line.isLow());
        Button button = new Button(contact, Math.round(1000 * pins.longPressSeconds()), ping, calibrate);
        jobs.add(millis -> button.sample(line.isLow(), millis));
    }

    private void addTrigger(int pin, Runnable ping) {
        DigitalInput line = header.input("trigger", pin, PullResistance.PULL_DOWN);
        Debouncer contact = new Debouncer(pins.debounceMillis(), line.isHigh());
        jobs.add(millis -> {
            if (contact.sample(line.isHigh(), millis) == Debouncer.Edge.CLOSED) {
                ping.run();
            }
        });
    }

    private void drive(DigitalOutput line, LongPredicate isHighAt) {
        jobs.add(millis -> {
            boolean high = isHighAt.test(millis);
            if (high != line.isHigh()) {
                line.setState(high);
            }
        });
    }
}
