package org.ruingrid.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Rendered manifests, and as much of a kubelet as it takes to start their containers on loopback.
 */
record Manifests(List<HasMetadata> resources) {
  static final String NAMESPACE = "risk";

  /** Renders some folders, and refuses a kind or a field that Kubernetes does not have. */
  static Manifests render(Path... folders) throws Exception {
    List<HasMetadata> resources = new ArrayList<>();
    for (Path folder : folders) {
      for (String document : Launched.tool("kubectl", "kustomize", folder).split("(?m)^---\n")) {
        resources.add(parseStrictly(document));
      }
    }
    return new Manifests(resources);
  }

  static HasMetadata parseStrictly(String document) throws ReflectiveOperationException {
    HasMetadata resource = new KubernetesSerialization().unmarshal(document);
    assertThat(resource.getClass().getSimpleName()).isEqualTo(resource.getKind());
    assertNoUnknownField(resource);
    return resource;
  }

  /** The model keeps what it does not know in maps of additional properties. */
  private static void assertNoUnknownField(Object part) throws ReflectiveOperationException {
    if (part instanceof Collection<?> items) {
      for (Object item : items) {
        assertNoUnknownField(item);
      }
    } else if (part instanceof KubernetesResource) {
      for (var field : part.getClass().getDeclaredFields()) {
        field.setAccessible(true);
        if (field.getName().equals("additionalProperties")) {
          assertThat((Map<?, ?>) field.get(part))
              .as("unknown fields of %s", part.getClass())
              .isNullOrEmpty();
        } else {
          assertNoUnknownField(field.get(part));
        }
      }
    }
  }

  <T extends HasMetadata> T find(Class<T> kind, String name) {
    return resources.stream()
        .filter(kind::isInstance)
        .map(kind::cast)
        .filter(each -> each.getMetadata().getName().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + kind + " " + name));
  }

  byte[] secret(String name, String key) {
    return Base64.getMimeDecoder().decode(find(Secret.class, name).getData().get(key));
  }

  /**
   * Starts a pod's container with its own arguments and variables. Its volumes become folders under
   * {@code root}.
   *
   * @param moved text to replace in its values, for the services that this machine has at other
   *     ports
   */
  Launched start(
      PodSpec pod, String podIp, Path root, List<String> jvmOptions, Map<String, String> moved)
      throws IOException {
    Container container = pod.getContainers().get(0);
    for (VolumeMount mount : container.getVolumeMounts()) {
      fill(
          pod.getVolumes().stream()
              .filter(each -> each.getName().equals(mount.getName()))
              .findFirst()
              .orElseThrow(),
          Files.createDirectories(Path.of(root + mount.getMountPath())));
    }
    Map<String, String> environment = new HashMap<>();
    UnaryOperator<String> local =
        text -> {
          String value =
              Pattern.compile("\\$\\((\\w+)\\)")
                  .matcher(text)
                  .replaceAll(reference -> environment.get(reference.group(1)));
          for (Map.Entry<String, String> move : moved.entrySet()) {
            value = value.replace(move.getKey(), move.getValue());
          }
          return container.getVolumeMounts().stream()
                  .anyMatch(mount -> text.startsWith(mount.getMountPath() + "/"))
              ? root + value
              : value;
        };
    for (EnvVar variable : container.getEnv()) {
      environment.put(
          variable.getName(),
          variable.getValue() != null
              ? local.apply(variable.getValue())
              : indirect(variable, container, podIp));
    }
    return new Launched(
        root,
        List.of(),
        jvmOptions,
        environment,
        container.getArgs().stream().map(local).toArray());
  }

  private String indirect(EnvVar variable, Container container, String podIp) {
    var source = variable.getValueFrom();
    if (source.getSecretKeyRef() != null) {
      return new String(
          secret(source.getSecretKeyRef().getName(), source.getSecretKeyRef().getKey()), UTF_8);
    }
    if (source.getFieldRef() != null) {
      return Map.of("status.podIP", podIp, "metadata.namespace", NAMESPACE)
          .get(source.getFieldRef().getFieldPath());
    }
    return container
        .getResources()
        .getRequests()
        .get(source.getResourceFieldRef().getResource().replace("requests.", ""))
        .getAmount();
  }

  private void fill(Volume volume, Path folder) throws IOException {
    if (volume.getSecret() != null) {
      String name = volume.getSecret().getSecretName();
      for (String key : find(Secret.class, name).getData().keySet()) {
        Files.write(folder.resolve(key), secret(name, key));
      }
    } else if (volume.getConfigMap() != null) {
      for (var entry :
          find(ConfigMap.class, volume.getConfigMap().getName()).getData().entrySet()) {
        Files.writeString(folder.resolve(entry.getKey()), entry.getValue());
      }
    } else if (volume.getPersistentVolumeClaim() != null) {
      find(PersistentVolumeClaim.class, volume.getPersistentVolumeClaim().getClaimName());
    }
  }
}
