package org.omnibat.device.wav;

import java.nio.ByteBuffer;

/**
 * Tells at which end 24-bit samples in four bytes are padded. ALSA's S24_LE fills the low three bytes, and Microsoft's
 * rule the high three. Either is found under either kind of header, so the samples decide where they can.
 */
final class Padding {
    private final boolean plainHeader;
    private boolean lowByteUsed;
    private boolean highByteAlwaysZero = true;
    private boolean highByteAlwaysSign = true;

    /** A plain header says 24 bits, as arecord's does; an extensible one says 32, of which 24 are valid. */
    Padding(boolean plainHeader) {
        this.plainHeader = plainHeader;
    }

    void inspect(ByteBuffer samples) {
        while (samples.remaining() >= Integer.BYTES) {
            int sample = samples.getInt();
            lowByteUsed |= (sample & 0xFF) != 0;
            highByteAlwaysZero &= sample >>> 24 == 0;
            highByteAlwaysSign &= sample << 8 >> 8 == sample;
        }
    }

    boolean isSettled() {
        return highByteUsed() || (plainHeader && lowByteUsed);
    }

    /** Where both ends look like padding, the readings differ only in level, and the header's custom holds. */
    boolean fillsLowBytes() {
        return plainHeader ? lowByteUsed || !highByteUsed() : lowByteUsed && !highByteUsed();
    }

    private boolean highByteUsed() {
        return !highByteAlwaysZero && !highByteAlwaysSign;
    }
}
