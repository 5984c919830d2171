package org.omnibat.device.gpio;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.PullResistance;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.omnibat.config.Settings;
import org.omnibat.device.service.State;

/**
 * The button, the trigger line, the LED and the amplifier's enable pin. Inputs are sampled, because the edge listeners
 * of Pi4J 2 race with their own start and may never fire.
 */
final class Panel {
    private final List<LongConsumer> jobs = new ArrayList<>();
    private volatile State state = State.STARTING;

    Panel(Header header, Settings.Gpio pins, Runnable ping, Runnable calibrate) {
        if (pins.buttonPin() != null) {
            DigitalInput line = header.input("button", pins.buttonPin(), PullResistance.PULL_UP);
            Debouncer contact = new Debouncer(pins.debounceMillis(), line.isLow());
            Button button = new Button(contact, Math.round(1000 * pins.longPressSeconds()), ping, calibrate);
            jobs.add(millis -> button.sample(line.isLow(), millis));
        }
        if (pins.triggerPin() != null) {
            DigitalInput line = header.input("trigger", pins.triggerPin(), PullResistance.PULL_DOWN);
            Debouncer contact = new Debouncer(pins.debounceMillis(), line.isHigh());
            jobs.add(millis -> {
                if (contact.sample(line.isHigh(), millis) == Debouncer.Edge.CLOSED) {
                    ping.run();
                }
            });
        }
        if (pins.ledPin() != null) {
            drive(header.output("led", pins.ledPin()), millis -> Light.of(state).isLitAt(millis));
        }
        if (pins.amplifierPin() != null) {
            // Left on between pings, since an amplifier pops when it starts.
            drive(header.output("amplifier", pins.amplifierPin()), millis -> state != State.PAUSED);
        }
    }

    void show(State now) {
        state = now;
    }

    /** Reads the inputs and sets the outputs, at this time on a monotonic clock. */
    void update(long millis) {
        jobs.forEach(job -> job.accept(millis));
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
