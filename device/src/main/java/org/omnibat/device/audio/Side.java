package org.omnibat.device.audio;

import java.util.Locale;

/** One direction of a sound device. */
enum Side {
    PLAYBACK("play"),
    CAPTURE("record");

    private final String verb;

    Side(String verb) {
        this.verb = verb;
    }

    /** Its key under [audio] in the settings. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String verb() {
        return verb;
    }

    boolean isOfferedBy(AudioDevices.Device device) {
        return this == PLAYBACK ? device.plays() : device.records();
    }
}
