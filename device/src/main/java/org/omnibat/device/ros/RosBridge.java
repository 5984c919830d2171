package org.omnibat.device.ros;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.logging.Logger;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.export.OccupancyGrid;
import org.omnibat.device.service.OdometrySink;
import org.omnibat.device.service.PingResult;
import org.omnibat.device.service.ServiceListener;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Waypoint;

/** Joins the service to ROS 2 through rosbridge. One thread of its own does all the waiting, and reconnects for ever. */
public final class RosBridge implements ServiceListener, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(RosBridge.class.getName());

    /** How long the bridge may take to accept, read or answer before the connection is made anew. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final Duration RETRY_PERIOD = Duration.ofSeconds(1);

    /** The transform is sent this often, since tf forgets what is not repeated. */
    private static final Duration PUBLISH_PERIOD = Duration.ofMillis(100);

    /** tf does not extrapolate, so the transform is dated ahead to hold until the next arrives, as AMCL's is. */
    private static final Duration TRANSFORM_LEAD = Duration.ofSeconds(1);

    private final URI url;
    private final Duration patience;
    private final RosMessages messages;
    private final Outbox outbox = new Outbox();
    private final RobotClock clock = new RobotClock();
    private final OdometryFeed odometry;
    private final Thread thread = new Thread(this::keepConnected, "ros");

    private RosBridge(Settings.Ros settings, OdometrySink sink, Duration patience) {
        this.url = parseUrl(settings.url());
        this.patience = patience;
        this.messages = new RosMessages(settings);
        this.odometry = new OdometryFeed(settings, clock, sink);
    }

    /** Returns at once, whether or not a bridge is there. */
    public static RosBridge start(Settings.Ros settings, OdometrySink sink) {
        return start(settings, sink, PATIENCE);
    }

    static RosBridge start(Settings.Ros settings, OdometrySink sink, Duration patience) {
        RosBridge bridge = new RosBridge(settings, sink, patience);
        bridge.thread.setDaemon(true);
        bridge.thread.start();
        return bridge;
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
    public void close() {
        thread.interrupt();
    }

    private void keepConnected() {
        HttpClient client = HttpClient.newHttpClient();
        boolean outageLogged = false;
        try {
            while (true) {
                try (BridgeConnection connection = BridgeConnection.open(client, url, patience, odometry)) {
                    LOG.info("ROS: connected to " + url);
                    outageLogged = false;
                    converse(connection);
                } catch (IOException | RuntimeException failure) {
                    if (!outageLogged) {
                        LOG.warning("ROS: cannot use " + url + " (" + failure.getMessage() + "); will keep trying");
                    }
                    outageLogged = true;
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
        outbox.repeatMap();
        while (true) {
            connection.checkAlive();
            publishTransform(connection);
            publishPose(connection);
            publishGrid(connection);
            Thread.sleep(PUBLISH_PERIOD.toMillis());
        }
    }

    private void publishTransform(BridgeConnection connection) throws IOException, InterruptedException {
        Correction correction = outbox.correction();
        if (correction != null) {
            Long now = clock.toRobot(System.nanoTime());
            connection.send(messages.transform(correction, now == null ? null : now + TRANSFORM_LEAD.toNanos()));
        }
    }

    private void publishPose(BridgeConnection connection) throws IOException, InterruptedException {
        PingResult ping = outbox.takePing();
        Waypoint waypoint = ping == null ? null : ping.waypoint();
        // After an outage the last ping is history, and stamped by the bridge it would pass for the present.
        if (ping != null && waypoint != null && System.nanoTime() - ping.sweptAtNanos() < PATIENCE.toNanos()) {
            connection.send(messages.pose(Estimate.at(waypoint, clock.toRobot(ping.sweptAtNanos()))));
        }
    }

    private void publishGrid(BridgeConnection connection) throws IOException, InterruptedException {
        RoomMap map = outbox.takeMap();
        if (map != null) {
            connection.send(messages.grid(GridData.of(OccupancyGrid.of(map))));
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
