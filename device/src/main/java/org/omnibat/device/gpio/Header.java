package org.omnibat.device.gpio;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.omnibat.device.DeviceException;

/**
 * The board's pins, through Pi4J. The providers are named, because off a Pi its detection falls back to mocks.
 *
 * <p>A claimed line is never given back, and the kernel frees it when the process ends. Pi4J starts a thread for each
 * input, and cannot stop one that has not begun to run, which would then poll freed memory.
 */
final class Header implements AutoCloseable {
    /** Pi4J logs banners, and stack traces for failures that it then throws. Held here, or the level is forgotten. */
    private static final Logger PI4J_LOG = Logger.getLogger("com.pi4j");

    static {
        PI4J_LOG.setLevel(Level.OFF);
    }

    private final Context context;
    private final DigitalInputProvider inputs;
    private final DigitalOutputProvider outputs;
    private final List<DigitalOutput> driven = new ArrayList<>();

    Header(DigitalInputProvider inputs, DigitalOutputProvider outputs) {
        this.context =
                Pi4J.newContextBuilder().noAutoDetect().add(inputs, outputs).build();
        this.inputs = inputs;
        this.outputs = outputs;
        // Pi4J leaves out a provider that failed to start, and goes on.
        if (!context.hasProvider(inputs.id()) || !context.hasProvider(outputs.id())) {
            context.shutdown();
            throw new DeviceException("the GPIO chip cannot be opened; add this user to the group that owns"
                    + " /dev/gpiochip0 (usually gpio), or remove the pins from [gpio] in the settings");
        }
    }

    static Header ofRaspberryPi() {
        Board.introduceToPi4j(Board.MODEL_FILE);
        try {
            return new Header(GpioDDigitalInputProvider.newInstance(), GpioDDigitalOutputProvider.newInstance());
        } catch (LinkageError e) {
            throw new DeviceException(
                    "Pi4J's GPIO library did not load; it needs a /tmp that is writable and not mounted noexec", e);
        }
    }

    DigitalInput input(String job, int pin, PullResistance pull) {
        return claim(
                job,
                pin,
                () -> inputs.create(DigitalInput.newConfigBuilder(context)
                        .id(label(job))
                        .address(pin)
                        .pull(pull)
                        .build()));
    }

    /** An output that starts low and is left low. */
    DigitalOutput output(String job, int pin) {
        DigitalOutput line = claim(
                job,
                pin,
                () -> outputs.create(DigitalOutput.newConfigBuilder(context)
                        .id(label(job))
                        .address(pin)
                        .initial(DigitalState.LOW)
                        .build()));
        driven.add(line);
        return line;
    }

    /** Sets the outputs low. */
    @Override
    public void close() {
        driven.forEach(DigitalOutput::low);
    }

    /** The name under which {@code gpioinfo} lists the line. */
    private static String label(String job) {
        return "omnibat-" + job;
    }

    private static <T> T claim(String job, int pin, Supplier<T> request) {
        try {
            return request.get();
        } catch (RuntimeException e) {
            throw new DeviceException(
                    "GPIO " + pin + " (gpio." + job
                            + "_pin) is taken or does not exist; `gpioinfo` shows the free pins",
                    e);
        }
    }
}
