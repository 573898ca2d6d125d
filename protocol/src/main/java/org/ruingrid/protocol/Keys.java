package org.ruingrid.protocol;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.ruingrid.sweep.tree.BadInputException;

/** PKCS12 files for TLS: a node's own key, and the certificates that it trusts. */
public record Keys(Path keyStore, Optional<Path> trustStore, String password) {
  /** Opens the files, so that a wrong path or password is reported before anything listens. */
  public SSLContext context() {
    try {
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(open(keyStore), password.toCharArray());
      trustStore.ifPresent(this::open);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new BadInputException("cannot use the key in " + keyStore + ": " + e.getMessage());
    }
  }

  private KeyStore open(Path file) {
    try {
      return KeyStore.getInstance(file.toFile(), password.toCharArray());
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new BadInputException(
          "cannot open the key store " + file + " with RUINGRID_TLS_PASSWORD: " + e.getMessage());
    }
  }

  @Override
  public String toString() {
    return keyStore.toString();
  }
}
