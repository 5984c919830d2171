package org.omnibat.device.listen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
    /** A busy machine makes the sound server lose samples, which spoils a ping. */
    private static final int TRIES = 5;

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

    private double nearest(Listening listening, Keeper keeper) throws Exception {
        List<Double> ranges = List.of();
        for (int tries = 0; tries < TRIES && ranges.isEmpty(); tries++) {
            Listening.Heard heard = listening.next();
            keeper.keep(heard);
            live.add(heard.echoes());
            ranges = Surfaces.nearest(heard.echoes());
        }
        assertTrue(!ranges.isEmpty(), live::toString);
        return ranges.get(0);
    }
}
