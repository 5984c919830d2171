package org.omnibat.device.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.Headers;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;

class GuardTest {
    @Test
    void anyAddressButLoopbackNeedsAToken() {
        assertTrue(assertThrows(InputException.class, () -> guard("0.0.0.0", null))
                .getMessage()
                .contains("http.token"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            127.0.0.1, LOCALHOST:8642,           ,                          ,            true
            127.0.0.1, '[::1]:8642',             ,                          none,        true
            127.0.0.1, 127.0.0.1:8642,           http://127.0.0.1:8642,     same-origin, true
            127.0.0.1, proxy.example,            https://proxy.example,     ,            true
            127.0.0.1, 127.0.0.1:8642,           http://127.0.0.1:9000,     ,            false
            127.0.0.1, 127.0.0.1:8642,           null,                      ,            false
            127.0.0.1, 127.0.0.1:8642,           ,                          cross-site,  false
            127.0.0.1, 127.0.0.1.other.example,  ,                          ,            false
            127.0.0.1, other.example,            http://other.example,      ,            false
            127.0.0.1, 192.0.2.7,                ,                          ,            false
            127.0.0.1, ,                         ,                          ,            false
            0.0.0.0,   192.0.2.7:8642,           ,                          ,            true
            0.0.0.0,   robot.local:8642,         http://robot.local:8642,   ,            true
            0.0.0.0,   robot.other.example:8642, ,                          ,            false
            """)
    void letsInOnlyTheMachinesOwnNamesAndPages(String address, String host, String origin, String site, boolean let)
            throws UnknownHostException {
        Headers headers = new Headers();
        String[][] fields = {{"Host", host}, {"Origin", origin}, {"Sec-Fetch-Site", site}, {"Authorization", "bearer t"}
        };
        for (String[] field : fields) {
            if (field[1] != null) {
                headers.add(field[0], field[1]);
            }
        }
        assertEquals(let ? 200 : 403, statusOf(guard(address, "t"), headers));
    }

    private static int statusOf(Guard guard, Headers headers) {
        try {
            guard.requireOwnSite(headers);
            guard.requireOwner(headers);
            return 200;
        } catch (HttpError refusal) {
            return refusal.status();
        }
    }

    private static Guard guard(String address, String token) throws UnknownHostException {
        return new Guard(
                new Settings.Http(address, 0, token, List.of("proxy.example")),
                InetAddress.getByName(address),
                "robot");
    }
}
