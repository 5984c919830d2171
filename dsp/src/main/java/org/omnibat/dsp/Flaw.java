package org.omnibat.dsp;

/**
 * A fault of the device that showed in a ping, and was mended as far as it can be. The ping is still used.
 *
 * @param finding what was heard, with its figures
 */
public record Flaw(Kind kind, String finding) {
    /** The faults that are recognised. */
    public enum Kind {
        /** The top of the sweep's band is not recorded. */
        NARROW_BAND(
                "narrow-band",
                "use a microphone that records the whole sweep (headsets, webcams and Bluetooth often sample at 16 kHz),"
                        + " or end the sweep lower with probe.high_hz"),
        /** The bottom of the band, with which a rising sweep starts, is not played. */
        LATE_START(
                "late-start",
                "if the amplifier sleeps between pings, keep it awake or turn off its power saving; if the speaker"
                        + " cannot play so low, start the sweep higher with probe.low_hz"),
        /** The playback reaches the recording by wire, ahead of the direct sound. */
        CROSSTALK(
                "crosstalk",
                "mute any loopback or monitor control in alsamixer, and keep the microphone's wires and ground apart"
                        + " from the speaker's"),
        /** Each sweep is played twice. */
        DOUBLED_PLAYBACK(
                "doubled-playback",
                "play through one output only: look for a second player, a combined output or a loopback in the sound"
                        + " server, and turn off sound effects"),
        /** Steady tones are louder than the room's echoes. */
        NOISE(
                "noise",
                "move the microphone away from motors and fans, mount it on foam, raise the motors' PWM above 20 kHz,"
                        + " or stop for each ping");

        private final String label;
        private final String cure;

        Kind(String label, String cure) {
            this.label = label;
            this.cure = cure;
        }

        /** Its stable name among a map's warnings. */
        public String label() {
            return label;
        }

        /** What to mend on the device. */
        public String cure() {
            return cure;
        }
    }

    /** The finding and the cure, as one clause. */
    public String describe() {
        return finding + "; " + kind.cure();
    }
}
