package org.omnibat.device.audio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.omnibat.device.DeviceException;

/** Finds sound devices by name. Card numbers change at boot, so no name holds one. */
public final class AudioDevices {
    static final String DEFAULT = "default";

    /** Java Sound calls a device "ID [plughw:CARD,DEVICE]" or "ID [default]", where ID is the card's ALSA id. */
    private static final Pattern MIXER = Pattern.compile("(.*) \\[(?:default|plughw:\\d+,(\\d+)(?:,\\d+)?)]");

    /** How {@code aplay -L} writes a name. */
    private static final Pattern ALSA_NAME = Pattern.compile("\\w+:(?:CARD=)?([^,]+)(?:,(?:DEV=)?(\\d+))?");

    /**
     * A device that ALSA knows.
     *
     * @param name what the settings call it: "default", the card's id, or "ID,N" for the card's further devices
     * @param plays false also when another program holds it, or permission is lacking; likewise {@code records}
     */
    public record Device(String name, String description, boolean plays, boolean records) {}

    record Entry(Device device, Mixer mixer) {}

    private AudioDevices() {}

    public static List<Device> list() {
        return entries().stream().map(Entry::device).toList();
    }

    /**
     * The device that the settings name for one side.
     *
     * @throws DeviceException when there is none that offers that side
     */
    static Entry find(Side side, String name) {
        return find(side, name, entries());
    }

    static Entry find(Side side, String name, List<Entry> entries) {
        List<Device> devices = entries.stream().map(Entry::device).toList();
        Device chosen = choose(side, name, devices).orElseThrow(() -> missing(side, name, devices));
        return entries.get(devices.indexOf(chosen));
    }

    /** ALSA's names for the devices that could serve, if only Java Sound offered this side of them. */
    static List<String> pcmsWithoutLine(Side side, String name) {
        List<Entry> entries = entries();
        List<Device> devices = entries.stream().map(Entry::device).toList();
        Optional<Device> named = choose(name, devices);
        boolean served = choose(side, name, devices).isPresent();
        return entries.stream()
                .filter(entry -> !served && !side.isOfferedBy(entry.device()))
                .filter(entry -> name.equalsIgnoreCase(DEFAULT) || named.equals(Optional.of(entry.device())))
                .map(entry -> entry.mixer().getMixerInfo().getName().replaceFirst(".*\\[(.*)]", "$1"))
                .toList();
    }

    /** On a stock Raspberry Pi "default" only plays. Where it lacks a side, the only device that has it stands in. */
    static Optional<Device> choose(Side side, String wanted, List<Device> devices) {
        List<Device> able = devices.stream().filter(side::isOfferedBy).toList();
        Optional<Device> named = choose(wanted, devices)
                .flatMap(some ->
                        choose(some.name(), able).filter(device -> device.name().equals(some.name())));
        return named.isEmpty() && wanted.equalsIgnoreCase(DEFAULT) && able.size() == 1
                ? Optional.of(able.get(0))
                : named;
    }

    /** The device of that name, or else the only one whose description holds it. */
    static Optional<Device> choose(String wanted, List<Device> devices) {
        Matcher alsa = ALSA_NAME.matcher(wanted);
        String name = alsa.matches() ? name(alsa.group(1), Optional.ofNullable(alsa.group(2))) : wanted;
        Optional<Device> named = devices.stream()
                .filter(device -> device.name().equalsIgnoreCase(name))
                .findFirst();
        if (named.isPresent() || name.equalsIgnoreCase(DEFAULT) || name.matches("[\\d,]*")) {
            return named;
        }
        List<Device> described = devices.stream()
                .filter(device -> !device.name().equals(DEFAULT))
                .filter(device -> device.description().toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT)))
                .toList();
        return described.size() == 1 ? Optional.of(described.get(0)) : Optional.empty();
    }

    /** The settings' name for one of Java Sound's mixers; empty for those that carry no sound. */
    static Optional<String> nameOfMixer(String mixerName) {
        Matcher parts = MIXER.matcher(mixerName);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(parts.group(2) == null ? DEFAULT : name(parts.group(1), Optional.of(parts.group(2))));
    }

    private static String name(String card, Optional<String> device) {
        return card
                + device.filter(number -> !number.equals("0"))
                        .map(number -> "," + number)
                        .orElse("");
    }

    private static List<Entry> entries() {
        try {
            return entriesOf(Arrays.stream(AudioSystem.getMixerInfo())
                    .map(AudioSystem::getMixer)
                    .toList());
        } catch (IllegalArgumentException unpluggedMeanwhile) {
            return entries();
        }
    }

    /** Without ALSA, mixers keep their own names, and "default" is the first that Java Sound lists for each side. */
    static List<Entry> entriesOf(List<Mixer> mixers) {
        List<Entry> entries = new ArrayList<>();
        for (Mixer mixer : mixers) {
            nameOfMixer(mixer.getMixerInfo().getName()).ifPresent(name -> entries.add(entry(name, mixer)));
        }
        if (!entries.isEmpty()) {
            return entries;
        }
        Stream.of(SourceDataLine.class, TargetDataLine.class)
                .flatMap(kind ->
                        mixers.stream().filter(mixer -> offers(mixer, kind)).limit(1))
                .distinct()
                .forEach(mixer -> entries.add(entry(DEFAULT, mixer)));
        mixers.stream()
                .map(mixer -> entry(mixer.getMixerInfo().getName(), mixer))
                .filter(entry -> entry.device().plays() || entry.device().records())
                .forEach(entries::add);
        return entries;
    }

    private static Entry entry(String name, Mixer mixer) {
        String description = mixer.getMixerInfo().getDescription().replaceFirst("^Direct Audio Device: ", "");
        return new Entry(
                new Device(name, description, offers(mixer, SourceDataLine.class), offers(mixer, TargetDataLine.class)),
                mixer);
    }

    private static boolean offers(Mixer mixer, Class<? extends Line> kind) {
        return mixer.isLineSupported(new Line.Info(kind));
    }

    /** Java Sound offers no line where a device has none, and also where it was busy when first seen. */
    static DeviceException missing(Side side, String name, List<Device> devices) {
        String setting = "audio." + side.key();
        String able =
                devices.stream().filter(side::isOfferedBy).map(Device::name).collect(Collectors.joining("; "));
        String cause = choose(name, devices).isPresent()
                ? "the sound device \"" + name + "\" has no " + side.key() + " side, or is busy; "
                : setting + " = \"" + name + "\" names no single sound device; ";
        if (devices.isEmpty()) {
            return new DeviceException(
                    cause + "no sound card is visible: plug one in, and check that this user is in the group audio");
        }
        return new DeviceException(cause
                + (able.isEmpty()
                        ? "no device can " + side.verb() + ": plug one in, or stop the program that holds it"
                        : "plug it in or free it, or set " + setting + " to one of these names: " + able));
    }
}
