package org.omnibat.device.gpio;

import static com.pi4j.io.gpio.digital.DigitalState.HIGH;
import static com.pi4j.io.gpio.digital.DigitalState.LOW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.pi4j.boardinfo.datareader.BoardCodeReader;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProviderImpl;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProviderImpl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.config.Settings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.audio.Await;
import org.omnibat.device.service.State;

class GpioTest {
    private static final int BUTTON = 17;
    private static final int TRIGGER = 23;
    private static final int LED = 27;
    private static final int AMPLIFIER = 22;
    private static final int TAKEN = 4;
    private static final Settings.Gpio ALL_PINS =
            pins("button_pin = 17\ntrigger_pin = 23\nled_pin = 27\namplifier_pin = 22");

    private final Map<Integer, MockDigitalInput> inputs = new HashMap<>();
    private final Map<Integer, DigitalOutput> outputs = new ConcurrentHashMap<>();
    private final List<String> asked = new ArrayList<>();
    private Panel panel;
    private long millis;
    private State shown = State.STARTING;
    private volatile boolean otherDriverHasItsPin = true;
    private volatile boolean linesWereFreed;

    @Test
    void aBouncingPressPingsOnceOnRelease() {
        openPanel();
        bounceTo(BUTTON, LOW, 300);
        assertEquals(List.of(), asked);
        bounceTo(BUTTON, HIGH, 3000);
        assertEquals(List.of("ping"), asked);
    }

    @Test
    void aLongPressCalibratesWhileHeldAndDoesNotPing() {
        openPanel();
        bounceTo(BUTTON, LOW, 1900);
        assertEquals(List.of(), asked);
        hold(BUTTON, LOW, 5000);
        assertEquals(List.of("calibrate"), asked);
        bounceTo(BUTTON, HIGH, 100);
        assertEquals(List.of("calibrate"), asked);
    }

    @Test
    void theTriggerLinePingsOnEachRisingEdgeButNotOnASpike() {
        openPanel();
        hold(TRIGGER, HIGH, 10);
        hold(TRIGGER, LOW, 100);
        assertEquals(List.of(), asked);
        bounceTo(TRIGGER, HIGH, 5000);
        bounceTo(TRIGGER, LOW, 50);
        hold(TRIGGER, HIGH, 24);
        assertEquals(List.of("ping", "ping"), asked);
    }

    @Test
    void theLedAndTheAmplifierFollowTheState() {
        openPanel();
        assertEquals(0, ledChangesInTwoSeconds(State.READY));
        assertTrue(outputs.get(LED).isHigh());
        assertEquals(20, ledChangesInTwoSeconds(State.FAULT), 1);
        assertTrue(outputs.get(AMPLIFIER).isHigh());
        assertEquals(4, ledChangesInTwoSeconds(State.PAUSED), 1);
        assertTrue(outputs.get(AMPLIFIER).isLow());
    }

    @Test
    void openPinsAreSampledAndAreLeftLow() throws InterruptedException {
        CountDownLatch pinged = new CountDownLatch(1);
        try (Gpio gpio = new Gpio(ALL_PINS, this::mockHeader, pinged::countDown, () -> {})) {
            gpio.stateChanged(State.READY, null);
            assertTrue(outputs.get(AMPLIFIER).isHigh());
            inputs.get(TRIGGER).mockState(HIGH);
            assertTrue(pinged.await(30, TimeUnit.SECONDS));
        }
        assertTrue(outputs.get(AMPLIFIER).isLow());
        assertTrue(outputs.get(LED).isLow());
    }

