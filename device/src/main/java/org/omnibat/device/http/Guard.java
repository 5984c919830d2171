package org.omnibat.device.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;

/** Decides who may talk to the service. */
final class Guard {
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(?::[0-9]{1,5})?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.[0-9]{1,3}){3}|\\[::1]");
    private static final Pattern ADDRESS = Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,3}){3}|\\[.*]");
    private static final String BEARER = "Bearer ";

    private final Settings.Http settings;
    private final boolean onNetwork;
    private final String machineName;

    Guard(Settings.Http settings, InetAddress address, String machineName) {
        this.settings = settings;
        this.onNetwork = !address.isLoopbackAddress();
        this.machineName = machineName;
        requireTokenOffLoopback(settings, address);
    }

    static void requireTokenOffLoopback(Settings.Http settings, InetAddress address) {
        if (!address.isLoopbackAddress() && settings.token() == null) {
            throw new InputException("http.address = " + InputException.quote(settings.address())
                    + " can be reached from other machines, so http.token must be set too");
        }
    }

    /**
     * Refuses what another site's page sends through the owner's browser: directly, which shows in Origin, or by
     * pointing its own name at this machine, which shows in Host.
     */
    void requireOwnSite(Headers headers) {
        List<String> hosts = headers.getOrDefault("Host", List.of());
        String host = hosts.size() == 1 ? hosts.get(0).toLowerCase(Locale.ROOT) : "";
        Matcher parts = HOST.matcher(host);
        if (!parts.matches() || !isOwnName(parts.group(1))) {
            throw new HttpError(
                    HttpError.FORBIDDEN,
                    "the Host " + InputException.quote(host) + " is not this machine's; add it to http.allowed_hosts");
        }
        String origin = headers.getFirst("Origin");
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            throw foreignPage();
        }
    }

    /** Browsers send no Origin with an image or a link, but on loopback they say in Sec-Fetch-Site whose page it is. */
    void requireOwner(Headers headers) {
        String site = headers.getFirst("Sec-Fetch-Site");
        if (site != null && !site.equals("same-origin") && !site.equals("none")) {
            throw foreignPage();
        }
        String token = settings.token();
        String given = Objects.requireNonNullElse(headers.getFirst("Authorization"), "");
        if (token != null && !holds(given, token)) {
            throw new HttpError(HttpError.UNAUTHORIZED, "send http.token in the header Authorization: Bearer TOKEN");
        }
    }

    /** A bare address cannot be another site's name, so any is fine where the service is meant to be reached by one. */
    private boolean isOwnName(String name) {
        if (LOOPBACK.matcher(name).matches()
                || name.equalsIgnoreCase(settings.address())
                || settings.allowedHosts().stream().anyMatch(name::equalsIgnoreCase)) {
            return true;
        }
        return onNetwork
                && (ADDRESS.matcher(name).matches()
                        || name.equalsIgnoreCase(machineName)
                        || name.equalsIgnoreCase(machineName + ".local"));
    }

    private static boolean holds(String authorization, String token) {
        return authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && MessageDigest.isEqual(
                        authorization.substring(BEARER.length()).strip().getBytes(UTF_8), token.getBytes(UTF_8));
    }

    private static HttpError foreignPage() {
        return new HttpError(HttpError.FORBIDDEN, "requests from another site's page are refused");
    }
}
