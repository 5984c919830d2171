package org.omnibat.tools.evaluate;

import static org.omnibat.tools.evaluate.Markdown.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.omnibat.device.export.Json;
import org.omnibat.device.export.MapJson;
import org.omnibat.slam.Status;
import org.omnibat.tools.evaluate.Score.WallError;

/** An evaluation's results, as Markdown or as JSON: first the homes, then the sealed rooms. */
public final class Report {
    private static final List<String> ROOM_HEADINGS = List.of(
            "Family",
            "Surveys",
            "Solved",
            "Of those, `unique`",
            "Wrong yet `unique`",
            "Wall error",
            "Path error",
            "Offsets within 2σ",
            "Angles within 2σ");

    private final List<Trial> everything;
    private final List<Trial> homes;

    /** All the sealed rooms. */
    private final Tally all;

    private final boolean everyPing;

    Report(List<Trial> trials, boolean everyPing) {
        this.everyPing = everyPing;
        everything = trials;
        homes = trials.stream().filter(trial -> trial.task().family().isHome()).toList();
        all = new Tally(
                "all",
                trials.stream().filter(trial -> !trial.task().family().isHome()).toList());
    }

    public String markdown() {
        List<HomeTally> homeRows = new ArrayList<>(byTask(homes, HomeTally::new));
        if (homeRows.size() > 1) {
            homeRows.add(new HomeTally("all", homes));
        }
        return Markdown.paragraphs(
                table(HomeTally.ROOM_HEADINGS, homeRows, HomeTally::roomCells),
                table(HomeTally.DETAIL_HEADINGS, homeRows, HomeTally::detailCells),
                roomTable(),
                degenerateTable(),
                all.trials().isEmpty() ? "All figures are simulated." : verdict(),
                everyPing ? everyPingVerdict() : "",
                Markdown.list(
                        "False claims on the way",
                        misled(),
                        trial -> trial.falsePings().size() + " maps, from ping "
                                + trial.falsePings().get(0) + " to " + Collections.max(trial.falsePings())),
                Markdown.list("Failed", everything.stream().filter(Trial::failed), Trial::outcome),
                Markdown.list("Solved, but not called `unique`", where(Trial::doubted).stream(), Trial::outcome));
    }

    public String json() {
        return Json.object(json -> json.putObjects(
                        "homes",
                        byTask(homes, HomeTally::new),
                        (item, tally) -> fields(item, tally.trials(), tally::figures))
                .putObject("all_homes", new HomeTally("all", homes)::figures)
                .putObjects(
                        "tasks",
                        byTask(all.trials(), Tally::new),
                        (item, tally) -> fields(item, tally.trials(), more -> figures(more, tally)))
                .putObject("all", total -> figures(total, all)));
    }

    public boolean anyCrashed() {
        return everything.stream().anyMatch(trial -> trial.crash() != null);
    }

    private String everyPingVerdict() {
        return "Judged after every ping, " + misled().count() + " of " + everything.size()
                + " surveys made a false claim.";
    }

    private Stream<Trial> misled() {
        return everything.stream().filter(trial -> !trial.falsePings().isEmpty());
    }

    private String roomTable() {
        List<Trial> trials = where(trial -> !trial.task().isDegenerate());
        List<Tally> rows = new ArrayList<>(byTask(trials, Tally::new));
        if (rows.size() > 1) {
            rows.add(new Tally("all", trials));
        }
        return table(
                ROOM_HEADINGS,
                rows,
                tally -> List.of(
                        tally.name(),
                        tally.trials().size(),
                        tally.solved(),
                        tally.solvedAndUnique(),
                        tally.wrongYetUnique(),
                        Markdown.millimetres(tally.medianWallErrorMetres()),
                        Markdown.millimetres(tally.medianPathErrorMetres()),
                        Markdown.percent(tally.shareWithinTwoSigmas(WallError::offsetInSigmas)),
                        Markdown.percent(tally.shareWithinTwoSigmas(WallError::angleInSigmas))));
    }

    private String degenerateTable() {
        List<String> headings = new ArrayList<>(List.of("Run that fixes no room", "Surveys"));
        Arrays.stream(Status.values()).forEach(status -> headings.add("`" + MapJson.word(status) + "`"));
        return table(headings, byTask(where(trial -> trial.task().isDegenerate()), Tally::new), tally -> {
            List<Object> cells =
                    new ArrayList<>(List.of(tally.name(), tally.trials().size()));
            Arrays.stream(Status.values()).forEach(status -> cells.add(tally.called(status)));
            return cells;
        });
    }

    private String verdict() {
        String sigmas = String.format(
                Locale.ROOT,
                "\nThe median error of a wall is %.2f times what its sigma predicts in offset, and %.2f times in angle.",
                all.errorOverSigma(WallError::offsetInSigmas),
                all.errorOverSigma(WallError::angleInSigmas));
        return all.wrongYetUnique() + " of " + all.called(Status.UNIQUE) + " maps called `unique` are wrong, and "
                + all.solvedAndUnique() + " of " + all.solved() + " solved ones are called `unique` (simulated)."
                + (all.solved() == 0 ? "" : sigmas);
    }

    private List<Trial> where(Predicate<Trial> test) {
        return all.trials().stream().filter(test).toList();
    }

    private static <T> List<T> byTask(List<Trial> trials, BiFunction<String, List<Trial>, T> tally) {
        return trials.stream()
                .map(Trial::task)
                .distinct()
                .map(task -> tally.apply(
                        task.name(),
                        trials.stream()
                                .filter(trial -> trial.task().equals(task))
                                .toList()))
                .toList();
    }

    private void fields(Json json, List<Trial> trials, Consumer<Json> figures) {
        Task task = trials.get(0).task();
        json.put("family", task.family().toString())
                .put("odometry", task.odometry())
                .put("right_angles", task.rightAngles())
                .put("degenerate", task.isDegenerate());
        figures.accept(json);
        json.putObjects(
                "failures",
                trials.stream().filter(Trial::failed).toList(),
                (failure, trial) -> failure.put("seed", trial.seed()).put("outcome", trial.outcome()));
        if (everyPing) {
            json.putObjects(
                    "false_claims_on_the_way",
                    misled().filter(trial -> trial.task().equals(task)).toList(),
                    (claim, trial) -> claim.put("seed", trial.seed())
                            .put("maps", trial.falsePings().size())
                            .put("first_ping", trial.falsePings().get(0)));
        }
    }

    private static void figures(Json json, Tally tally) {
        json.put("surveys", tally.trials().size())
                .put("solved", tally.solved())
                .put("solved_and_unique", tally.solvedAndUnique())
                .put("wrong_yet_unique", tally.wrongYetUnique())
                .put("median_wall_error", tally.medianWallErrorMetres())
                .put("median_path_error", tally.medianPathErrorMetres())
                .put("offsets_within_two_sigmas", tally.shareWithinTwoSigmas(WallError::offsetInSigmas))
                .put("angles_within_two_sigmas", tally.shareWithinTwoSigmas(WallError::angleInSigmas))
                .put("offset_error_over_sigma", tally.errorOverSigma(WallError::offsetInSigmas))
                .put("angle_error_over_sigma", tally.errorOverSigma(WallError::angleInSigmas))
                .putObject(
                        "statuses",
                        statuses -> Arrays.stream(Status.values())
                                .forEach(status -> statuses.put(MapJson.word(status), tally.called(status))));
    }
}