    @Test
    void aTakenPinIsAProblemUntilItIsFreeAndNoLineIsGivenBackMeanwhile() throws InterruptedException {
        Settings.Gpio pins = pins("button_pin = 17\nled_pin = " + TAKEN + "\namplifier_pin = 22");
        try (Gpio gpio = new Gpio(pins, this::mockHeader, () -> {}, () -> {})) {
            assertTrue(gpio.problem().startsWith("GPIO 4 (gpio.led_pin) is taken"), gpio.problem());
            assertTrue(outputs.get(AMPLIFIER).isHigh());
            otherDriverHasItsPin = false;
            Await.until("the pin is claimed", () -> gpio.problem() == null);
            assertTrue(outputs.containsKey(TAKEN));
        }
        assertFalse(linesWereFreed, "Pi4J's thread for the button may still poll its line");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Compute Module 5 Lite Rev 1.0", "Compute Module 5 Rev 1.0", "Compute Module 4S Rev 1.0"})
    void pi4jAcceptsABoardThatItsListLacks(String model, @TempDir Path folder) throws IOException {
        assumeFalse(BoardInfoHelper.runningOnRaspberryPi(), "this is a Pi");
        Path file = Files.writeString(folder.resolve("model"), "Raspberry Pi " + model + "\0");
        try {
            BoardCodeReader.setModelFilePath(file.toString());
            BoardInfoHelper.reinitialize();
            assertFalse(BoardInfoHelper.runningOnRaspberryPi(), "Pi4J now knows this board by itself");
            Board.introduceToPi4j(file);
            assertTrue(BoardInfoHelper.runningOnRaspberryPi());
        } finally {
            BoardCodeReader.setModelFilePath(Board.MODEL_FILE.toString());
            BoardInfoHelper.reinitialize();
        }
    }

    @Test
    void aProviderThatFailsToStartIsAnError() {
        DigitalInputProvider forbidden = new MockDigitalInputProviderImpl() {
            @Override
            public DigitalInputProvider initialize(Context context) {
                throw new IllegalStateException("Couldn't identify gpiochip!");
            }
        };

        DeviceException e =
                assertThrows(DeviceException.class, () -> new Header(forbidden, new MockDigitalOutputProviderImpl()));

        assertTrue(e.getMessage().contains("group"), e.getMessage());
    }

    @Test
    void offAPiPinsAreAnErrorEvenWithMocksAtHandAndNoPinsAreFine() {
        assumeFalse(BoardInfoHelper.runningOnRaspberryPi(), "this is a Pi");

        DeviceException e = assertThrows(DeviceException.class, () -> Gpio.open(ALL_PINS, () -> {}, () -> {}));

        assertTrue(e.getMessage().contains("not a Raspberry Pi"), e.getMessage());
        assertFalse(e.getMessage().contains("\n"));
        Gpio.open(pins(""), () -> {}, () -> {}).close();
    }

    private static Settings.Gpio pins(String toml) {
        return Settings.parse("[gpio]\n" + toml, "test").gpio();
    }

    /** Pi4J's mock providers, with pull resistors that work and one pin that another driver has. */
    private Header mockHeader() {
        return new Header(
                new MockDigitalInputProviderImpl() {
                    @Override
                    public DigitalInput create(DigitalInputConfig config) {
                        MockDigitalInput line = (MockDigitalInput) super.create(config);
                        inputs.put(
                                config.address(), line.mockState(config.pull() == PullResistance.PULL_UP ? HIGH : LOW));
                        return line;
                    }

                    @Override
                    public DigitalInputProvider shutdown(Context context) {
                        linesWereFreed = true;
                        return super.shutdown(context);
                    }
                },
                new MockDigitalOutputProviderImpl() {
                    @Override
                    public DigitalOutput create(DigitalOutputConfig config) {
                        if (config.address() == TAKEN && otherDriverHasItsPin) {
                            throw new IllegalStateException("Device or resource busy");
                        }
                        outputs.put(config.address(), super.create(config));
                        return outputs.get(config.address());
                    }
                });
    }

    private void openPanel() {
        panel = new Panel(mockHeader(), ALL_PINS, () -> shown, () -> asked.add("ping"), () -> asked.add("calibrate"));
        assertEquals(Optional.empty(), panel.claim());
    }

    private void bounceTo(int pin, DigitalState state, int thenHoldMillis) {
        for (int bounce = 0; bounce < 3; bounce++) {
            hold(pin, state, 4);
            hold(pin, DigitalState.getInverseState(state), 2);
        }
        hold(pin, state, thenHoldMillis);
    }

    private void hold(int pin, DigitalState state, int forMillis) {
        inputs.get(pin).mockState(state);
        for (long end = millis + forMillis; millis < end; millis += 2) {
            panel.update(millis);
        }
    }

    private int ledChangesInTwoSeconds(State state) {
        shown = state;
        panel.update(millis);
        int changes = 0;
        for (int step = 0; step < 200; step++) {
            DigitalState before = outputs.get(LED).state();
            hold(BUTTON, HIGH, 10);
            changes += outputs.get(LED).state() == before ? 0 : 1;
        }
        return changes;
    }
}
