package org.omnibat.device.pipeline;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Range;
import org.omnibat.slam.Warning;

/** What mapping and locating share: from recordings to pings, with a note of the latest echoes and of the device's flaws. */
final class Ear {
    private final EchoFinder finder;
    private final List<Warning> knownWarnings;
    private final FlawLog flaws = new FlawLog();
    private final Echogram echogram = new Echogram();

    /** @throws IllegalArgumentException when the probe is of no use */
    Ear(PipelineSetup setup) {
        finder = new EchoFinder(setup.probe(), setup.echoOptions());
        knownWarnings = setup.warnings();
    }

    PingEchoes listen(Sound recording) {
        return finder.listen(recording);
    }

    /** The echogram gets a ping last, so whoever reads it there finds it in the map too. */
    void pass(String id, PingEchoes heard, @Nullable Pose odometry, Consumer<Ping> taker) {
        // A calibrated offset can put the very nearest echo at no distance at all.
        List<Range> ranges = heard.echoes().stream()
                .filter(echo -> echo.range() > 0)
                .map(echo -> new Range(echo.range(), echo.sigma(), echo.strength(), echo.salience()))
                .toList();
        flaws.add(id, heard);
        taker.accept(new Ping(id, ranges, odometry, heard.problem()));
        echogram.add(id, heard);
    }

    Echogram echogram() {
        return echogram;
    }

    /** What is wrong with the input. */
    List<Warning> warnings() {
        return Stream.concat(knownWarnings.stream(), flaws.warnings().stream()).toList();
    }
}
