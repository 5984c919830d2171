package org.omnibat.device.listen;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.audio.SoundCard;
import org.omnibat.device.audio.VirtualRoom;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.survey.Survey;
import org.omnibat.dsp.PingEchoes;

class ListeningThroughAlsaTest {
    /** A busy machine makes the sound server lose samples, which spoils a ping. Not every such ping is rejected. */
    private static final int TRIES = 10;

    private final List<PingEchoes> live = new ArrayList<>();

    @Test
    @Timeout(120)
    void theNearestSurfaceFallsOnTheWayToAWallAndTheSavedPingsReplayAlike(@TempDir Path folder) throws Exception {
        Path saved = folder.resolve("walk");
        try (VirtualRoom room = VirtualRoom.start(folder, 200);
                SoundCard card = SoundCard.open("default", "default", VirtualRoom.RATE)) {
            Keeper keeper = new Keeper(saved);
            Listening listening = Listening.start(card, SurveySettings.DEFAULTS, warning -> {});
            keeper.begin(listening.probe(), SurveySettings.DEFAULTS);
            for (double metres : new double[] {1.3, 0.9, 0.5}) {
                room.moveTo(metres, 1.7);
                assertEquals(metres, nearest(listening, keeper), 0.005);
            }
        }

        Survey survey = Survey.open(saved, Assertions::fail);
        List<PingEchoes> replayed = new ArrayList<>();
        survey.replayInto(new Pipeline(survey.setup()), replayed::add);
        assertEquals(
                live.stream().map(PingEchoes::echoes).toList(),
                replayed.stream().map(PingEchoes::echoes).toList());
    }

    /** The first distance that two pings in a row agree on, as a person would read it. */
    private double nearest(Listening listening, Keeper keeper) throws Exception {
        double before = Double.NaN;
        for (int tries = 0; tries < TRIES; tries++) {
            Listening.Heard heard = listening.next();
            keeper.keep(heard);
            live.add(heard.echoes());
            double metres =
                    Surfaces.nearest(heard.echoes()).stream().findFirst().orElse(Double.NaN);
            if (Math.abs(metres - before) < 0.005) {
                return metres;
            }
            before = metres;
        }
        return Assertions.fail(live::toString);
    }
}
