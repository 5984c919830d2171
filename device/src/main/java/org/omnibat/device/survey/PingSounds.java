package org.omnibat.device.survey;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.wav.SoundFile;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sound;

/** Reads the sound of pings in their order. A long recording stays open from one of its pings to the next. */
public final class PingSounds implements AutoCloseable {
    private @Nullable Path openPath;
    private @Nullable SoundFile open;

    /** Gives a ping's sound to {@code listener}, or to {@code otherwise} the reason why there is none. */
    public <T> T hear(RecordedPing ping, Function<Sound, T> listener, Function<String, T> otherwise) {
        Sound sound;
        try {
            sound = read(ping);
        } catch (InputException unreadable) {
            close();
            Throwable cause = Objects.requireNonNullElse(unreadable.getCause(), unreadable);
            return otherwise.apply(String.valueOf(cause.getMessage()));
        }
        return listener.apply(sound);
    }

    private Sound read(RecordedPing ping) {
        RecordedPing.Span span = ping.span();
        if (span == null) {
            return Wav.read(ping.file());
        }
        if (open == null || !ping.file().equals(openPath)) {
            close();
            open = SoundFile.open(ping.file());
            openPath = ping.file();
        }
        return open.stretch(span.from(), span.to());
    }

    @Override
    public void close() {
        if (open != null) {
            open.close();
            open = null;
        }
    }
}
