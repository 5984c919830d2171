package org.omnibat.device.service;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.store.FinishedMap;
import org.omnibat.device.store.Outline;
import org.omnibat.device.store.RoomNames;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.store.SurveyFacts;
import org.omnibat.slam.RoomMap;

/** The surveys that the service holds, the one being recorded among them: listing, maps, rooms' names and deletion. */
public final class Surveys {
    private static final Logger LOG = Logger.getLogger(Surveys.class.getName());

    /** Stands for the id of whichever survey is being recorded. */
    private static final String CURRENT = "current";

    private final StateFolder state;
    private final Recorder recorder;
    private final Modes modes;
    private final PingDesk pings;
    private final Archive archive;
    private final Runnable renamed;
    private volatile @Nullable String loggedDamage;

    /** A survey in the list. The status is that of its map, or null until the map has been drawn. */
    public record Entry(
            SurveyFacts facts, boolean current, @Nullable String status) {}

    Surveys(StateFolder state, Recorder recorder, Modes modes, PingDesk pings, Archive archive, Runnable renamed) {
        this.state = state;
        this.recorder = recorder;
        this.modes = modes;
        this.pings = pings;
        this.archive = archive;
        this.renamed = renamed;
    }

    /** Newest first. */
    public List<Entry> list() {
        List<Entry> entries = new ArrayList<>();
        for (Path folder : folders()) {
            entryOf(folder).ifPresent(entry -> entries.add(0, entry));
        }
        return entries;
    }

    /** The folder of the survey with this id. The id is only compared, so it cannot lead anywhere else. */
    public Path find(String id) {
        return folders().stream()
                .filter(folder ->
                        id.equals(CURRENT) ? isCurrent(folder) : id.equals(String.valueOf(folder.getFileName())))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Refusal.Reason.NOT_FOUND,
                        "there is no survey " + InputException.quote(id) + "; /api/surveys lists them"));
    }

    public boolean isCurrent(Path folder) {
        return folder.equals(modes.folder());
    }

    /** The map of a survey that is not the current one. It may take a replay, and then a second request. */
    public FinishedMap finishedMap(Path folder) {
        return archive.mapOf(folder);
    }

    /** A survey's map, to locate in or go on with. One that is unfit is an {@link InputException}. */
    ChosenMap choose(String id) {
        ChosenMap located = modes.located();
        if (located != null && (id.equals(CURRENT) || isCurrent(find(id)))) {
            return located;
        }
        Path folder = find(id);
        ChosenMap chosen;
        if (isCurrent(folder)) {
            chosen = ChosenMap.of(folder, recorder.map().settled().thinned(), Map.of());
        } else if (finishedMap(folder).isInMemory()) {
            throw new Refusal(Refusal.Reason.NO_SPACE, "this survey's map cannot be stored; free some space");
        } else {
            chosen = ChosenMap.read(FinishedMap.fileIn(folder), id);
        }
        return chosen.withNames(
                roomNames(folder, Outline.ofRoomsIn(chosen.saved().map())));
    }

    /** The names of the rooms in the map that is in use. */
    Map<String, String> roomNamesIn(RoomMap map) {
        ChosenMap located = modes.located();
        return located == null
                ? roomNames(modes.folder(), Outline.ofRoomsIn(map))
                : located.saved().roomNames();
    }

    /** The names by room id. A file that cannot be read costs the names, not the map. */
    public Map<String, String> roomNames(@Nullable Path folder, List<Outline> rooms) {
        try {
            return folder == null ? Map.of() : RoomNames.read(folder).byRoomId(rooms);
        } catch (InputException damaged) {
            if (!Objects.equals(damaged.getMessage(), loggedDamage)) {
                LOG.warning("rooms are shown without names: " + damaged.getMessage());
            }
            loggedDamage = damaged.getMessage();
            return Map.of();
        }
    }

    public List<Outline> roomsOf(Path folder) {
        try {
            return isCurrent(folder)
                    ? Outline.ofRoomsIn(recorder.map().snapshot().map())
                    : finishedMap(folder).rooms();
        } catch (IOException failure) {
            throw unreadable(folder, failure);
        }
    }

    /** Names a room of a survey's map, or with a blank name takes its name away. Returns all names by room id. */
    public Map<String, String> nameRoom(Path folder, String roomId, String name) {
        List<Outline> rooms = roomsOf(folder);
        Outline room = rooms.stream()
                .filter(candidate -> candidate.id().equals(roomId))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Refusal.Reason.NOT_FOUND,
                        "this survey's map has no room " + InputException.quote(roomId) + "; read the map again"));
        RoomNames names = rename(folder, room, name);
        renamed.run();
        return names.byRoomId(rooms);
    }

    /** Deleting the current survey begins a new one. That is the only way out when it fills the cap by itself. */
    public void delete(Path folder) {
        Path withdrawn = pings.inTurn(() -> recorder.withdraw(folder));
        // Removing hours of recordings takes a memory card many seconds, in which the pings go on.
        StateFolder.purge(withdrawn);
        try {
            pings.inTurn(pings::recheck);
        } catch (Refusal busy) {
            // The survey is gone, so this must not pass for a refusal. The disk is looked at again when that matters.
        }
    }

    private synchronized RoomNames rename(Path folder, Outline room, String name) {
        RoomNames names = storedNames(folder).with(room, name);
        try {
            names.writeTo(folder);
            return names;
        } catch (IOException failure) {
            throw new Refusal(Refusal.Reason.NO_SPACE, "the name cannot be stored: " + InputException.reason(failure));
        }
    }

    private static RoomNames storedNames(Path folder) {
        try {
            return RoomNames.read(folder);
        } catch (InputException damaged) {
            throw new Refusal(Refusal.Reason.CONFLICT, String.valueOf(damaged.getMessage()));
        }
    }

    private Optional<Entry> entryOf(Path folder) {
        try {
            SurveyFacts facts = SurveyFacts.of(folder);
            String status = isCurrent(folder)
                    ? liveStatus()
                    : archive.peek(folder, facts.pings())
                            .map(FinishedMap::status)
                            .orElse(null);
            return Optional.of(new Entry(facts, isCurrent(folder), status));
        } catch (NoSuchFileException deletedMeanwhile) {
            return Optional.empty();
        } catch (IOException failure) {
            throw unreadable(folder, failure);
        }
    }

    /** What is stored while locating is not mapped until it has ended. */
    private @Nullable String liveStatus() {
        return modes.mode() == Mode.LOCATING
                ? null
                : MapJson.word(recorder.map().snapshot().map().status());
    }

    private List<Path> folders() {
        try {
            return state.surveys();
        } catch (IOException failure) {
            throw unreadable(state.root(), failure);
        }
    }

    private static Refusal unreadable(Path folder, IOException failure) {
        return new Refusal(Refusal.Reason.UNAVAILABLE, folder + " cannot be read: " + InputException.reason(failure));
    }
}
