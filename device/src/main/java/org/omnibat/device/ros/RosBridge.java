package org.omnibat.device.ros;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.Health;
import org.omnibat.device.export.OccupancyGrid;
import org.omnibat.device.service.HintSink;
import org.omnibat.device.service.Mode;
import org.omnibat.device.service.OdometrySink;
import org.omnibat.device.service.PingResult;
import org.omnibat.device.service.ServiceListener;
import org.omnibat.slam.Location;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Warning;
import org.omnibat.slam.Waypoint;

/** Joins the service to ROS 2 through rosbridge. One thread of its own does all the waiting, and reconnects for ever. */
public final class RosBridge implements ServiceListener, Health, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(RosBridge.class.getName());

    /** How long the bridge may take to accept, read or answer before the connection is made anew. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final Duration RETRY_PERIOD = Duration.ofSeconds(1);

    /** The transform is sent this often while odometry arrives, since tf forgets what is not repeated. */
    private static final Duration PUBLISH_PERIOD = Duration.ofMillis(100);

    /** tf does not extrapolate, so the transform is dated ahead to hold until the next arrives, as AMCL's is. */
    private static final Duration TRANSFORM_LEAD = Duration.ofSeconds(1);

    private final URI url;
    private final Duration patience;
    private final RosMessages messages;
    private final Outbox outbox = new Outbox();
    private final RobotClock clock = new RobotClock();
    private final Troubles troubles = new Troubles();
    private final OdometryFeed odometry;
    private final Thread thread = new Thread(this::keepConnected, "ros");
    private @Nullable GridData sentGrid;
    private @Nullable Boolean sentLost;

    private RosBridge(Settings.Ros settings, OdometrySink sink, HintSink hints, Duration patience) {
        this.url = parseUrl(settings.url());
        this.patience = patience;
        this.messages = new RosMessages(settings);
        this.odometry =
                new OdometryFeed(settings, clock, sink, troubles, new HintFeed(settings, hints, troubles)::accept);
    }

    /** Returns at once, whether or not a bridge is there. */
    public static RosBridge start(Settings.Ros settings, OdometrySink sink, HintSink hints) {
        return start(settings, sink, hints, PATIENCE);
    }

    static RosBridge start(Settings.Ros settings, OdometrySink sink, HintSink hints, Duration patience) {
        RosBridge bridge = new RosBridge(settings, sink, hints, patience);
        bridge.thread.setDaemon(true);
        bridge.thread.start();
        return bridge;
    }

    @Override
    public void modeChanged(Mode mode, boolean lost) {
        outbox.put(mode, lost);
    }

    @Override
    public void pinged(PingResult ping) {
        outbox.put(ping);
    }

    @Override
    public void mapChanged(RoomMap map) {
        outbox.put(map);
    }

    @Override
    public List<Warning> warnings() {
        return troubles.warnings();
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void keepConnected() {
        HttpClient client = HttpClient.newHttpClient();
        try {
            while (true) {
                try (BridgeConnection connection = BridgeConnection.open(client, url, patience, odometry)) {
                    LOG.info("ROS: connected to " + url);
                    troubles.clearAll();
                    converse(connection);
                } catch (IOException | RuntimeException failure) {
                    troubles.clear(Troubles.Kind.NO_ODOMETRY);
                    troubles.raise(
                            Troubles.Kind.CONNECTION,
                            "cannot use " + url + " (" + failure.getMessage() + "); start rosbridge, or mend ros.url");
                }
                Thread.sleep(RETRY_PERIOD.toMillis());
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void converse(BridgeConnection connection) throws IOException, InterruptedException {
        for (String message : messages.greeting()) {
            connection.send(message);
        }
        // A stamp from before the outage may be of a clock that has been set back since.
        clock.takeStamp();
        subscribe(connection);
        outbox.repeatMap();
        sentGrid = null;
        sentLost = null;
        while (true) {
            connection.checkAlive();
            if (odometry.checkSilence()) {
                // An older bridge fixes a subscription's quality of service by the publishers that it sees at that
                // moment.
                connection.send(messages.unsubscription());
                subscribe(connection);
            }
            publishLost(connection);
            publishTransform(connection);
            publishPose(connection);
            publishGrid(connection);
            Thread.sleep(PUBLISH_PERIOD.toMillis());
        }
    }

    private void subscribe(BridgeConnection connection) throws IOException, InterruptedException {
        if (odometry.isWanted()) {
            odometry.noteSubscribed();
            connection.send(messages.subscription());
        }
    }

    /**
     * Only a fresh stamp of the odometry may date it. tf2 drops whatever is 10 s older than the newest that it has, so
     * one transform on a clock that runs ahead, such as the bridge's beside a simulator, would shut out all right ones.
     */
    private void publishTransform(BridgeConnection connection) throws IOException, InterruptedException {
        Correction correction = outbox.correction();
        Long stampNanos = clock.takeStamp();
        if (correction != null && stampNanos != null) {
            connection.send(messages.transform(correction, stampNanos + TRANSFORM_LEAD.toNanos()));
        }
    }

    private void publishPose(BridgeConnection connection) throws IOException, InterruptedException {
        PingResult ping = outbox.takePing();
        Waypoint waypoint = ping == null ? null : ping.waypoint();
        // After an outage the last ping is history, and stamped by the bridge it would pass for the present.
        if (ping != null && waypoint != null && System.nanoTime() - ping.sweptAtNanos() < PATIENCE.toNanos()) {
            Long stampNanos = clock.toRobot(ping.sweptAtNanos());
            Location location = ping.location();
            connection.send(messages.pose(
                    location == null || !location.hasYaw()
                            ? Estimate.at(waypoint, outbox.drift(), stampNanos)
                            : Estimate.at(location, stampNanos)));
        }
    }

    private void publishLost(BridgeConnection connection) throws IOException, InterruptedException {
        Boolean lost = outbox.isLost();
        Optional<String> news = lost == null || lost.equals(sentLost) ? Optional.empty() : messages.lost(lost);
        if (news.isPresent()) {
            connection.send(news.get());
            sentLost = lost;
        }
    }

    private void publishGrid(BridgeConnection connection) throws IOException, InterruptedException {
        RoomMap map = outbox.takeMap();
        GridData grid = map == null ? null : GridData.of(OccupancyGrid.of(map));
        if (grid != null && (sentGrid == null || !grid.isSameAs(sentGrid))) {
            connection.send(messages.grid(grid));
            sentGrid = grid;
        }
    }

    private static URI parseUrl(String text) {
        try {
            URI url = new URI(text).parseServerAuthority();
            if (url.getHost() == null || url.getFragment() != null || url.getPort() > Character.MAX_VALUE) {
                throw new URISyntaxException(text, "it needs a host and a valid port, and no #");
            }
            return url;
        } catch (URISyntaxException mistake) {
            throw new InputException("ros.url must look like \"ws://127.0.0.1:9090\": " + mistake.getReason(), mistake);
        }
    }
}
