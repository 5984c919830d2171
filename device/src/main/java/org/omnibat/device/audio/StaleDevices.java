package org.omnibat.device.audio;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a restart would cure a sound device. Java Sound asks a device for its formats once. If it was busy or
 * forbidden then, it offers no line for as long as the process runs, just as if it had no such side. ALSA knows better.
 */
final class StaleDevices {
    /** SND_PCM_NONBLOCK, without which opening a busy device waits for it. */
    private static final int WITHOUT_WAITING = 1;

    private final Side side;
    private final String name;
    private @Nullable Alsa alsa;

    /** Those that ALSA opened from the start. Java Sound has no use for their formats, and a restart would loop. */
    private @Nullable Set<String> hopeless;

    private interface Alsa extends Library {
        int snd_pcm_open(PointerByReference pcm, String name, int stream, int mode);

        int snd_pcm_close(Pointer pcm);
    }

    /** @param name the device as the settings give it */
    StaleDevices(Side side, String name) {
        this.side = side;
        this.name = name;
    }

    /** Called after each failure to open the card, from the first on. */
    boolean wouldRestartHelp() {
        Set<String> stale = AudioDevices.pcmsWithoutLine(side, name).stream()
                .filter(this::opens)
                .collect(Collectors.toCollection(HashSet::new));
        if (hopeless == null) {
            hopeless = stale;
        }
        return !hopeless.containsAll(stale);
    }

    private boolean opens(String pcmName) {
        try {
            alsa = alsa == null ? Native.load("libasound.so.2", Alsa.class) : alsa;
        } catch (LinkageError noAlsaHere) {
            return false;
        }
        PointerByReference pcm = new PointerByReference();
        boolean opened = alsa.snd_pcm_open(pcm, pcmName, side == Side.PLAYBACK ? 0 : 1, WITHOUT_WAITING) == 0;
        if (opened) {
            alsa.snd_pcm_close(pcm.getValue());
        }
        return opened;
    }
}
