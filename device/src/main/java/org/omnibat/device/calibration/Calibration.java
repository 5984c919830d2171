package org.omnibat.device.calibration;

import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;

/**
 * What is known about one speaker and microphone.
 *
 * @param channel where the microphone was, from 0; only reported, since some cards swap channels between runs
 * @param level the sweep's peak amplitude, from 0 to 1, that stays below clipping and distortion
 * @param jitterSeconds standard deviation of the latency
 * @param clockRatio the capture side's real rate over its stated rate, by the playback side's clock
 * @param noiseDecibels root-mean-square noise in the sweep's band, relative to full scale
 * @param expectedRangeMetres how far away a hard wall stands clear of that noise
 * @param response the impulse response of the device alone
 * @param ranging what a wall at a known distance showed, if one was measured
 */
public record Calibration(
        int channel,
        double level,
        double lowHertz,
        double highHertz,
        double latencySeconds,
        double jitterSeconds,
        double clockRatio,
        double noiseDecibels,
        double expectedRangeMetres,
        Sound response,
        @Nullable Ranging ranging) {

    /** The options, corrected by what was measured. */
    public EchoOptions applyTo(EchoOptions options) {
        EchoOptions corrected = options.withClockRatio(clockRatio).withDeviceResponse(response);
        return ranging == null ? corrected : ranging.applyTo(corrected);
    }

    /** The part of a sweep that lies in the usable band; all of it, if it was moved out of that band since. */
    public Sweep narrow(Sweep sweep) {
        double start = Math.max(lowHertz, Math.min(highHertz, sweep.startHertz()));
        double end = Math.max(lowHertz, Math.min(highHertz, sweep.endHertz()));
        return start == end ? sweep : new Sweep(sweep.shape(), start, end, sweep.seconds());
    }

    Calibration withRanging(@Nullable Ranging measured) {
        return new Calibration(
                channel,
                level,
                lowHertz,
                highHertz,
                latencySeconds,
                jitterSeconds,
                clockRatio,
                noiseDecibels,
                expectedRangeMetres,
                response,
                measured);
    }
}
