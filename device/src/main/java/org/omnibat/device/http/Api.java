package org.omnibat.device.http;

import static org.omnibat.device.http.Route.Kind.DOWNLOAD;
import static org.omnibat.device.http.Route.Kind.LARGE;
import static org.omnibat.device.http.Route.Kind.PUBLIC;
import static org.omnibat.device.http.Route.Kind.SMALL;
import static org.omnibat.device.http.Route.Kind.STREAM;
import static org.omnibat.device.http.Route.Kind.WHOLE_MAP;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.omnibat.config.Settings;
import org.omnibat.device.Futures;
import org.omnibat.device.calibration.Calibrator;
import org.omnibat.device.export.MapFiles;
import org.omnibat.device.service.MapView;
import org.omnibat.device.service.Mode;
import org.omnibat.device.service.Service;
import org.omnibat.device.store.SurveyZip;
import org.omnibat.slam.RoomMap;

/** The service's routes. openapi.json describes them. */
public final class Api {
    private static final String DRAWING = "map.svg";
    private static final String TRAJECTORY = "trajectory.tum";

    private static final List<Route> ROUTES = List.of(
            new Route("GET", "/api/status", SMALL, (api, request) -> api.status()),
            new Route("POST", "/api/ping", SMALL, Api::ping),
            new Route("POST", "/api/odometry", SMALL, Api::odometry),
            new Route("GET", "/api/map", WHOLE_MAP, (api, request) -> Reply.json(api.views.map())),
            new Route("POST", "/api/pause", SMALL, (api, request) -> api.setPaused(true)),
            new Route("POST", "/api/resume", SMALL, (api, request) -> api.setPaused(false)),
            new Route("POST", "/api/survey", SMALL, (api, request) -> api.beginSurvey()),
            new Route("POST", "/api/extend", SMALL, Api::extend),
            new Route("POST", "/api/locate", SMALL, Api::locate),
            new Route("POST", "/api/hint", SMALL, Api::hint),
            new Route("GET", "/api/calibration", SMALL, (api, request) -> Reply.json(api.views.calibration())),
            new Route("POST", "/api/calibration", SMALL, Api::calibrate),
            new Route("POST", "/api/test", SMALL, (api, request) -> api.testPing()),
            new Route("GET", "/api/profile", SMALL, (api, request) -> Reply.json(api.views.profile())),
            new Route("GET", "/api/echogram", LARGE, Api::echogram),
            new Route("GET", "/api/events", STREAM, (api, request) -> Reply.events(api.events::streamTo)),
            mapFile("map.json"),
            mapFile(DRAWING),
            mapFile(TRAJECTORY),
            mapFile("map.yaml"),
            mapFile("map.pgm"),
            mapFile("map.obj"),
            new Route("GET", "/api/files/survey.zip", DOWNLOAD, (api, request) -> api.surveyZip()),
            new Route("GET", "/api/surveys", LARGE, (api, request) -> api.surveys.list()),
            new Route("DELETE", "/api/surveys/{survey}", SMALL, (api, request) -> api.surveys.delete(request)),
            new Route("GET", "/api/surveys/{survey}/map", WHOLE_MAP, (api, request) -> api.surveys.map(request)),
            new Route("GET", "/api/surveys/{survey}/survey.zip", DOWNLOAD, (api, request) -> api.surveys.zip(request)),
            new Route(
                    "PUT",
                    "/api/surveys/{survey}/rooms/{room}",
                    SMALL,
                    (api, request) -> api.surveys.nameRoom(request)),
            new Route("GET", "/api/openapi.json", PUBLIC, (api, request) -> Router.pageFile("openapi.json")));

    private final Service service;
    private final int dimension;
    private final Views views;
    private final Events events;
    private final SurveyRoutes surveys;

    /** @param simulated whether the service hears a simulator, which the status then says */
    public Api(Service service, Settings settings, boolean simulated) {
        this.service = service;
        this.dimension = settings.survey().dimension();
        this.views = new Views(service, settings, simulated);
        this.events = new Events(views);
        this.surveys = new SurveyRoutes(service, views);
        service.addListener(events);
    }

    /** Every route, in the form "GET /api/status". */
    public static List<String> routes() {
        return ROUTES.stream().map(route -> route.method() + " " + route.path()).toList();
    }

    static List<Route> routesTo(String path) {
        return ROUTES.stream().filter(route -> route.match(path).isPresent()).toList();
    }

    /** How many pings the live map has. Locating adds none to it. */
    int pings() {
        return service.status().mode() == Mode.LOCATING ? 0 : service.status().pings();
    }

    private static Route mapFile(String name) {
        return new Route("GET", "/api/files/" + name, WHOLE_MAP, (api, request) -> api.download(name));
    }

    private Reply status() {
        return Reply.json(views.status());
    }

    private Reply ping(Route.Request request) {
        Body body = new Body(request.body());
        return Reply.json(views.ping(service.ping(body.isEmpty() ? null : body.pose(dimension))));
    }

    private Reply odometry(Route.Request request) {
        long arrived = System.nanoTime();
        service.odometry(new Body(request.body()).pose(dimension), arrived);
        return Reply.json("{}");
    }

    private Reply setPaused(boolean paused) {
        service.setPaused(paused);
        return status();
    }

    private Reply beginSurvey() {
        service.modes().beginSurvey();
        return status();
    }

    private Reply extend(Route.Request request) {
        service.modes().extend(new Body(request.body()).map());
        return status();
    }

    private Reply locate(Route.Request request) {
        service.modes().locateIn(new Body(request.body()).map());
        return status();
    }

    private Reply hint(Route.Request request) {
        Futures.await(service.modes().hint(new Body(request.body()).hint()));
        return status();
    }

    private Reply calibrate(Route.Request request) {
        Optional<Double> wallMetres = new Body(request.body()).wallMetres();
        wallMetres.ifPresent(Calibrator::requireUsableWall);
        service.calibrate(wallMetres.orElse(null));
        return Reply.json(views.calibration());
    }

    private Reply testPing() {
        return Reply.json(service.testPing().toJson().toString());
    }

    private Reply echogram(Route.Request request) {
        String query = request.query().isEmpty() ? "from=0" : request.query();
        if (!query.matches("from=[0-9]{1,9}")) {
            throw new HttpError(HttpError.BAD_REQUEST, "the only parameter is from, a ping's index from 0");
        }
        return Reply.json(views.echogram(Integer.parseInt(query.substring("from=".length()))));
    }

    private Reply download(String name) {
        MapView live = service.map();
        MapView.Snapshot snapshot = live.snapshot();
        // A drawing of every ping of a long survey would be a blot, and too large for a browser.
        RoomMap map = name.equals(DRAWING) ? snapshot.thinned() : snapshot.map();
        if (!MapFiles.names(map).contains(name)) {
            throw new HttpError(HttpError.NOT_FOUND, "only a 3D map has a " + name);
        }
        Map<String, Double> times = name.equals(TRAJECTORY) ? live.timestamps() : Map.of();
        Map<String, String> names = service.roomNames(map);
        return Reply.download(name, out -> MapFiles.write(out, name, map, snapshot.millis(), times, names));
    }

    private Reply surveyZip() {
        Path folder = folder();
        return Reply.download("survey.zip", out -> SurveyZip.write(folder, out));
    }

    private Path folder() {
        Path folder = service.status().survey();
        if (folder == null) {
            throw new HttpError(HttpError.UNAVAILABLE, "no survey is being recorded; /api/status says why");
        }
        return folder;
    }
}
