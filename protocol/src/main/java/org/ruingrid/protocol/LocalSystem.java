package org.ruingrid.protocol;

import akka.actor.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/** The actor system of a grid in one process. */
public final class LocalSystem {
  private LocalSystem() {}

  public static ActorSystem start() {
    ClassLoader loader = new ActorDefaultsOnly(LocalSystem.class.getClassLoader());
    Config config =
        ConfigFactory.parseResources(loader, "ruingrid-local.conf")
            .withFallback(ConfigFactory.defaultReference(loader));
    return ActorSystem.create(ClusterNode.SYSTEM_NAME, config, loader);
  }

  /**
   * Hides the defaults of streams, HTTP and the cluster: parsing them, and starting the extensions
   * that they name, would delay every run.
   */
  private static final class ActorDefaultsOnly extends ClassLoader {
    ActorDefaultsOnly(ClassLoader parent) {
      super(parent);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      List<URL> all = Collections.list(super.getResources(name));
      List<URL> wanted =
          all.stream()
              .filter(url -> url.getPath().matches(".*/akka-actor(-typed)?_[^/]*/reference.conf"))
              .toList();
      return Collections.enumeration(wanted.isEmpty() ? all : wanted);
    }
  }
}
