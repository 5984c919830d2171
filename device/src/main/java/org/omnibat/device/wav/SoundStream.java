package org.omnibat.device.wav;

import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalLong;

/** The samples of one file, from its start to its end. A message names what is wrong, but not the file. */
interface SoundStream extends Closeable {
    int rate();

    int channels();

    /** Empty where the file does not say, as when a FLAC encoder wrote to a pipe. */
    OptionalLong frames();

    /** Puts the next frames into each channel from {@code offset}, and returns how many: fewer only at the end. */
    int read(float[][] channels, int offset, int count) throws IOException;
}
