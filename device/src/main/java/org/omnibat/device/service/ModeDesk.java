package org.omnibat.device.service;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.Futures;
import org.omnibat.device.pipeline.Hint;

/** Takes requests to map, to go on with a map or to locate in one. A map is read beside the pings, and swapped in between two. */
public final class ModeDesk {
    /** Stands for the map that {@code locate.map} names. */
    public static final String SETTING = "setting";

    private final Settings settings;
    private final Modes modes;
    private final PingDesk pings;
    private final Surveys surveys;
    private final Runnable changed;

    ModeDesk(Settings settings, Modes modes, PingDesk pings, Surveys surveys, Runnable changed) {
        this.settings = settings;
        this.modes = modes;
        this.pings = pings;
        this.surveys = surveys;
        this.changed = changed;
    }

    public void beginSurvey() {
        Futures.await(change(() -> modes.beginSurvey(null)));
    }

    /** Goes on with a map: a survey's by its id, {@code current} for the one in use, or {@link #SETTING}. */
    public void extend(String map) {
        ChosenMap chosen = choose(map);
        Futures.await(change(() -> modes.beginSurvey(chosen)));
    }

    /** Locates in a map, which is named as for {@link #extend}. */
    public void locateIn(String map) {
        ChosenMap chosen = choose(map);
        Futures.await(change(() -> modes.locateIn(chosen)));
    }

    /** Takes a hint of where the robot is now. */
    public CompletableFuture<Boolean> hint(Hint hint) {
        return change(() -> pings.hint(hint));
    }

    /** Listeners are told before the next ping, so that none takes the old place for the new map's. */
    private CompletableFuture<Boolean> change(Runnable change) {
        return pings.alone(() -> {
            if (!modes.isPrepared()) {
                throw new Refusal(Refusal.Reason.UNAVAILABLE, String.valueOf(modes.problem()));
            }
            change.run();
            changed.run();
            return true;
        });
    }

    private ChosenMap choose(String map) {
        if (settings.survey().dimension() != 2) {
            throw new Refusal(
                    Refusal.Reason.CONFLICT, "only a ground robot can be located, but the settings say dimension = 3");
        }
        try {
            return map.equals(SETTING) ? ChosenMap.read(settingsFile(), null) : surveys.choose(map);
        } catch (InputException unusable) {
            throw new Refusal(Refusal.Reason.CONFLICT, String.valueOf(unusable.getMessage()));
        }
    }

    private Path settingsFile() {
        Path file = settings.locate().map();
        if (file == null) {
            throw new Refusal(
                    Refusal.Reason.NOT_FOUND,
                    "the settings name no map; set locate.map, or give a survey's id as \"map\"");
        }
        return file;
    }
}
