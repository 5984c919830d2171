package org.omnibat.device.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.config.Settings;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sweep;
import org.omnibat.slam.Warning;

class WarningsTest {
    private static final PingEchoes SOUND = new PingEchoes(List.of(), EchoProfile.EMPTY, null);
    private static final PingEchoes WHINING = SOUND.withFlaws(List.of(new Flaw(Flaw.Kind.NOISE, "a motor whines")));

    @ParameterizedTest
    @CsvSource({"23, 23, false", "-5, -5, false", "41, 41, true", "55, 20, true", "68, 20, true", "77, 25, true"})
    void aTemperatureThatNoRoomHasIsMendedAndNotTakenAsMeasured(double stated, double used, boolean doubted) {
        PipelineSetup setup = setup("temperature_c = " + stated);

        assertEquals(EchoOptions.speedOfSoundAt(used), setup.echoOptions().speedOfSound(), 1e-9);
        assertEquals(!doubted, setup.mapperOptions().temperatureMeasured());
        assertEquals(
                doubted ? List.of("temperature") : List.of(),
                kinds(new Pipeline(setup).map().warnings()));
    }

    @Test
    void aSpeedOfSoundFromCalibrationIsAsGoodAsAThermometer() {
        PipelineSetup assumed = setup("");

        assertEquals(List.of(), assumed.warnings());
        assertEquals(false, assumed.calibratedBy(same -> same).mapperOptions().temperatureMeasured());
        assertTrue(assumed.calibratedBy(plain -> plain.withSpeedOfSound(345))
                .mapperOptions()
                .temperatureMeasured());
    }

    @Test
    void aFlawThatComesBackIsNamedFromItsFirstPingAndAStrayOneIsNot() {
        Pipeline pipeline = new Pipeline(setup("").withWarnings(List.of(new Warning("known", "beforehand"))));
        for (int i = 0; i < 30; i++) {
            pipeline.add("ping-" + i, i % 10 == 0 ? WHINING : SOUND, null);
        }
        assertEquals(List.of("known"), kinds(pipeline.map().warnings()));

        for (int i = 30; i < 50; i++) {
            pipeline.add("ping-" + i, i < 36 && i % 2 == 1 ? WHINING : SOUND, null);
        }

        List<Warning> warnings = pipeline.finish().warnings();
        assertEquals(List.of("known", "noise"), kinds(warnings));
        assertTrue(warnings.get(1).text().startsWith("From ping-31, a motor whines."), warnings::toString);
        assertTrue(warnings.get(1).text().contains(Flaw.Kind.NOISE.cure()));
    }

    private static PipelineSetup setup(String toml) {
        return PipelineSetup.of(
                Sweep.DEFAULT.render(48_000, 0.3), Settings.parse(toml, "test").survey());
    }

    private static List<String> kinds(List<Warning> warnings) {
        return warnings.stream().map(Warning::kind).toList();
    }
}
