package org.ruingrid.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.ruingrid.sweep.tree.BadInputException;
import picocli.CommandLine.Option;

/** Names the coordinator that a client command talks to. */
final class ServerOptions {
  @Option(
      names = "--server",
      paramLabel = "URL",
      description =
          "The coordinator (default: http://127.0.0.1:8080). RUINGRID_TOKEN is sent to it.")
  private String server = "http://127.0.0.1:8080";

  @Option(
      names = "--ca-cert",
      paramLabel = "FILE",
      description = "The PEM certificate to trust for HTTPS.")
  private @Nullable Path certificate;

  ApiClient connect(Console console) {
    String url = (server.contains("://") ? server : "http://" + server).replaceFirst("/+$", "");
    if (!url.matches("https?://([\\p{Alnum}.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?(/[\\w./-]*)?")) {
      throw new BadInputException("--server must look like http://HOST:PORT");
    }
    // The JDK would quote a bad header, and so the token, in its complaint.
    if (!console.token().orElse("").matches("[ -~]*")) {
      throw new BadInputException("RUINGRID_TOKEN must be printable ASCII");
    }
    return new ApiClient(
        url, console.token(), Optional.ofNullable(certificate).map(ServerOptions::trusting));
  }

  private static SSLContext trusting(Path pem) {
    try (InputStream in = Files.newInputStream(pem)) {
      KeyStore trusted = KeyStore.getInstance("PKCS12");
      trusted.load(null, null);
      for (var certificate : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        trusted.setCertificateEntry("ca" + trusted.size(), certificate);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException("cannot read the certificate " + pem + ": " + e);
    }
  }
}
