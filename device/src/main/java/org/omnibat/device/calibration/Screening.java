package org.omnibat.device.calibration;

import java.util.List;
import org.omnibat.config.Settings;
import org.omnibat.device.pipeline.FlawLog;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.Sound;

/** Plays a few ordinary pings, to see which faults the front end would have to mend. */
final class Screening {
    private final Link link;
    private final Settings settings;

    Screening(Link link, Settings settings) {
        this.link = link;
        this.settings = settings;
    }

    /** A wire's or a second player's copy of the sweep would be measured as the device's own response. */
    void requireOnePathAt(double level) {
        for (Flaw flaw : flawsAt(level)) {
            if (flaw.kind() == Flaw.Kind.CROSSTALK || flaw.kind() == Flaw.Kind.DOUBLED_PLAYBACK) {
                throw new Failure(flaw.describe());
            }
        }
    }

    List<Flaw> flawsAt(double level) {
        double rate = link.sonar().rate();
        Sound probe = Probe.of(settings, null).sweep().render(rate, level);
        EchoOptions options = PipelineSetup.of(probe, settings.survey()).echoOptions();
        EchoFinder finder = new EchoFinder(probe, options.withChannel(null).withClockRatio(link.clockRatio()));
        FlawLog log = new FlawLog();
        // One ping is spare, for a lost buffer.
        for (int ping = 0; ping <= FlawLog.LEAST_PINGS; ping++) {
            log.add("", finder.listen(Sound.mono(link.record(probe), rate)));
        }
        return log.flaws();
    }
}
